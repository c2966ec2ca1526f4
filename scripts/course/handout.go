package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/ipynb"
)

func (k *course) handoutCommand() *cobra.Command {
	var solved bool
	c := &cobra.Command{
		Use:     "handout DIR",
		Short:   "Write a copy of the course for students, without the solutions",
		Long:    "Write a copy of the course that runs on its own and has no solutions. DIR must be new or empty.",
		Example: "  course handout ../students\n  course handout --solved ../answers",
		Args:    cobra.ExactArgs(1),
		RunE:    k.inCourse(func(ctx context.Context, args []string) error { return k.handout(ctx, args[0], solved) }),
	}
	c.Flags().BoolVar(&solved, "solved", false, "fill the exercises in")
	return c
}

// handout writes beside dir, and renames when all is there.
func (k *course) handout(ctx context.Context, dir string, solved bool) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	if entries, err := os.ReadDir(dir); len(entries) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s already exists and is not an empty folder: a handout never overwrites anything", dir)
	}
	files, err := k.handoutFiles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(filepath.Dir(dir), ".handout-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(draft)
	for _, file := range files {
		data, err := os.ReadFile(k.path(file))
		if err = errors.Join(err, ctx.Err(), os.MkdirAll(filepath.Dir(filepath.Join(draft, file)), 0o755)); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(draft, file), data, 0o644); err != nil {
			return err
		}
	}
	if solved {
		if err := k.fillIn(ctx, filepath.Join(draft, "notebooks")); err != nil {
			return err
		}
	}
	if err := moveInto(draft, dir); err != nil {
		return err
	}
	_, err = fmt.Fprintln(k.command.OutOrStdout(), "The handout is in", dir)
	return err
}

// moveInto keeps dir itself if it exists: someone may be standing in it.
func moveInto(draft, dir string) error {
	entries, err := os.ReadDir(draft)
	if err = errors.Join(err, os.MkdirAll(dir, 0o755)); err != nil {
		return err
	}
	for _, entry := range entries {
		if err := os.Rename(filepath.Join(draft, entry.Name()), filepath.Join(dir, entry.Name())); err != nil {
			return err
		}
	}
	return nil
}

// handoutFiles leaves out the solutions, and the tests that rest on them.
func (k *course) handoutFiles() (files []string, err error) {
	for _, top := range []string{"go.mod", "go.sum", "README.md", ".gitignore", "bnp", "dantzigwolfe", "docs", "notebooks", "scripts"} {
		err := fs.WalkDir(os.DirFS(k.root), top, func(file string, entry fs.DirEntry, err error) error {
			switch {
			case errors.Is(err, fs.ErrNotExist):
			case err != nil:
				return err
			case entry.IsDir() && (file == "notebooks/solutions" || strings.HasPrefix(entry.Name(), ".") || file != top && findRoot(k.path(file)) != k.root):
				return fs.SkipDir
			case entry.Type().IsRegular() && (!strings.HasPrefix(file, "scripts/course/") || !strings.HasSuffix(file, "_test.go")):
				files = append(files, file)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// fillIn writes the chapters into dir with a solution in each blank. Saved outputs
// are dropped, as they are those of the blanks.
func (k *course) fillIn(ctx context.Context, dir string) error {
	exercises, err := k.exercises(ctx)
	if err != nil {
		return err
	}
	solutions, err := k.solutions()
	if err != nil {
		return err
	}
	notebooks, err := k.notebooks()
	if err != nil {
		return err
	}
	for _, nb := range notebooks {
		for _, info := range exercises {
			if strings.HasPrefix(filepath.Base(nb.Path), fmt.Sprintf("%02d-", info.Chapter)) {
				if err := fillBlank(nb, info, solutions); err != nil {
					return err
				}
			}
		}
		if err := nb.WithoutOutputs().Write(filepath.Join(dir, filepath.Base(nb.Path))); err != nil {
			return err
		}
	}
	return nil
}

// fillBlank replaces the declarations in the cell that has the answer.
func fillBlank(nb *ipynb.Notebook, info exercise.Info, solutions *cells.Memory) error {
	answer, found := solutions.Find(info.Answer)
	if !found {
		return fmt.Errorf(
			"notebooks/solutions does not declare %s, for exercise %s: a solved handout needs the teacher's checkout",
			info.Answer, info.ID())
	}
	for c, cell := range nb.Cells {
		code, _ := cells.Parse(c+1, string(cell.Source)) // a cell that does not parse declares nothing
		if cell.Type != "code" ||
			!slices.ContainsFunc(code.Declarations,
				func(d cells.Declaration) bool { return slices.Contains(d.Names, info.Answer) }) {
			continue
		}
		needed, text := solutions.Needed(info.Answer), ""
		for _, i := range needed.Imports {
			text += fmt.Sprintf("import %q\n", i.Path)
		}
		text += "\n" + asComment(answer.Doc) + "\n" + solutionText(needed, info.Answer)
		if _, check, found := strings.Cut(string(cell.Source), "\n%%"); found {
			text += "\n\n%%" + check
		}
		nb.Cells[c].Source = ipynb.Text(strings.TrimSpace(text))
		return nil
	}
	return fmt.Errorf("%s: no cell declares %s, for exercise %s", nb.Path, info.Answer, info.ID())
}
