// Package grade marks a class's notebooks with the teacher's checks.
//
// Each version of each answer becomes a program of its own, made of the declarations
// that it needs. So one that does not compile, or misbehaves, costs only its own marks,
// and the best version counts.
package grade

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/runner"
)

// A Grader marks exercises with the checks of the builder's module.
type Grader struct {
	*runner.Builder
	Exercises []exercise.Info
	Seed      uint64
	Partial   bool // give credit for the parts of an answer that are right
	Progress  func(student string)

	mutex    sync.Mutex
	verdicts map[string]exercise.Verdict // by program: short answers are often the same
}

// A Mark is what one student earned for one exercise.
type Mark struct {
	Student  string
	Exercise exercise.Info
	Points   float64
	Verdict  exercise.Verdict
	File     string // that has the answer, if any does
	Code     []Listing
	Rivals   bool // other files have the answer too
}

// Message writes the verdict on one line.
func (m Mark) Message() string {
	text := m.Verdict.String()
	if m.Verdict.Right > 0 {
		text = fmt.Sprintf("%d of %d parts are right; %s", m.Verdict.Right, m.Verdict.Parts, text)
	}
	switch {
	case !m.Rivals:
		return text
	case m.Verdict.Outcome == exercise.Failed:
		return "in " + m.File + ": " + text
	}
	return text + ", in " + m.File
}

// Class marks each subfolder of dir as one student, and returns the marks by student.
func (g *Grader) Class(ctx context.Context, dir string) ([][]Mark, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool {
		info, err := os.Stat(filepath.Join(dir, entry.Name()))
		return err != nil || !info.IsDir() || strings.HasPrefix(entry.Name(), ".") || entry.Name() == "__MACOSX"
	})
	if len(entries) == 0 {
		return nil, fmt.Errorf("%s has no subfolders: it needs one for each student", dir)
	}
	g.verdicts = map[string]exercise.Verdict{}
	byStudent := make([][]Mark, len(entries))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(runtime.GOMAXPROCS(0), 8))
	for k, entry := range entries {
		group.Go(func() (err error) {
			byStudent[k], err = g.student(ctx, filepath.Join(dir, entry.Name()))
			g.Progress(entry.Name())
			return err
		})
	}
	return byStudent, group.Wait()
}

// A candidate is the mark that one attempt would earn, and the program that decides it.
type candidate struct {
	Mark
	program cells.Program
	source  string // of that program; "" if the verdict needs none
}

func (g *Grader) student(ctx context.Context, folder string) ([]Mark, error) {
	handedIn, byExercise := readSubmission(folder), make([][]*candidate, len(g.Exercises))
	for k, info := range g.Exercises {
		byExercise[k] = g.candidates(handedIn, info)
	}
	if err := g.judge(ctx, slices.Concat(byExercise...)); err != nil {
		return nil, err
	}
	var marks []Mark
	for _, candidates := range byExercise {
		best := slices.MaxFunc(candidates, func(a, b *candidate) int { return a.merit() - b.merit() }).Mark
		best.Student, best.Rivals = filepath.Base(folder), slices.ContainsFunc(candidates, func(c *candidate) bool { return c.File != best.File })
		if g.Partial || best.Verdict.Outcome == exercise.Passed {
			best.Points = math.Round(100*best.Verdict.Share()*float64(best.Exercise.Difficulty)) / 100
		}
		marks = append(marks, best)
	}
	return marks, nil
}

// merit ranks by the share that is right, and then by how far an attempt got.
func (c *candidate) merit() int {
	merit := int(1e6 * c.Verdict.Share())
	if c.Verdict.Outcome != exercise.NotAttempted {
		merit++
	}
	if c.Verdict.Case != "" {
		merit++
	}
	return merit
}

func failure(message string) exercise.Verdict {
	return exercise.Verdict{Outcome: exercise.Failed, Message: message}
}

func doesNotCompile(err error) exercise.Verdict {
	return failure(fmt.Sprint("does not compile: ", err))
}

// candidates returns at least one.
func (g *Grader) candidates(handedIn submission, info exercise.Info) (all []*candidate) {
	for _, a := range handedIn.attempts(info) {
		c := &candidate{Mark: Mark{Exercise: info, File: a.file, Code: a.listings()}}
		if a.code == nil {
			c.Verdict = doesNotCompile(a.cell.err)
		} else if declared, _ := a.code.Find(a.name); declared.Blank && declared.Statements == 1 {
			c.Verdict.Outcome = exercise.NotAttempted
		} else {
			a.code.Add(cells.Code{Imports: []cells.Import{{Name: "teachersCheck", Path: "example.com/branchprice/notebooks/check", Line: 1}}})
			c.program = a.code.Program(runner.Goimports(g.Root), &cells.Declaration{
				Text: fmt.Sprintf("func main() { teachersCheck.%s.Check(%s) }", info.Variable(), a.name),
				Uses: []string{"teachersCheck." + info.Variable()}, Cell: declared.Cell, Line: declared.Line,
			})
			c.source = c.program.Source()
		}
		if c.source == "" || !slices.ContainsFunc(all, func(other *candidate) bool { return other.source == c.source && other.File == c.File }) {
			all = append(all, c)
		}
	}
	if len(all) == 0 {
		all = append(all, &candidate{Mark: Mark{Exercise: info, Verdict: failure(handedIn.whyMissing(info))}})
	}
	return all
}

// known gives a candidate the verdict that its program has had already, if it has.
func (g *Grader) known(c *candidate) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	verdict, found := g.verdicts[c.source]
	if found {
		c.Verdict = verdict
	}
	return found || c.source == ""
}

// judge builds and runs the candidates' programs.
func (g *Grader) judge(ctx context.Context, candidates []*candidate) error {
	candidates = slices.DeleteFunc(candidates, g.known)
	var programs []cells.Program
	for _, c := range candidates {
		programs = append(programs, c.program)
	}
	dir, err := os.MkdirTemp("", "course-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binaries, remove, err := g.Build(ctx, programs, "")
	if err != nil {
		return err
	}
	defer remove()
	for k, c := range candidates {
		if g.known(c) {
			continue
		}
		if c.Verdict = doesNotCompile(binaries[k].Err); binaries[k].Err == nil {
			scratch, err := os.MkdirTemp(dir, "")
			if err != nil {
				return err
			}
			// As in the notebook, an answer may read the chapters' data.
			_ = os.CopyFS(filepath.Join(scratch, "data"), os.DirFS(filepath.Join(g.Root, "notebooks", "data")))
			c.Verdict = c.Exercise.Judge(ctx, binaries[k].Path, scratch, c.source, g.Seed)
		}
		g.mutex.Lock()
		g.verdicts[c.source] = c.Verdict
		g.mutex.Unlock()
	}
	return ctx.Err()
}
