// Package cli has what the two commands share: exit codes, interrupts, and
// writing a file whole or not at all.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
)

// A UsageError is a mistake on the command line, found by the command itself.
type UsageError struct{ Err error }

func (e UsageError) Error() string { return e.Err.Error() }

// ErrReported is a failure whose messages have been printed already.
var ErrReported = errors.New("see above")

// Run executes a command line and returns the exit code: 0 with an answer, 1 on bad
// input or a failure, 2 on bad usage.
func Run(root *cobra.Command, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	started := false
	root.PersistentPreRunE = func(c *cobra.Command, _ []string) error {
		err := c.ValidateRequiredFlags()
		started = err == nil
		return err
	}
	root.SilenceErrors, root.SilenceUsage, root.CompletionOptions.DisableDefaultCmd = true, true, true
	root.Version = version()
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	command, err := root.ExecuteC()
	switch {
	case err == nil:
		return 0
	case !started || errors.As(err, new(UsageError)):
		fmt.Fprintf(stderr, "%s: %s\nSee '%s --help'.\n", root.Name(), strings.TrimSpace(err.Error()), command.CommandPath())
		return 2
	case !errors.Is(err, ErrReported):
		fmt.Fprintf(stderr, "%s: %v\n", root.Name(), err)
	}
	return 1
}

// Interruptible returns a context that the first Ctrl-C ends. A second one kills
// the process.
func Interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
