package main

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/ipynb"
	"example.com/branchprice/scripts/internal/runner"
)

// editor stands in for a reader. Each list of the chapter's data goes through it, and the
// one that the variable EDIT names gets an item more or an item less.
const editor = `func edited[E any](name string, list []E) []E {
	switch os.Getenv("EDIT") {
	case name + " with an item more":
		return append(list, list[len(list)-1])
	case name + " with an item less":
		return list[:len(list)-1]
	}
	return list
}`

// TestExamplesCanBeEdited wants no panic in any cell, whichever list a reader edits. A
// cell may still stop with an error, as it must for lists whose lengths no longer agree.
func TestExamplesCanBeEdited(t *testing.T) {
	slow(t)
	t.Parallel()
	k := &course{root: findRoot(".")}
	notebooks, err := k.notebooks()
	if err != nil {
		t.Fatal(err)
	}
	for _, nb := range notebooks {
		t.Run(filepath.Base(nb.Path)[:2], func(t *testing.T) {
			t.Parallel()
			programs, numbers := editablePrograms(t, k, nb)
			binaries, remove, err := k.builder().Build(t.Context(), programs, "edited-"+filepath.Base(nb.Path))
			if err != nil {
				t.Fatal(err)
			}
			defer remove()
			for at, binary := range binaries {
				if binary.Err != nil {
					t.Fatal(binary.Err)
				}
				for _, call := range strings.Split(programs[at].Source(), `edited("`)[1:] {
					list, _, _ := strings.Cut(call, `"`)
					for _, edit := range []string{list + " with an item more", list + " with an item less"} {
						if fault := runEdited(t.Context(), binary.Path, filepath.Dir(nb.Path), edit); fault != "" {
							t.Errorf("cell %d, given %s: %s", numbers[at], edit, fault)
						}
					}
				}
			}
			if len(programs) == 0 {
				t.Error("the chapter has no list to edit")
			}
		})
	}
}

// editablePrograms returns the programs of the cells that depend on some list, each with
// only the declarations that it needs. The claims are left out: they recover from a panic.
func editablePrograms(t *testing.T, k *course, nb *ipynb.Notebook) (programs []cells.Program, numbers []int) {
	var memory cells.Memory
	own, _ := cells.Parse(0, editor)
	memory.Add(own)
	for c, cell := range nb.Cells {
		if cell.Type != "code" || cell.HasTag("claims") || strings.Contains(string(cell.Source), "check.Blank") {
			continue
		}
		code, err := cells.Parse(c+1, withEditor(c+1, string(cell.Source)))
		if err != nil {
			t.Fatal(err)
		}
		if memory.Add(code); code.Main == nil {
			continue
		}
		whole := cells.Memory{Imports: memory.Imports, Declarations: append(slices.Clone(memory.Declarations), *code.Main)}
		needed := whole.Needed("main")
		needed.Declarations = needed.Declarations[:len(needed.Declarations)-1]
		if p := needed.Program(runner.Goimports(k.root), code.Main); strings.Contains(p.Source(), `edited("`) {
			programs, numbers = append(programs, p), append(numbers, c+1)
		}
	}
	return programs, numbers
}

// withEditor passes each of a cell's lists of data through the editor.
func withEditor(cell int, source string) string {
	const opening = "package main;"
	text := opening + strings.Replace("\n"+source+"\n", "\n%%\n", "\nfunc main(){\n", 1)
	if strings.Contains("\n"+source, "\n%%\n") {
		text += "}"
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, "", text, parser.SkipObjectResolution)
	if err != nil {
		return source // it has a special command
	}
	var lists []ast.Node
	ast.PreorderStack(file, nil, func(n ast.Node, parents []ast.Node) bool {
		found := len(parents) > 0 && isData(n, parents[len(parents)-1])
		if found {
			lists = append(lists, n)
		}
		return !found
	})
	for _, list := range slices.Backward(lists) {
		from, to := positions.Position(list.Pos()), positions.Position(list.End())
		text = fmt.Sprintf(`%sedited("the list at cell %d, line %d:%d", %s)%s`, text[:from.Offset], cell, from.Line-1, from.Column, text[from.Offset:to.Offset], text[to.Offset:])
	}
	return text[len(opening)+1:]
}

// isData recognises an instance's sizes, a program's variables and constraints, and any
// list of three or more numbers that a top-level variable holds.
func isData(n, parent ast.Node) bool {
	if pair, ok := parent.(*ast.KeyValueExpr); ok && pair.Value == n {
		_, written := n.(*ast.CompositeLit)
		call, called := n.(*ast.CallExpr)
		return slices.Contains([]string{"Sizes", "Variables", "Constraints"}, types.ExprString(pair.Key)) &&
			(written && len(n.(*ast.CompositeLit).Elts) > 0 || called && strings.HasPrefix(types.ExprString(call.Fun), "lp.") && !call.Ellipsis.IsValid())
	}
	list, written := n.(*ast.CompositeLit)
	_, isVariable := parent.(*ast.ValueSpec)
	return written && isVariable && len(list.Elts) >= 3 && slices.Contains([]string{"[]int", "[]float64"}, types.ExprString(list.Type))
}

func runEdited(ctx context.Context, program, dir, edit string) (fault string) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, program)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "EDIT="+edit, "COURSE_CLAIMS=remark"), &complaints
	if err := cmd.Run(); ctx.Err() != nil || err != nil && strings.Contains(complaints.String(), "goroutine ") {
		return fmt.Sprintf("%v\n%.600s", err, complaints.String())
	}
	return ""
}
