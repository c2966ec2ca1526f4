package runner

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/cli"
)

// A Builder compiles programs against the module in Root. Several goroutines may use it at once.
type Builder struct {
	Root string

	mutex    sync.Mutex
	importer types.Importer
	archives map[string]string // the compiled packages' files, by import path
}

// A Binary is a compiled program, or the reason why there is none.
type Binary struct {
	Path string
	Err  error
}

// cellsFolder holds, within the module, the sources and the binaries of programs.
const cellsFolder = "build/_cells"

// Build compiles programs, and returns a binary for each, and a function that removes them.
//
// If keepAs is not empty, their code is kept under that name, in place of what had it before.
// The next build of the same programs, against the same packages, then links nothing.
func (b *Builder) Build(ctx context.Context, programs []cells.Program, keepAs string) ([]Binary, func(), error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, nil, errors.New("the go command is not on the PATH: install Go from https://go.dev/dl")
	}
	folder, err := filepath.Abs(filepath.Join(b.Root, cellsFolder))
	if err == nil {
		err = os.MkdirAll(filepath.Join(folder, "kept"), 0o755)
	}
	if err != nil {
		return nil, nil, err
	}
	dir, err := os.MkdirTemp(folder, "running-")
	if err != nil {
		return nil, nil, err
	}
	remove := func() { _ = os.RemoveAll(dir) } // it is only scratch

	j := job{Builder: b, dir: dir, binaries: make([]Binary, len(programs))}
	for k, programs := range batchesOf(programs) {
		kept := ""
		if keepAs != "" {
			kept = filepath.Join(folder, "kept", fmt.Sprint(keepAs, "-", k))
		}
		if err := j.build(ctx, programs, kept); err != nil {
			remove()
			return nil, nil, err
		}
	}
	return j.binaries, remove, nil
}

// A job is one call of Build.
type job struct {
	*Builder
	dir      string
	binaries []Binary
}

// build gives each program of a batch its binary. If the batch does not compile, it is halved
// until each faulty program is alone. So that one gets the compiler's own words, and stops no other.
func (j job) build(ctx context.Context, programs batch, kept string) error {
	first := filepath.Join(j.dir, programName(programs[0].place))
	source, fault := j.source(ctx, programs)
	if fault == nil {
		var err error
		if fault, err = j.link(ctx, source, first, kept); err != nil {
			return err
		}
	}
	switch half := len(programs) / 2; {
	case ctx.Err() != nil:
		return ctx.Err()
	case fault != nil && half == 0:
		j.binaries[programs[0].place].Err = fault
		return nil
	case fault != nil:
		return errors.Join(j.build(ctx, programs[:half], ""), j.build(ctx, programs[half:], ""))
	}
	for _, p := range programs {
		path := filepath.Join(j.dir, programName(p.place))
		j.binaries[p.place].Path = path
		if path == first {
			continue
		}
		if err := linkOrCopy(first, path); err != nil {
			return err
		}
	}
	return nil
}

// programName is the name of the file under which a batch's binary runs one of its programs.
func programName(place int) string {
	if runtime.GOOS == "windows" {
		return strconv.Itoa(place) + ".exe"
	}
	return strconv.Itoa(place)
}

// link compiles a source into a binary, or returns the compiler's complaint as the fault.
// The source is kept under a name made from its content, so that Go's cache knows it next time.
func (j job) link(ctx context.Context, source, binary, kept string) (fault, err error) {
	pkg := fmt.Sprintf("./%s/%.10x", cellsFolder, sha256.Sum256([]byte(source)))
	if err := os.MkdirAll(filepath.Join(j.Root, pkg), 0o755); err != nil {
		return nil, err
	}
	if err := cli.WriteFile(filepath.Join(j.Root, pkg, "main.go"), []byte(source)); err != nil {
		return nil, err
	}
	// The go command leaves a binary alone if it is up to date, and otherwise replaces the name,
	// not the content. Keeping only saves time, so its failures don't matter.
	if kept != "" {
		_ = os.Link(kept, binary)
	}
	build := j.goCommand(ctx, "build", "-buildvcs=false", "-gcflags=-dwarf=false", "-ldflags=-s -w", "-o", binary, pkg)
	if output, err := build.CombinedOutput(); err != nil {
		_ = os.Remove(binary)
		return cells.Locate(string(output), 0), nil
	}
	if fresh := binary + ".kept"; kept != "" && os.Link(binary, fresh) == nil {
		_ = os.Rename(fresh, kept)
	}
	return nil, nil
}

func (b *Builder) goCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "go", args...)
	// The compiler and the linker are a third quicker if they collect garbage only near a limit.
	// The user's own settings come later in the list, and so prevail.
	lazyCollector := []string{"GOGC=off", "GOMEMLIMIT=400MiB"}
	cmd.Dir, cmd.Env = b.Root, slices.Concat(lazyCollector, os.Environ(), []string{"GOWORK=off"})
	return cmd
}

// linkOrCopy gives a binary a second name. Some file systems have no links.
func linkOrCopy(from, to string) error {
	if os.Link(from, to) == nil {
		return nil
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, 0o755)
}
