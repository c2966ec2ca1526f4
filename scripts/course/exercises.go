package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/cells"
)

// lister prints the exercises. It is compiled against the checkout, so an installed
// course command sees those that a teacher has added since.
const lister = `package main

import (
	"encoding/json"
	"os"

	_ "example.com/branchprice/notebooks/check"
	"example.com/branchprice/notebooks/check/exercise"
)

func main() { json.NewEncoder(os.Stdout).Encode(exercise.All()) }
`

// exercises returns those of the chosen chapters.
func (k *course) exercises(ctx context.Context) ([]exercise.Info, error) {
	code, err := cells.ParseFile(0, lister)
	if err != nil {
		return nil, err
	}
	program := cells.Program{Imports: code.Imports, Main: *code.Main}
	binaries, remove, err := k.builder().Build(ctx, []cells.Program{program}, "exercises")
	if err != nil {
		return nil, err
	}
	defer remove()
	if fault := new(cells.Error); errors.As(binaries[0].Err, &fault) {
		return nil, fmt.Errorf("the checks do not compile: %s", fault.Cause)
	}
	output, err := exec.CommandContext(ctx, binaries[0].Path).Output()
	if err != nil {
		return nil, fmt.Errorf("cannot list the exercises: %w", err)
	}
	var all []exercise.Info
	err = json.Unmarshal(output, &all)
	return slices.DeleteFunc(all,
		func(i exercise.Info) bool { return len(k.chapters) > 0 && !slices.Contains(k.chapters, i.Chapter) }), err
}

// solutions returns the declarations of package solutions. A handout has none.
func (k *course) solutions() (*cells.Memory, error) {
	memory := &cells.Memory{}
	entries, err := os.ReadDir(k.path("notebooks", "solutions"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, entry := range entries {
		if !strings.HasSuffix(entry.Name(), ".go") || strings.HasSuffix(entry.Name(), "_test.go") {
			continue
		}
		text, err := os.ReadFile(k.path("notebooks", "solutions", entry.Name()))
		if err != nil {
			return nil, err
		}
		code, err := cells.ParseFile(0, string(text))
		if fault := new(cells.Error); errors.As(err, &fault) {
			return nil, fmt.Errorf("notebooks/solutions/%s: line %d: %s", entry.Name(), fault.Line, fault.Cause)
		}
		memory.Add(code)
	}
	return memory, nil
}

// solutionText joins a solution's declarations. The answer's own comment is its
// reasoning, which is set apart, and so are other exercises' if it uses their answers.
func solutionText(needed *cells.Memory, answer string) string {
	var parts []string
	for _, d := range needed.Declarations {
		if text := d.Text; slices.Contains(d.Names, answer) || strings.Count(d.Doc, "\n") > 3 {
			parts = append(parts, text)
		} else {
			parts = append(parts, asComment(d.Doc)+text)
		}
	}
	return strings.Join(parts, "\n\n")
}

func asComment(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		b.WriteString(strings.TrimRight("// "+strings.TrimSuffix(line, "\n"), " ") + "\n")
	}
	return b.String()
}
