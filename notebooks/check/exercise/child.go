//go:build !js

package exercise

import (
	"context"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

const timeLimit = 10 * time.Second

func ownProgram() (string, error) { return os.Executable() }

// run starts the child as a process, and returns the processor time that it used.
func (c child) run(ctx context.Context, output io.Writer) (used time.Duration, err error) {
	cmd := exec.CommandContext(ctx, c.program)
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(v string) bool {
		isLazyCollector := strings.HasPrefix(v, "GOGC=") // garbage would then count against the limit on memory
		return strings.HasPrefix(v, "GONB_PIPE") || strings.HasPrefix(v, "COURSE_") || isLazyCollector
	}), childEnvironment...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = c.dir, strings.NewReader(c.input), output, output, time.Second
	err = cmd.Run()
	if state := cmd.ProcessState; state != nil {
		used = state.UserTime() + state.SystemTime()
	}
	return used, err
}
