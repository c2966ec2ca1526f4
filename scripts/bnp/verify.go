package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/proof"
	"example.com/branchprice/scripts/internal/cli"
)

func verifyCommand() *cobra.Command {
	var reading format.Options
	var limit timeLimit
	var asJSON bool
	c := &cobra.Command{
		Use:     "verify FILE PROOF",
		Short:   "Check a proof that solve --proof wrote",
		Long:    "Check a proof against an instance, which is read with the same flags as when it was solved.\nThe exit code is 0 if the proof holds, and 1 if it does not.",
		Example: "  bnp verify cuts.csv cuts.proof --capacity 6000",
		Args:    cobra.ExactArgs(2),
		RunE: func(c *cobra.Command, args []string) error {
			if err := reading.Validate(); err != nil {
				return cli.UsageError{Err: err}
			}
			if info, err := os.Stat(args[0]); err == nil && info.Mode().IsRegular() && isProof(args[0]) {
				return cli.UsageError{Err: errors.New("the instance comes first, and then the proof")}
			}
			tasks := readTasks(c, args[:1], reading)
			if tasks[0].err != nil {
				return tasks[0].err
			}
			warn(c, tasks[0].path, tasks[0].job.Reading.Warnings)
			name, r, err := open(c, args[1])
			if err != nil {
				return err
			}
			defer r.Close()
			ctx, cancel := limit.apply(c.Context())
			defer cancel()
			claims, err := verify(ctx, r, tasks)
			if errors.Is(err, context.DeadlineExceeded) {
				return fmt.Errorf("%s: the time limit came before the check was over", name)
			} else if err != nil {
				return fmt.Errorf("%s: the proof does not hold: %w", name, err)
			}
			for k, claim := range claims {
				if asJSON {
					if err := json.NewEncoder(c.OutOrStdout()).Encode(verifyOutput{tasks[k].job.Name, tasks[k].job.Material, claim.Bins, claim.Bound}); err != nil {
						return err
					}
					continue
				}
				fmt.Fprintf(c.OutOrStdout(), "%s: verified: %s\n", printable(tasks[k].title()), describeClaim(claim))
			}
			return nil
		},
	}
	addReadingFlags(c, &reading)
	limit.addTo(c)
	c.Flags().BoolVar(&asJSON, "json", false, "print one JSON object for each instance")
	return c
}

// verifyOutput is a contract: fields may be added, but not renamed or removed.
type verifyOutput struct {
	Name       string `json:"name"`
	Material   string `json:"material,omitempty"`
	Bins       int    `json:"bins"`
	LowerBound int    `json:"lower_bound"`
}

func verify(ctx context.Context, r io.Reader, tasks []*task) ([]proof.Claim, error) {
	instances := make([]proof.Instance, len(tasks))
	for k, t := range tasks {
		instances[k] = proof.Instance{Capacity: t.job.Capacity, Counts: map[int]int{}}
		for i, size := range t.job.Sizes {
			instances[k].Counts[size] += t.job.Demand(i)
		}
	}
	return proof.Verify(ctx, r, instances...)
}

func describeClaim(c proof.Claim) string {
	if c.Bins == c.Bound {
		return fmt.Sprintf("a packing in %s, which is optimal", plural(c.Bins, "bin"))
	}
	return fmt.Sprintf("a packing in %s, and a lower bound of %d; it is not proven optimal", plural(c.Bins, "bin"),
		c.Bound)
}

// checkProofPath makes sure, before a long run, that the proof has a place, and replaces nothing but a proof.
func checkProofPath(path string) error {
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("--proof %s: there is no such folder", path)
	}
	if info, err := os.Stat(path); err == nil &&
		(info.IsDir() || info.Mode().IsRegular() && info.Size() > 0 && !isProof(path)) {
		return fmt.Errorf("--proof %s would overwrite something that is not a proof", path)
	}
	return nil
}

func isProof(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	var word string
	_, _ = fmt.Fscan(io.LimitReader(f, 100), &word) // after a failure it is not the word
	return word == "bnp-proof"
}

func writeProofs(path string, tasks []*task) error {
	var proofs []*binpack.Proof
	for _, t := range tasks {
		proofs = append(proofs, t.proof)
	}
	var text bytes.Buffer
	if err := binpack.WriteProofs(&text, proofs...); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return cli.WriteFile(path, text.Bytes())
}
