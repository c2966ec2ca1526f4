package book

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/branchprice/scripts/internal/ipynb"
)

func Example_markdown() {
	page, _ := markdown("If $a_i * b_i * c < 1$, *stop*.", nil)
	fmt.Print(page)
	// Output: <p>If <span class="math">a_i * b_i * c &lt; 1</span>, <em>stop</em>.</p>
}

func bookOf(t *testing.T, text ipynb.Text) *Book {
	return &Book{Root: "../../..", Dir: t.TempDir(), Notebooks: []*ipynb.Notebook{{Path: "01-a.ipynb", Cells: []ipynb.Cell{
		{Type: "markdown", Source: text}, {Type: "code", Source: "x := 1", Outputs: []ipynb.Output{{Text: "<b>"}}},
	}}}}
}

func TestABookWithoutLibrariesLinksThemAndSaysSo(t *testing.T) {
	b := bookOf(t, "# A\n[the loop](../bnp/node.go)")
	if err := b.Write(); err != nil {
		t.Fatal(err)
	}
	page, _ := os.ReadFile(filepath.Join(b.Dir, "01-a.html"))
	for _, want := range []string{"built without npm", "https://", `href="file-bnp-node.go.html"`, "&lt;b&gt;"} {
		if !strings.Contains(string(page), want) {
			t.Errorf("no %q in %s", want, page)
		}
	}
	if _, err := os.Stat(filepath.Join(b.Dir, "file-bnp-node.go.html")); err != nil {
		t.Error(err)
	}
}

func TestADeadLinkFails(t *testing.T) {
	if err := bookOf(t, "[gone](../bnp/gone.go)").Write(); err == nil || !strings.Contains(err.Error(), "01-a.ipynb: cell 1: the link to ../bnp/gone.go") {
		t.Errorf("got %v", err)
	}
}

func TestColouringKeepsEveryByte(t *testing.T) {
	own, _ := os.ReadFile("gotokens.go")
	for _, source := range []string{string(own), "", " ", "%%\nx := 1 // one\r\ny := `a\r\nb` /* c\n */\n", "!*rm -f 'go.work\n\"open", "//line a.go:9\nf(é)"} {
		text := ""
		for _, token := range goTokens(source) {
			text += token.Value
		}
		if text != source {
			t.Errorf("%q became %q", source, text)
		}
	}
	got := goTokens(`if f("s")`)
	if fmt.Sprint(got[0].Type, got[2].Type, got[4].Type) != "Keyword NameFunction LiteralString" {
		t.Error(got)
	}
}
