package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"glpc/cmd/glpc/internal/site"
	"glpc/web/playground"
)

type webFlags struct {
	output, goal, keyPath, bridge string
	relays                        []string
	serve, playground             bool
	port                          uint16
}

func (c *cli) webCommand() *cobra.Command {
	var f webFlags
	cmd := &cobra.Command{
		Use:     "web PROGRAM -o DIR",
		Short:   "Write a static site that runs a program as an agent in a browser",
		Args:    cobra.MaximumNArgs(1),
		PreRunE: func(cmd *cobra.Command, args []string) error { return f.validate(cmd.Flags().Changed, args) },
		RunE:    c.action(func(ctx context.Context, args []string) error { return c.web(ctx, pathArgument(args), &f) }),
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write the site to `DIR`")
	flags.StringVarP(&f.goal, "goal", "g", "", "the `GOAL` that each new agent runs, as for glpc agent")
	flags.StringVar(&f.keyPath, "key", "", "sign with the key in `FILE` (default $GLPC_HOME/key.pem)")
	flags.StringArrayVar(&f.relays, "relay", nil, "let the site's agents reach and be reached through the relay at `ADDRESS`")
	bridgeFlag(cmd, &f.bridge)
	flags.BoolVar(&f.serve, "serve", false, "then serve the site to a browser on this machine; with no -o, nothing is kept")
	flags.Uint16Var(&f.port, "port", 0, "serve at port `N`, where a browser finds its agent again (default a free one)")
	flags.BoolVar(&f.playground, "playground", false, "write the playground, in place of a program's site")
	c.strictFlag(cmd)
	_ = cmd.MarkFlagDirname("output") // it fails only for a flag that does not exist
	return cmd
}

func (f *webFlags) validate(given func(flag string) bool, args []string) error {
	switch {
	case f.output == "" && (given("output") || !f.serve):
		return errors.New("give a directory for the site, as in -o site, or only look at it with --serve")
	case given("port") && !f.serve:
		return errors.New("--port goes with --serve")
	case given("goal") && f.goal == "":
		return errors.New("-g needs a goal, as in -g 'start(_)'")
	case given("bridge") && f.bridge == "":
		return errors.New("--bridge needs a file")
	case f.playground && len(args) > 0:
		return errors.New("--playground takes no program")
	}
	for _, flag := range []string{"goal", "key", "relay", "bridge", "root", "strict"} {
		if f.playground && given(flag) {
			return fmt.Errorf("--%s is for a program's site, and not for --playground", flag)
		}
	}
	return nil
}

func (c *cli) web(ctx context.Context, path string, f *webFlags) error {
	files, err := c.siteFiles(path, f)
	if err != nil {
		return err
	}
	// From here an interrupt waits for the writing, which leaves nothing behind.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	if f.output == "" {
		return c.previewOnly(ctx, files, f.port)
	}
	if err := site.Publish(f.output, files); err != nil {
		return err
	}
	size := 0
	for _, data := range files {
		size += len(data)
	}
	c.Printf("%s: %d files, %.1f MB\n", f.output, len(files), float64(size)/1e6)
	if !f.serve {
		return nil
	}
	return c.preview(ctx, f.output, f.port)
}

func (c *cli) siteFiles(path string, f *webFlags) (site.Files, error) {
	if f.playground {
		return playgroundFiles()
	}
	app, err := c.siteApp(path, f)
	if err != nil {
		return nil, err
	}
	runtime, err := webRuntime()
	if err != nil {
		return nil, err
	}
	return app.Files(runtime), nil
}

func playgroundFiles() (site.Files, error) {
	runtime, err := webRuntime()
	if err != nil {
		return nil, err
	}
	return playground.Files(runtime.Playground, runtime.Support)
}

func (c *cli) previewOnly(ctx context.Context, files site.Files, port uint16) error {
	dir, err := os.MkdirTemp("", "glpc-web-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := site.Publish(dir, files); err != nil {
		return err
	}
	return c.preview(ctx, dir, port)
}

func (c *cli) preview(ctx context.Context, dir string, port uint16) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("cannot serve the site: %w", err)
	}
	defer func() { _ = listener.Close() }()
	c.Printf("serving http://%s/\n", listener.Addr())
	if err := c.Flush(); err != nil {
		return err
	}
	return site.Preview(ctx, listener, dir)
}
