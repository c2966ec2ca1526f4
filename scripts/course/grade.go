package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/branchprice/scripts/internal/cli"
	"example.com/branchprice/scripts/internal/grade"
)

type gradeFlags struct {
	seed                uint64
	partial             bool
	feedback, gradebook string
}

func (k *course) gradeCommand() *cobra.Command {
	var f gradeFlags
	c := &cobra.Command{
		Use:   "grade DIR",
		Short: "Mark a class's notebooks, and print the marks as CSV",
		Long: "Mark the notebooks in each subfolder of DIR, one subfolder a student, with this checkout's checks.\n" +
			"This runs the students' code with your rights: docs/teaching.md says how to isolate it.",
		Example: "  course grade ../handed-in --chapter 7 --seed 2718 > marks.csv\n  course grade ../handed-in --partial --feedback ../feedback --gradebook ../gradebook.csv",
		Args:    cobra.ExactArgs(1),
		RunE:    k.inCourse(func(ctx context.Context, args []string) error { return k.grade(ctx, args[0], f) }),
	}
	k.addChapterFlag(c)
	c.Flags().Uint64Var(&f.seed, "seed", 1, "the seed of the checks' cases; students' own checks use 1")
	c.Flags().BoolVar(&f.partial, "partial", false, "give credit for the parts of an answer that are right")
	c.Flags().StringVar(&f.feedback, "feedback", "", "write a page for each student into this folder")
	c.Flags().StringVar(&f.gradebook, "gradebook", "", "write a row for each student, with totals, to this CSV file")
	return c
}

func (k *course) grade(ctx context.Context, class string, f gradeFlags) error {
	if err := f.prepare(class); err != nil {
		return err
	}
	exercises, err := k.exercises(ctx)
	if err != nil {
		return err
	}
	if len(exercises) == 0 {
		return errors.New("those chapters have no exercises")
	}
	if loose, _ := filepath.Glob(filepath.Join(class, "*.ipynb")); len(loose) > 0 {
		k.say("Notebooks in no student's folder, such as %q, are not marked (%d in all).", filepath.Base(loose[0]),
			len(loose))
	}
	grader := grade.Grader{
		Builder:   k.builder(),
		Exercises: exercises,
		Seed:      f.seed,
		Partial:   f.partial,
		Progress:  func(student string) { k.say("Marked %q.", student) },
	}
	byStudent, err := grader.Class(ctx, class)
	if err != nil {
		return err
	}
	err = grade.WriteCSV(k.command.OutOrStdout(), byStudent)
	if f.gradebook != "" {
		err = errors.Join(err, writeWith(f.gradebook, grade.WriteGradebook, byStudent))
	}
	for _, marks := range byStudent {
		if f.feedback != "" {
			err = errors.Join(err,
				writeWith(filepath.Join(f.feedback, marks[0].Student+".html"), grade.WriteFeedback, marks))
		}
	}
	return err
}

// prepare makes the folders for the results, so that a bad path shows before the marking.
func (f gradeFlags) prepare(class string) error {
	class, err := filepath.Abs(class)
	if err != nil {
		return err
	}
	folders := map[string]string{}
	if f.feedback != "" {
		folders["--feedback"] = f.feedback
	}
	if f.gradebook != "" {
		if info, err := os.Stat(f.gradebook); err == nil && info.IsDir() || filepath.Ext(f.gradebook) == ".ipynb" {
			return cli.UsageError{Err: fmt.Errorf("--gradebook %s must name a CSV file", f.gradebook)}
		}
		folders["--gradebook"] = filepath.Dir(f.gradebook)
	}
	for flag, folder := range folders {
		absolute, _ := filepath.Abs(folder) // it worked for the class
		if within, err := filepath.Rel(class, absolute); err == nil && within != "." && filepath.IsLocal(within) {
			return cli.UsageError{
				Err: fmt.Errorf(
					"%s would write into %s, which would pass for a student's folder: choose one outside the class",
					flag, folder),
			}
		}
		if err := os.MkdirAll(folder, 0o755); err != nil {
			return fmt.Errorf("%s: %w", flag, err)
		}
	}
	return nil
}

func writeWith[T any](path string, write func(io.Writer, T) error, data T) error {
	var b bytes.Buffer
	if err := write(&b, data); err != nil {
		return err
	}
	return cli.WriteFile(path, b.Bytes())
}
