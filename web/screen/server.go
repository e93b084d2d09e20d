//go:build !js

package screen

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"time"

	"github.com/coder/websocket"

	"glpc/runtime/node"
	"glpc/web/page"
)

const (
	loopback = "127.0.0.1"
	maxTabs  = 16
	// maxRequest is the most bytes in one message from a tab.
	maxRequest = 1 << 20
	// patience is how long a browser may take over a request's head, or over one message to it.
	patience = time.Minute
)

// A Server serves one agent's page to the browsers of this machine.
//
// Whoever reaches the page acts as the agent's person. Other users of the machine, and the
// scripts of any site that the browser has open, can reach the port, so the address holds a secret.
type Server struct {
	// Renamed, if set, is called after a tab has changed a nickname.
	Renamed func()

	listener net.Listener
	port     string
	secret   string
}

// Listen takes a port on 127.0.0.1. It takes the earlier address if that is not "" and its port
// is free, so that open tabs find the agent again. Otherwise the secret is new as well, since
// those tabs have given the old one to whoever has the port.
func Listen(earlier string) (*Server, error) {
	if port, secret, ok := splitAddress(earlier); ok {
		if s, err := listen(port, secret); err == nil {
			return s, nil
		}
	}
	return listen("0", rand.Text())
}

func splitAddress(address string) (port, secret string, ok bool) {
	u, err := url.Parse(address)
	if err != nil {
		return "", "", false
	}
	secret = strings.Trim(u.Path, "/")
	ok, _ = regexp.MatchString(`^[A-Z2-7]{26,}$`, secret) // the pattern is well formed
	return u.Port(), secret, ok
}

func listen(port, secret string) (*Server, error) {
	listener, err := net.Listen("tcp4", net.JoinHostPort(loopback, port))
	if err != nil {
		return nil, fmt.Errorf("cannot serve the screen: %w", err)
	}
	_, port, _ = net.SplitHostPort(listener.Addr().String()) // a TCP address has both
	return &Server{listener: listener, port: port, secret: secret}, nil
}

// URL returns the page's address, with its secret.
func (s *Server) URL() string { return "http://" + loopback + ":" + s.port + "/" + s.secret + "/" }

// Close gives up the port.
func (s *Server) Close() error { return s.listener.Close() }

// Serve serves the page of agent until ctx ends or the server is closed, and then returns nil.
func (s *Server) Serve(ctx context.Context, agent *node.Node) error {
	names, err := fs.Glob(page.Files(), "*")
	if err != nil {
		return err
	}
	routes := http.NewServeMux()
	for _, name := range append(names, "{$}") { // the file server's own refusals could be cached
		routes.Handle("GET /"+name, http.FileServerFS(page.Files()))
	}
	routes.Handle("GET /socket", sockets{agent, s.Renamed, make(chan struct{}, maxTabs)})
	server := &http.Server{
		Handler:           s.guard(routes),
		BaseContext:       func(net.Listener) context.Context { return ctx },
		ReadHeaderTimeout: patience,
		IdleTimeout:       patience,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          log.New(io.Discard, "", 0), // a stranger's request must not write on the person's terminal

		DisableGeneralOptionsHandler: true,
	}
	stop := context.AfterFunc(ctx, func() { _ = server.Close() })
	defer stop()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) && !errors.Is(err, net.ErrClosed) {
		return err
	}
	return nil
}

var protections = [...][2]string{
	{"Content-Security-Policy", page.Policy},
	{"Referrer-Policy", "no-referrer"},
	{"X-Content-Type-Options", "nosniff"},
	{"X-Frame-Options", "DENY"},
	{"Cross-Origin-Opener-Policy", "same-origin"},
	{"Cross-Origin-Resource-Policy", "same-origin"},
	{"Cache-Control", "no-store"},
}

// guard passes on the requests of the page itself, less the secret.
func (s *Server) guard(next http.Handler) http.Handler {
	next = http.StripPrefix("/"+s.secret, next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for _, header := range protections {
			w.Header().Set(header[0], header[1])
		}
		secret, _, inside := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		switch origin := r.Header.Get("Origin"); {
		case r.Host != loopback+":"+s.port && r.Host != "localhost:"+s.port: // a site can point its own name at 127.0.0.1
			http.Error(w, "This screen is served only as "+loopback+" or localhost.", http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host:
			http.Error(w, "This screen is not served to other sites.", http.StatusForbidden)
		case subtle.ConstantTimeCompare([]byte(secret), []byte(s.secret)) != 1:
			http.Error(w, "Open the whole address that the agent printed after the word screen.", http.StatusForbidden)
		case !inside: // the page's own addresses are relative
			http.Redirect(w, r, "/"+s.secret+"/", http.StatusTemporaryRedirect)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// sockets holds a conversation with each tab, up to the room in tabs.
type sockets struct {
	agent   *node.Node
	renamed func()
	tabs    chan struct{}
}

func (s sockets) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	select {
	case s.tabs <- struct{}{}:
		defer func() { <-s.tabs }()
	default:
		http.Error(w, fmt.Sprintf("This screen is open in %d tabs already.", maxTabs), http.StatusServiceUnavailable)
		return
	}
	conn, err := websocket.Accept(w, r, nil)
	if err != nil {
		return // Accept has said why
	}
	conn.SetReadLimit(maxRequest)
	(&conversation{agent: s.agent, tab: socket{conn}, renamed: s.renamed}).hold(r.Context())
	_ = conn.CloseNow() // the page calls again, whatever went wrong
}

// A socket is a tab at the other end of a WebSocket.
type socket struct{ conn *websocket.Conn }

func (s socket) read(ctx context.Context) ([]byte, error) {
	_, message, err := s.conn.Read(ctx)
	return message, err
}

func (s socket) write(ctx context.Context, message []byte) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return s.conn.Write(ctx, websocket.MessageText, message)
}
