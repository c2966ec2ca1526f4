//go:build !js

package show

import (
	"context"
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
)

// GameEngine compiles the games for a page, from the checkout in the folder root, and returns
// the script that they need. The course command writes it into the book. A notebook has no use
// for it: under GoNB, each game builds its own.
func GameEngine(ctx context.Context, root string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "engine-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "engine.wasm")
	_, err = goForPages(ctx, root, "build", "-trimpath", "-buildvcs=false", "-gcflags=all=-dwarf=false",
		"-ldflags=-s -w", "-o", file, "./notebooks/show/internal/engine")
	if err != nil {
		return nil, err
	}
	program, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	goroot, err := goForPages(ctx, root, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	starter, err := os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js")) // Go's own
	packed := base64.StdEncoding.EncodeToString(gzipped(program))
	return fmt.Appendf(starter, "\nwindow.bnpPackedEngine = \"%s\";\n", packed), err
}

// ownEngine builds the engine from the source that this package came from, once for all of a cell's games.
var ownEngine = sync.OnceValues(func() ([]byte, error) {
	_, thisFile, _, _ := runtime.Caller(0)
	return GameEngine(context.Background(), filepath.Join(filepath.Dir(thisFile), "..", ".."))
})

// goForPages runs the go command with WebAssembly as its target.
func goForPages(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	output, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("go %s, for the games: %w: %s", args[0], err, shorten(string(output), 300))
	}
	return strings.TrimSpace(string(output)), nil
}
