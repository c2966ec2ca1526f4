package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"
)

func (k *course) serveCommand() *cobra.Command {
	var port uint16
	c := &cobra.Command{
		Use:   "serve",
		Short: "Serve the site on this machine's loopback address, building it first if need be",
		Long: "Serve build/site on 127.0.0.1, building it first if it is missing or out of date. The server only hands out\n" +
			"files. A browser keeps your work for one address, so use the same port each time.",
		Example: "  course serve\n  course serve --port 9000",
		Args:    cobra.NoArgs,
		RunE:    k.inCourse(func(ctx context.Context, _ []string) error { return k.serve(ctx, port) }),
	}
	k.addChapterFlag(c)
	c.Flags().Uint16Var(&port, "port", 8000, "the port to listen on")
	return c
}

func (k *course) serve(ctx context.Context, port uint16) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w: choose another port with --port", err)
	}
	defer func() { _ = listener.Close() }() // the server may have closed it already

	dir := k.path("build", "site")
	stamp, err := k.siteStamp(ctx)
	if built, _ := os.ReadFile(filepath.Join(dir, stampFile)); err == nil && !bytes.Equal(built, stamp) {
		err = k.writeSite(ctx, dir)
	}
	if err != nil {
		return err
	}
	files := http.FileServer(http.Dir(dir))
	server := &http.Server{
		ReadHeaderTimeout: time.Minute,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Cache-Control", "no-cache") // a rebuilt site shows at once
			files.ServeHTTP(w, r)
		}),
	}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	fmt.Fprintf(k.command.OutOrStdout(), "The course is at http://%s/ until you press Ctrl-C.\n", listener.Addr())
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
