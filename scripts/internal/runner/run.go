// Package runner builds and runs the programs that package cells composes, with the go
// command. It executes notebooks for the book, for the tests and for their saved outputs.
//
// Read run.go first, and then build.go. Programs share binaries, but each runs in a process of its own.
package runner

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/ipynb"
)

// A Runner executes notebooks.
type Runner struct {
	*Builder
	Timeout time.Duration // for one cell
	// Engine, if not empty, is the address from which a page can load the games' engine.
	// Otherwise each game builds the engine, and has it in its output.
	Engine string
}

// Run executes a notebook's code cells in order, in its folder, and replaces their
// outputs. It stops at the first that fails.
func (r Runner) Run(ctx context.Context, nb *ipynb.Notebook) error {
	if err := r.run(ctx, nb); ctx.Err() != nil {
		return fmt.Errorf("%s: interrupted", nb.Path)
	} else if err != nil {
		return fmt.Errorf("%s: %w", nb.Path, err)
	}
	return nil
}

func (r Runner) run(ctx context.Context, nb *ipynb.Notebook) error {
	programs, numbers, err := r.compose(nb)
	if err != nil {
		return err
	}
	binaries, remove, err := r.Build(ctx, programs, filepath.Base(nb.Path))
	if err != nil {
		return err
	}
	defer remove()
	for k, binary := range binaries {
		if fault := new(cells.Error); errors.As(binary.Err, &fault) {
			fault.Cell = cmp.Or(fault.Cell, numbers[k])
			return inCell(fault, numbers[k])
		}
		outputs, err := r.execute(ctx, binary, programs[k], filepath.Dir(nb.Path), numbers[k])
		if err != nil {
			return inCell(err, numbers[k])
		}
		nb.Cells[numbers[k]-1].Outputs = outputs
	}
	return nil
}

// compose empties a notebook's outputs, and returns its programs with the numbers of their cells.
func (r Runner) compose(nb *ipynb.Notebook) (programs []cells.Program, numbers []int, err error) {
	var memory cells.Memory
	count := 0
	for k := range nb.Cells {
		cell := &nb.Cells[k]
		if cell.Type != "code" {
			continue
		}
		count++
		cell.Count, cell.Outputs = json.RawMessage(strconv.Itoa(count)), []ipynb.Output{}
		code, err := cells.Parse(k+1, string(cell.Source))
		if err != nil {
			return nil, nil, err
		}
		memory.Add(code)
		if code.Main != nil || len(code.Declarations) > 0 {
			programs = append(programs, memory.Program(Goimports(r.Root), code.Main))
			numbers = append(numbers, k+1)
		}
	}
	return programs, numbers, nil
}

// inCell adds the running cell to a fault that lies in an earlier one.
func inCell(err error, cell int) error {
	if fault := new(cells.Error); errors.As(err, &fault) && fault.Cell != cell {
		return fmt.Errorf("while running cell %d: %w", cell, err)
	}
	return err
}

const maxOutput = 32 << 20

// A cappedBuffer stops the cell that overfills it.
type cappedBuffer struct {
	text bytes.Buffer
	stop context.CancelCauseFunc
}

func (b *cappedBuffer) Write(data []byte) (int, error) {
	if b.text.Len() > maxOutput {
		b.stop(fmt.Errorf("the cell printed more than %d MB", maxOutput>>20))
		return len(data), nil
	}
	return b.text.Write(data)
}

// execute runs a cell's binary in dir, and returns its outputs.
func (r Runner) execute(
	ctx context.Context, binary Binary, program cells.Program, dir string, cell int,
) ([]ipynb.Output, error) {
	source := binary.Path + ".source" // for an exercise's check, which reads the answer's code
	if err := os.WriteFile(source, []byte(program.Source()), 0o644); err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	tooSlow := fmt.Errorf("the cell did not end within %v (see --cell-timeout)", r.Timeout)
	ctx, cancel := context.WithTimeoutCause(ctx, r.Timeout, tooSlow)
	defer cancel()
	marker, stdout, stderr := rand.Text(), &cappedBuffer{stop: stop}, &cappedBuffer{stop: stop}
	cmd := exec.CommandContext(ctx, binary.Path)
	// A cell's heap is small, and would be collected all the time. A user's own GOGC comes later, and prevails.
	cmd.Env = append([]string{"GOGC=600"}, os.Environ()...)
	cmd.Env = append(cmd.Env, "COURSE_DISPLAY="+marker, "COURSE_SOURCE="+source, "COURSE_ENGINE="+r.Engine)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, stdout, stderr, time.Second
	if err := cmd.Run(); ctx.Err() != nil {
		return nil, &cells.Error{Cell: cell, Line: 1, Cause: context.Cause(ctx).Error()}
	} else if err != nil {
		message := stderr.text.String()
		if at := strings.LastIndex(message, "panic: "); at >= 0 {
			message = message[at:]
		}
		return nil, cells.Locate(strings.TrimSpace(message+"\n"+err.Error()), cell)
	}

	outputs := []ipynb.Output{}
	stream := func(name, text string) {
		if text != "" {
			outputs = append(outputs, ipynb.Output{Type: "stream", Name: name, Text: ipynb.Text(text)})
		}
	}
	for rest := stdout.text.String(); rest != ""; {
		text, display, found := strings.Cut(rest, marker)
		stream("stdout", text)
		if display, rest, _ = strings.Cut(display, "\n"); found {
			var data map[string]ipynb.Text
			if err := json.Unmarshal([]byte(display), &data); err != nil {
				return nil, &cells.Error{Cell: cell, Line: 1, Cause: "a chart or table was garbled by other output"}
			}
			outputs = append(outputs, ipynb.Display(data))
		}
	}
	stream("stderr", stderr.text.String())
	return outputs, nil
}
