package runner_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/ipynb"
	"example.com/branchprice/scripts/internal/runner"
)

var builder = &runner.Builder{Root: "../../.."}

func run(t *testing.T, timeout time.Duration, sources ...string) (string, error) {
	nb := &ipynb.Notebook{Path: filepath.Join(t.TempDir(), "nb.ipynb"), Cells: []ipynb.Cell{{Type: "markdown"}}}
	for _, source := range sources {
		nb.Cells = append(nb.Cells, ipynb.Cell{Type: "code", Source: ipynb.Text(source)})
	}
	err := runner.Runner{Builder: builder, Timeout: timeout}.Run(t.Context(), nb)
	text := ""
	for _, cell := range nb.Cells {
		for _, output := range cell.Outputs {
			text += string(output.Text + output.Data["text/plain"])
		}
	}
	return text, err
}

func TestDeclarationsCarryOverAndValuesDont(t *testing.T) {
	got, err := run(t, time.Minute,
		"!*rm -f go.work && go work init . \"$GONB_DIR/..\"\n%noautoget",
		"import \"math/rand/v2\"\nvar (\n\tn = 1\n\tm = 2\n)\nconst (\n\tzero = iota\n\tone\n)\ntype T int\nfunc (T) f() int { return one }",
		"%%\nn++\nfmt.Println(n, m, T(0).f(), rand.IntN(1))",
		"var m = 5\nfunc (T) f() int { return 7 }\nfunc init_a() { fmt.Print(\"init \") }\n%%\nfmt.Println(n, m, T(0).f())",
		"func main() { show.Table([]string{\"a\"}, nil) }",
	)
	if want := "2 2 1 0\ninit 1 5 7\ninit a"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestOrderFollowsGoNB(t *testing.T) {
	got, err := run(t, time.Minute,
		"var n, a, b = 0, 1, 2\nfunc next() int { n++; return n }\nvar second = next()\nvar first = next()",
		"var a = 10\nfunc init_y() { fmt.Print(\"y \") }\nfunc init_x() { fmt.Print(\"x \") }\n%%\nfmt.Print(first, second, a, b)",
	)
	if want := "x y 1 2 10 2"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

// Cells share a binary, but none may see what only a later one has.
func TestALaterCellChangesNoEarlierOne(t *testing.T) {
	got, err := run(t, time.Minute,
		"type T int\nfunc say(s string) int { fmt.Print(s, \" \"); return 0 }\nvar m = say(\"m\")\n%%\nfmt.Printf(\"%v %T %d|\", T(1), T(1), max(1, 2))",
		"var a, ok = map[int]*strings.Builder{}[say(\"a\")]\nvar _ = say(\"_\")\n%%\nloop:\nfor {\nbreak loop\n}\nfmt.Print(ok, \"|\")",
		"func init_z() { say(\"init\") }\nvar z = list.New().Len() + say(\"z\")\n%%\nloop:\nfor {\nbreak loop\n}\nfmt.Print(\"|\")",
		"func (T) String() string { return \"named\" }\n%%\nfmt.Print(T(1), \"|\")",
		"func max(int, int) int { return 0 }\n%%\nfmt.Print(max(1, 2))",
	)
	const setUp = "_ a m z init "
	if want := "m 1 main.T 2|_ a m false|" + setUp + "|" + setUp + "named|" + setUp + "0"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := run(t, time.Minute, "%%\nlater()", "func later() {}"); err == nil || !strings.Contains(err.Error(), "cell 2, line 2: undefined: later") {
		t.Errorf("a function from below gave %v", err)
	}
	got, err = run(t, time.Minute, "%%\nfmt.Print(1)", "var list []int\nvar first = \n\tlist[0]")
	if got != "1" || err == nil || !strings.Contains(err.Error(), "cell 3, line 3: panic") {
		t.Errorf("a variable that panics gave %q, %v", got, err)
	}
}

func TestCellsShareABinary(t *testing.T) {
	var memory cells.Memory
	var programs []cells.Program
	for k, source := range []string{"%%\nfmt.Print(1)", "var now = time.Now()\nfunc init_x() {}", "%%\nfmt.Print(now)"} {
		code, _ := cells.Parse(k+1, source)
		memory.Add(code)
		programs = append(programs, memory.Program(runner.Goimports(builder.Root), code.Main))
	}
	binaries, remove, err := builder.Build(t.Context(), programs, "")
	if err != nil {
		t.Fatal(err)
	}
	defer remove()
	first, _ := os.ReadFile(binaries[0].Path)
	if last, err := os.ReadFile(binaries[2].Path); err != nil || !bytes.Equal(first, last) {
		t.Errorf("the first and the last differ: %v", err)
	}
}

func TestFailuresNameTheCellAndLine(t *testing.T) {
	for want, sources := range map[string][]string{
		"nb.ipynb: cell 3, line 3: undefined: y":                        {"var x = 1", "%%\n_ = x\n_ = y"},
		"found x: statements go below a line that has only %%":          {"x := 3"},
		"nb.ipynb: cell 2, line 2: missing condition":                   {"%%\nif {{"},
		"while running cell 3: cell 2, line 2: panic: runtime error":    {"func f(a []int) {\n\ta[1]++\n}", "%%\nf(nil)"},
		"cell 2, line 3: the text claims that 1 > 2":                    {"import \"example.com/branchprice/notebooks/check\"\n%%\ncheck.That(1 > 2, \"1 > 2\")"},
		"cell 2, line 1: exit status 3":                                 {"%%\nos.Exit(3)"},
		`cell 2, line 2: the runner does not take the command "%test"`:  {"\n%test"},
		`cell 2, line 1: the runner does not take the command "!ls -l"`: {"!ls -l"},
	} {
		if _, err := run(t, time.Minute, sources...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := run(t, 50*time.Millisecond, "%%\nfor {\n}"); err == nil || !strings.Contains(err.Error(), "cell 2, line 1: the cell did not end") {
		t.Errorf("an endless cell gave %v", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("import a \"b\"\nconst c = 1\nfunc (t *T[K]) m() {}\n%%\nx := a.B")
	f.Fuzz(func(t *testing.T, source string) {
		code, err := cells.Parse(1, source)
		if err != nil && !strings.HasPrefix(err.Error(), "cell 1, line ") {
			t.Fatal(err)
		}
		for _, d := range code.Declarations {
			if len(d.Names) == 0 {
				t.Fatalf("%q has no name", d.Text)
			}
		}
	})
}
