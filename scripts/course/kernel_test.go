package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/scripts/internal/ipynb"
)

// TestUnderGoNB runs every chapter under the real kernel, with its exercises solved,
// and wants the outputs that our own runner gives.
func TestUnderGoNB(t *testing.T) {
	slow(t)
	for _, program := range []string{"gonb", "jupyter"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not on the PATH: see docs/notebooks.md", program)
		}
	}
	k := &course{root: filepath.Join(t.TempDir(), "with a space"), cellTimeout: defaultCellTimeout}
	mustRun(t, "handout", "--solved", k.root)
	environment, err := k.setUpKernel(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	notebooks, err := k.notebooks()
	if err != nil {
		t.Fatal(err)
	}
	for _, ours := range notebooks {
		t.Run(filepath.Base(ours.Path), func(t *testing.T) {
			t.Parallel()
			jupyter := exec.CommandContext(t.Context(), "jupyter", "nbconvert", "--to=notebook", "--execute", "--inplace", ours.Path)
			jupyter.Env = append(slices.Clip(environment), "COURSE_CLAIMS=strict")
			if output, err := jupyter.CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, output)
			}
			theirs, err := ipynb.Read(ours.Path)
			if err == nil {
				err = k.runner().Run(t.Context(), ours)
			}
			if err != nil {
				t.Fatal(err)
			}
			for c := range ours.Cells {
				if got, want := byChannel(theirs.Cells[c]), byChannel(ours.Cells[c]); !slices.Equal(got, want) || strings.Contains(got[0], "not attempted") {
					t.Errorf("cell %d: GoNB gave %q, and the runner %q", c+1, got, want)
				}
			}
		})
	}
}

// byChannel returns a cell's printed text, then the text of each display. GoNB
// carries the two by different pipes, so their order is not fixed.
func byChannel(cell ipynb.Cell) []string {
	texts := []string{""}
	for _, output := range cell.Outputs {
		if texts[0] += string(output.Text); output.Data["text/plain"] != "" {
			text, _, _ := strings.Cut(string(output.Data["text/plain"]), "\n(To see this chart")
			texts = append(texts, text)
		}
	}
	return texts
}
