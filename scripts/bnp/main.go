// Command bnp solves bin packing, set partitioning, routing, colouring, and linear and
// integer programs, and reproduces the thesis's experiments. See docs/commands.md.
package main

import (
	"encoding/json"
	"errors"
	"io"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/format"
	"example.com/branchprice/scripts/internal/cli"
)

func main() { os.Exit(cli.Run(rootCommand(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:     "bnp",
		Short:   "An exact branch-and-price solver for bin packing, cutting stock and related problems",
		Example: "  bnp solve cuts.csv --capacity 6000 --kerf 3\n  bnp anexo-a --replay",
		RunE: func(c *cobra.Command, _ []string) error {
			c.PrintErr(c.UsageString())
			return cli.UsageError{Err: errors.New("a command is needed")}
		},
	}
	root.AddCommand(solveCommand(), anexoCommand(), tablesCommand(), generateCommand(), modelCommand(),
		partitionCommand(), verifyCommand(), routeCommand(), colourCommand(), benchCommand())
	return root
}

// open opens a file, or standard input for "-", and returns its name for messages.
func open(c *cobra.Command, path string) (string, io.ReadCloser, error) {
	if path == "-" {
		return "stdin", io.NopCloser(c.InOrStdin()), nil
	}
	f, err := format.Open(path)
	return path, f, err
}

func warn(c *cobra.Command, name string, warnings []string) {
	for _, warning := range warnings {
		c.PrintErrf("bnp: %s: warning: %s\n", name, printable(warning))
	}
}

// A number is null in JSON when it is infinite or unknown.
type number float64

func (n number) known() bool { return math.Abs(float64(n)) < math.Inf(1) }

func (n number) MarshalJSON() ([]byte, error) {
	if !n.known() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n) + 0)
}

func (n number) String() string { return strconv.FormatFloat(float64(n)+0, 'g', 12, 64) }

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }
