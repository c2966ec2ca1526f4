// Command course runs the notebooks, writes the book and the site, starts Jupyter, and
// makes and marks the students' handouts. See docs/notebooks.md and docs/teaching.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"example.com/branchprice/scripts/internal/book"
	"example.com/branchprice/scripts/internal/cli"
	"example.com/branchprice/scripts/internal/ipynb"
	"example.com/branchprice/scripts/internal/runner"
)

func main() { os.Exit(cli.Run(rootCommand("."), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// A course is a checkout or a handout, and the flags that all commands share.
type course struct {
	start       string // the folder in or above which the root is looked for
	root        string
	cellTimeout time.Duration
	chapters    chapterList
	command     *cobra.Command
	printing    sync.Mutex
	building    sync.Once
	shared      *runner.Builder
}

const defaultCellTimeout = 2 * time.Minute

func rootCommand(start string) *cobra.Command {
	k := &course{start: start}
	root := k.bookCommand()
	root.PersistentFlags().DurationVar(&k.cellTimeout, "cell-timeout", defaultCellTimeout, "how long one cell may run")
	root.AddCommand(k.runCommand(), k.refreshCommand(), k.labCommand(), k.siteCommand(), k.serveCommand(),
		k.handoutCommand(), k.gradeCommand())
	return root
}

// inCourse makes a command's body. It finds the course, and lets Ctrl-C end the context.
func (k *course) inCourse(body func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		starts := []string{k.start}
		if c.Name() == "run" {
			starts = []string{filepath.Dir(args[0]), k.start}
		}
		if k.root, k.command = findRoot(starts...), c; k.root == "" {
			return errors.New("this needs a checkout of the course, or a handout: " +
				"go to a folder that has its go.mod and notebooks, or one below it")
		}
		ctx, stop := cli.Interruptible(c.Context())
		defer stop()
		return body(ctx, args)
	}
}

func findRoot(starts ...string) string {
	for _, start := range starts {
		dir, err := filepath.Abs(start)
		for ; err == nil; dir = filepath.Dir(dir) {
			text, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
			if words := strings.Fields(string(text)); len(words) > 1 && words[1] == "example.com/branchprice" {
				return dir
			}
			if dir == filepath.Dir(dir) {
				break
			}
		}
	}
	return ""
}

func (k *course) path(parts ...string) string {
	return filepath.Join(append([]string{k.root}, parts...)...)
}

// say prints progress to standard error.
func (k *course) say(format string, args ...any) {
	k.printing.Lock()
	defer k.printing.Unlock()
	k.command.PrintErrf(format+"\n", args...)
}

func (k *course) addChapterFlag(c *cobra.Command) {
	c.Flags().Var(&k.chapters, "chapter", "only these chapters, such as 6,7")
}

// A chapterList is a flag. Unlike the library's lists, it reads 08 as eight.
type chapterList []int

func (l *chapterList) Type() string   { return "numbers" }
func (l *chapterList) String() string { return strings.Trim(fmt.Sprint([]int(*l)), "[]") }

func (l *chapterList) Set(text string) error {
	for word := range strings.SplitSeq(text, ",") {
		number, err := strconv.Atoi(strings.TrimSpace(word))
		if err != nil {
			return fmt.Errorf("%q is not a chapter's number", word)
		}
		*l = append(*l, number)
	}
	return nil
}

// notebooks reads the chapters, in order.
func (k *course) notebooks() ([]*ipynb.Notebook, error) {
	entries, err := os.ReadDir(k.path("notebooks"))
	if err != nil {
		return nil, err
	}
	var notebooks []*ipynb.Notebook
	for _, entry := range entries {
		wanted := len(k.chapters) == 0
		for _, number := range k.chapters {
			wanted = wanted || strings.HasPrefix(entry.Name(), fmt.Sprintf("%02d-", number))
		}
		if wanted && filepath.Ext(entry.Name()) == ".ipynb" && !strings.HasPrefix(entry.Name(), ".") {
			nb, err := ipynb.Read(k.path("notebooks", entry.Name()))
			if err != nil {
				return nil, err
			}
			notebooks = append(notebooks, nb)
		}
	}
	if len(notebooks) == 0 {
		return nil, fmt.Errorf("%s has no such notebooks", k.path("notebooks"))
	}
	return notebooks, nil
}

// builder returns the one that all of a command's programs share.
func (k *course) builder() *runner.Builder {
	k.building.Do(func() { k.shared = &runner.Builder{Root: k.root} })
	return k.shared
}

// runner returns one whose games expect their engine where the book has it.
func (k *course) runner() runner.Runner {
	return runner.Runner{Builder: k.builder(), Timeout: k.cellTimeout, Engine: book.EngineFile}
}

// executed returns the chapters with fresh outputs.
func (k *course) executed(ctx context.Context) ([]*ipynb.Notebook, error) {
	notebooks, err := k.notebooks()
	if err != nil {
		return nil, err
	}
	k.say("Notebooks to run: %d.", len(notebooks))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for _, nb := range notebooks {
		group.Go(func() error {
			start := time.Now()
			err := k.runner().Run(ctx, nb)
			if err == nil {
				k.say("  %-44s %3d cells %5.1f s", filepath.Base(nb.Path), len(nb.Cells), time.Since(start).Seconds())
			}
			return err
		})
	}
	return notebooks, group.Wait()
}
