package main

import (
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/scripts/internal/runner"
)

var packages = catalogue{
	"flag": {"Parse"}, "fmt": {"Println"}, "text/template": {"New"}, "html/template": {"New", "HTML"},
	"crypto/rand": {"Int", "Read", "Text"}, "math/rand": {"Int", "Intn", "Float64", "Read"}, "math/rand/v2": {"Int", "IntN", "Float64"},
	"example.com/branchprice/bnp/lp": {"Solve"}, "go/format": {"Source"}, "example.com/branchprice/bnp/format": {"ReadFile"},
}

func TestTheCatalogueChoosesAsGoimportsDoes(t *testing.T) {
	for _, uses := range []string{"rand.Int", "rand.Float64", "rand.Intn", "rand.Read, fmt.Println", "template.HTML", "lp.Solve", "format.Source", "format.ReadFile", "own.Field", "nowhere.Thing"} {
		source := "package main\nvar own struct{ Field int }\nfunc main() { use(" + uses + ") }"
		if got, want := packages.find(source), runner.Goimports("../../../..")(source); !slices.Equal(got, want) {
			t.Errorf("for %s: got %q, but goimports finds %q", uses, got, want)
		}
	}
}

func TestAMistakeAboveNeedNotStopACell(t *testing.T) {
	c := compose([]string{"", "func unfinished( {", "func wrong() int { return `` }\nfunc used() {}", "var _ = 1\nfunc own() { used() }\n%%\nfmt.Println()"}, packages)
	if c.Fault != nil || len(c.Skipped) != 1 || c.Skipped[0].Cell != 2 || !slices.Equal(c.Least.Imports, []string{"flag", "fmt"}) {
		t.Fatalf("got %+v", c)
	}
	if !strings.Contains(c.Whole.Source, "func wrong") || strings.Contains(c.Least.Source, "func wrong") {
		t.Errorf("only the whole program should have the unused function: %+v", c)
	}
	for _, wanted := range []string{"func used", "func own", "var _ = 1"} {
		if strings.Count(c.Least.Source, wanted) != 1 {
			t.Errorf("%q is not once in\n%s", wanted, c.Least.Source)
		}
	}
}

func TestFaultsHaveTheirLines(t *testing.T) {
	if c := compose([]string{"", "%%\n\nif {"}, packages); c.Fault == nil || c.Fault.Cell != 2 || c.Fault.Line != 3 {
		t.Errorf("got %v", c.Fault)
	}
	missing := compose([]string{"\nimport \"net/http\"", "var _ = http.Get"}, packages).Whole.Missing
	if missing == nil || !strings.HasPrefix(missing.Error(), `cell 1, line 2: there is no package "net/http"`) {
		t.Errorf("got %v", missing)
	}
}

func TestFormatting(t *testing.T) {
	for source, want := range map[string]string{
		"func f( )int{\nreturn 1+2}\n\n%%\n  x:=f()\nif x>1{\nprint(`\n a`)}": "func f() int {\n\treturn 1 + 2\n}\n\n%%\nx := f()\nif x > 1 {\n\tprint(`\n a`)\n}",
		"!*rm -f go.work\n%noautoget":                                         "!*rm -f go.work\n%noautoget",
		"%%\n":                                                                "%%\n",
	} {
		if got := formatCell(source); got.Source != want || got.Fault != nil {
			t.Errorf("got %q, %v; want %q", got.Source, got.Fault, want)
		}
	}
	if got := formatCell("%%\nx := ("); got.Fault == nil {
		t.Errorf("a cell that does not parse became %q", got.Source)
	}
}
func TestALightPackageServesOnlyWhereItHasAllThatIsUsed(t *testing.T) {
	known := catalogue{"flag": {"Parse"}, "x/check": {"That", "Loop"}, "x/check#light": {"That"}}
	for source, want := range map[string]string{
		"%%\ncheck.That()": "x/check#light",
		"func f() { check.Loop() }\n%%\ncheck.That()": "x/check",
		"import . \"x/check\"\n%%\nThat()":            "x/check",
	} {
		if got := compose([]string{source}, known).Whole.Imports; !slices.Contains(got, want) {
			t.Errorf("%q imports %q, want %s", source, got, want)
		}
	}
}
