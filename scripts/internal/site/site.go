// Package site adds to a book what makes its cells run in the reader's browser: the Go
// compiler and linker as WebAssembly, the compiled packages, and the page's script.
//
// The script is in the folder web. To run a cell it starts four programs in turn, each in
// a worker: the [example.com/branchprice/scripts/internal/site/composer], the compiler, the
// linker, and what they have made. See docs/site.md.
package site

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// A Site is what to add, and where.
type Site struct {
	Root      string // the module
	Dir       string // holds a book that was written for it
	Libraries string // a node_modules folder with the packages that web/package.json names
}

// Write adds the script and the toolchain.
func (s Site) Write(ctx context.Context) error {
	if err := s.bundle(ctx); err != nil {
		return err
	}
	if err := s.writeStarter(ctx); err != nil {
		return err
	}
	return s.writeToolchain(ctx)
}

// bundle compiles the page's script, its style and the workers' script.
func (s Site) bundle(ctx context.Context) error {
	program, args := filepath.Join(s.Libraries, "esbuild", "bin", "esbuild"), []string{
		"site.ts", "site.css", "worker.ts", "--bundle", "--minify", "--target=es2022", "--log-level=warning", "--outdir=" + filepath.Join(s.Dir, "assets"),
	}
	if runtime.GOOS == "windows" { // it knows nothing of a script's first line
		program, args = "node", append([]string{program}, args...)
	}
	esbuild := exec.CommandContext(ctx, program, args...)
	esbuild.Dir, esbuild.Env = filepath.Join(s.Root, "scripts", "internal", "site", "web"), append(os.Environ(), "NODE_PATH="+s.Libraries)
	if output, err := esbuild.CombinedOutput(); err != nil {
		return fmt.Errorf("the site's script does not compile: %w\n%s", err, output)
	}
	return nil
}

// leanFlags leave out what only a debugger needs, which is a third of what the page's linker would
// have to read. The games' engine is built with the same, so Go's cache serves both.
var leanFlags = []string{"-trimpath", "-buildvcs=false", "-gcflags=all=-dwarf=false"}

// goForPages runs the go command with WebAssembly as its target.
func (s Site) goForPages(ctx context.Context, args ...string) ([]byte, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = s.Root, &complaints
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s, for the browser: %w\n%s", args[0], err, complaints.String())
	}
	return output, nil
}
