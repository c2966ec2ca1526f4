package main

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/mutate"
	"example.com/branchprice/scripts/internal/runner"
)

var mutantsEach = flag.Int("mutants", 2, "how many mutants of each solution to try; 0 is all")

// A trial is one mutant of an exercise's solution, as a package.
type trial struct {
	info         exercise.Info
	name, source string
}

// TestChecksRejectMutants changes each solution mechanically. A mutant that passes its
// check must be listed in notebooks/solutions/survivors, with the reason why it is right.
func TestChecksRejectMutants(t *testing.T) {
	slow(t)
	t.Parallel()
	k := &course{root: findRoot(".")}
	exercises, err := k.exercises(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for chapter := 1; chapter <= exercises[len(exercises)-1].Chapter; chapter++ {
		t.Run(fmt.Sprintf("%02d", chapter), func(t *testing.T) {
			var trials []trial
			for _, info := range exercises {
				if info.Chapter == chapter {
					trials = append(trials, mutantsOf(t, k, info)...)
				}
			}
			listed, _ := os.ReadFile(k.path("notebooks", "solutions", "survivors", fmt.Sprintf("%02d.txt", chapter)))
			program, compiled := buildTrials(t, k, trials)
			survivors := 0
			for _, n := range compiled {
				line := trials[n].info.ID() + " " + trials[n].name
				passes, isListed := passes(t, program, n, trials[n].info), slices.Contains(strings.Split(string(listed), "\n"), line)
				if passes && !isListed {
					t.Errorf("this mutant passes its check, and is not listed as right:\n%s", line)
				} else if isListed && !passes { // or it was slow, on a busy machine
					t.Logf("this mutant is listed as right, but does not pass:\n%s", line)
				}
				if passes {
					survivors++
				}
			}
			t.Logf("%d mutants compile, and %d of them pass", len(compiled), survivors)
		})
	}
}

func mutantsOf(t *testing.T, k *course, info exercise.Info) (trials []trial) {
	files, _ := filepath.Glob(k.path("notebooks", "solutions", fmt.Sprintf("%02d_%d_*.go", info.Chapter, info.Number)))
	if len(files) != 1 {
		t.Fatalf("exercise %s has the solutions %q", info.ID(), files)
	}
	text, err := os.ReadFile(files[0])
	if err != nil {
		t.Fatal(err)
	}
	mutants, err := mutate.All(string(text))
	solutions, solutionsErr := k.solutions()
	if err != nil || solutionsErr != nil {
		t.Fatal(err, solutionsErr)
	}
	if *mutantsEach > 0 {
		rand.New(rand.NewPCG(uint64(info.Chapter), uint64(info.Number))).Shuffle(len(mutants), func(i, j int) { mutants[i], mutants[j] = mutants[j], mutants[i] })
		mutants = mutants[:min(len(mutants), *mutantsEach)]
	}
	// A mutant with another signature must fail to compile on its own, and not in the whole program.
	export := cells.Declaration{Text: fmt.Sprintf("var Answer = %s\nfunc _() { teachersCheck.%s.Check(Answer) }", info.Answer, info.Variable()), Line: 1}
	for _, m := range mutants {
		if code, err := cells.ParseFile(0, m.Source); err == nil {
			solutions.Add(code)
			source := solutions.Needed(info.Answer).Program(runner.Goimports(k.root), &export).Source()
			trials = append(trials, trial{info, m.Name, strings.Replace(source, "package main", `package mutant; import teachersCheck "example.com/branchprice/notebooks/check"`, 1)})
		}
	}
	return trials
}

// buildTrials links those that compile into one program, since linking is what takes the
// time. The program checks the trial whose number its working folder has.
func buildTrials(t *testing.T, k *course, trials []trial) (program string, compiled []int) {
	folder := "build/_mutants/" + filepath.Base(t.Name())
	write := func(name, source string) {
		if err := os.MkdirAll(k.path(folder, name), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(k.path(folder, name, "main.go"), []byte(source), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	goCommand := func(args ...string) string {
		cmd := exec.CommandContext(t.Context(), "go", args...)
		var complaints strings.Builder
		cmd.Dir, cmd.Stderr = k.root, &complaints
		output, err := cmd.Output()
		if err != nil {
			t.Fatalf("go %s: %v\n%s", args[0], err, &complaints)
		}
		return string(output)
	}
	list := []string{"list", "-e", "-export", "-f", "{{if .Export}}{{.ImportPath}}{{end}}"}
	for n, trial := range trials {
		write(strconv.Itoa(n), trial.source)
		list = append(list, fmt.Sprintf("./%s/%d", folder, n))
	}
	imports, cases := "", ""
	for _, path := range strings.Fields(goCommand(list...)) {
		n, _ := strconv.Atoi(filepath.Base(path))
		compiled, imports = append(compiled, n), imports+fmt.Sprintf("import m%d %q\n", n, path)
		cases += fmt.Sprintf("case \"%d\": check.%s.Check(m%[1]d.Answer)\n", n, trials[n].info.Variable())
	}
	if len(compiled) == 0 {
		t.Skip("no mutant of this sample compiles")
	}
	write("all", `package main; import ("os"; "path/filepath"; "example.com/branchprice/notebooks/check")`+"\n"+imports+
		"func main() { dir, _ := os.Getwd(); switch filepath.Base(dir) {\n"+cases+"}}")
	program = filepath.Join(t.TempDir(), "mutants.exe")
	goCommand("build", "-buildvcs=false", "-ldflags=-s -w", "-o", program, "./"+folder+"/all")
	return program, compiled
}

// passes reports whether a trial passes with the seed of the students' own checks, or
// with another. An endless loop is cut short, and a mutant that is merely slow fails.
func passes(t *testing.T, program string, n int, info exercise.Info) bool {
	dir := filepath.Join(filepath.Dir(program), strconv.Itoa(n))
	if err := os.Mkdir(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc([]uint64{1, 2718}, func(seed uint64) bool {
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		return exercise.Supervise(ctx, program, dir, info.ID(), seed).Outcome == exercise.Passed
	})
}
