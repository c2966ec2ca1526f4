package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/branchprice/scripts/internal/ipynb"
)

func (k *course) refreshCommand() *cobra.Command {
	var check bool
	c := &cobra.Command{
		Use:   "refresh",
		Short: "Save fresh outputs in the notebooks, with pictures in place of live charts",
		Long: "Execute the notebooks and save their outputs, with pictures in place of live charts, so that they\n" +
			"read well where scripts don't run. Pictures need Node and npm; --check needs only Go.",
		Example: "  course refresh --chapter 7\n  course refresh --check",
		Args:    cobra.NoArgs,
		RunE: k.inCourse(func(ctx context.Context, _ []string) error {
			notebooks, err := k.executed(ctx)
			for _, nb := range notebooks {
				if err == nil && check {
					err = checkSaved(nb)
				} else if err == nil {
					err = k.save(ctx, nb)
				}
			}
			return err
		}),
	}
	k.addChapterFlag(c)
	c.Flags().BoolVar(&check, "check", false, "write nothing, and fail if the saved text outputs are stale")
	return c
}

func (k *course) save(ctx context.Context, nb *ipynb.Notebook) error {
	if err := k.replaceChartsByPictures(ctx, nb); err != nil {
		return fmt.Errorf("%s: %w", nb.Path, err)
	}
	return nb.Write(nb.Path)
}

// checkSaved compares an executed notebook's text with that in its file.
func checkSaved(fresh *ipynb.Notebook) error {
	saved, err := ipynb.Read(fresh.Path)
	if err != nil {
		return err
	}
	for c := range fresh.Cells {
		if c >= len(saved.Cells) || cellText(saved.Cells[c]) != cellText(fresh.Cells[c]) ||
			slices.ContainsFunc(saved.Cells[c].Outputs, hasScript) {
			return fmt.Errorf("%s: cell %d: the saved output is stale, or holds a script: run course refresh",
				fresh.Path, c+1)
		}
	}
	return nil
}
