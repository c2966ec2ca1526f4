package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"example.com/branchprice/notebooks/show"
	"example.com/branchprice/scripts/internal/book"
	"example.com/branchprice/scripts/internal/ipynb"
)

func (k *course) bookCommand() *cobra.Command {
	var dir string
	c := &cobra.Command{
		Use:     "course",
		Short:   "Execute every notebook, and write the book to build/book",
		Example: "  course\n  course --chapter 6,7\n  course lab",
		Args:    cobra.NoArgs,
		RunE: k.inCourse(func(ctx context.Context, _ []string) error {
			if dir == "" {
				dir = k.path("build", "book")
			}
			b := book.Book{Root: k.root, Dir: dir}
			var err error
			if b.Libraries, err = k.installLibraries(ctx, bookLibraries); err != nil {
				k.say("The book will link to its chart and maths libraries, and so needs a network: %v", err)
			}
			if err := k.writeBook(ctx, &b); err != nil {
				return err
			}
			_, err = fmt.Fprintln(k.command.OutOrStdout(), "The book is at", filepath.Join(dir, "index.html"))
			return err
		}),
	}
	k.addChapterFlag(c)
	c.Flags().StringVar(&dir, "out", "", "the folder to write the book to (default build/book)")
	return c
}

func (k *course) writeBook(ctx context.Context, b *book.Book) error {
	group, running := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		b.Notebooks, err = k.executed(running)
		return err
	})
	group.Go(func() (err error) {
		b.Engine, err = show.GameEngine(running, k.root)
		return err
	})
	err := group.Wait()
	if err == nil {
		b.Helps, err = k.helps(ctx)
	}
	if err != nil {
		return err
	}
	return b.Write()
}

func (k *course) helps(ctx context.Context) ([]book.Help, error) {
	exercises, err := k.exercises(ctx)
	if err != nil {
		return nil, err
	}
	solutions, err := k.solutions()
	if err != nil {
		return nil, err
	}
	var helps []book.Help
	for _, info := range exercises {
		help := book.Help{
			Exercise: info.ID(),
			Marker:   "check." + info.Variable() + ".Check(",
			Chapter:  info.Chapter,
			Minutes:  info.Minutes,
			Hint:     info.Hint,
		}
		if answer, found := solutions.Find(info.Answer); found {
			help.Reasoning, help.Solution = answer.Doc, solutionText(solutions.Needed(info.Answer), info.Answer)
		}
		helps = append(helps, help)
	}
	return helps, nil
}

func (k *course) runCommand() *cobra.Command {
	var out string
	c := &cobra.Command{
		Use:     "run FILE.ipynb",
		Short:   "Execute one notebook, and print its outputs as text",
		Example: "  course run notebooks/10-anexo-a.ipynb --out executed.ipynb",
		Args:    cobra.ExactArgs(1),
		RunE: k.inCourse(func(ctx context.Context, args []string) error {
			nb, err := ipynb.Read(args[0])
			if err != nil {
				return err
			}
			for c := range nb.Cells {
				nb.Cells[c].Outputs = nil
			}
			runner := k.runner()
			if out != "" {
				runner.Engine = "" // the file must stand alone
			}
			failure := runner.Run(ctx, nb)
			if _, err := io.WriteString(k.command.OutOrStdout(), textOutputs(nb)); err != nil {
				return err
			}
			if failure != nil || out == "" {
				return failure
			}
			for _, output := range figureOutputs(nb) {
				delete(output.Data, figureType)
			}
			return nb.Write(out)
		}),
	}
	c.Flags().StringVar(&out, "out", "", "write the executed notebook, with live charts, to this file")
	return c
}

func textOutputs(nb *ipynb.Notebook) string {
	var b strings.Builder
	for _, cell := range nb.Cells {
		b.WriteString(cellText(cell))
	}
	return b.String()
}

// cellText returns what a cell printed, with tables as text and charts by their titles.
func cellText(cell ipynb.Cell) string {
	var b strings.Builder
	for _, output := range cell.Outputs {
		if text := string(output.Text + output.Data["text/plain"]); text != "" {
			b.WriteString(strings.TrimSuffix(text, "\n") + "\n")
		}
	}
	return b.String()
}
