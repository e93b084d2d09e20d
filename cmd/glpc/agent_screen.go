package main

import (
	"context"
	"fmt"

	"glpc/cmd/glpc/internal/person"
	webscreen "glpc/web/screen"
)

// An agentScreen is the server of --screen. Without that flag it has none, and does nothing.
type agentScreen struct {
	server *webscreen.Server
	moved  bool // from the address that the store remembers
}

// reserveScreen comes before the agent is opened, since that stores the screen's address.
func (l *launch) reserveScreen() (agentScreen, error) {
	if !l.config.Screen {
		return agentScreen{}, nil
	}
	earlier := l.config.Notes[noteScreenURL]
	server, err := webscreen.Listen(earlier)
	if err != nil {
		return agentScreen{}, err
	}
	l.config.Notes[noteScreenURL] = server.URL()
	return agentScreen{server, earlier != "" && earlier != server.URL()}, nil
}

func (s agentScreen) serve(ctx context.Context, channel *person.Channel) {
	if s.server == nil {
		return
	}
	if s.moved {
		channel.Log("the screen's last port is taken, so it has a new address, which open tabs will not find")
	}
	channel.Serving(s.server.URL())
	s.server.Renamed = channel.ReadNicknames
	go func() {
		if err := s.server.Serve(ctx, channel.Agent); err != nil {
			channel.Log(fmt.Sprintf("the screen is no longer served: %v", err))
		}
	}()
}

func (s agentScreen) close() {
	if s.server != nil {
		_ = s.server.Close() // the process is about to end
	}
}
