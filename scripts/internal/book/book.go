// Package book writes executed notebooks as a set of HTML pages that open from a
// file. Every source file or manual page that they link to becomes a page too.
package book

import (
	_ "embed"
	"fmt"
	"html"
	"html/template"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/cli"
	"example.com/branchprice/scripts/internal/ipynb"
)

var (
	//go:embed page.html
	pageSource string
	pageLayout = template.Must(template.New("page").Parse(pageSource))
	//go:embed book.css
	styleSheet string
)

// A Book is what to write, and where.
type Book struct {
	Root      string // the module
	Dir       string
	Notebooks []*ipynb.Notebook
	Helps     []Help
	// Libraries is a node_modules folder with ECharts and KaTeX. If it is empty, the
	// pages link to them instead.
	Libraries string

	linked []string // files of the module that pages link to
}

// Help is what is folded away under an exercise's check.
type Help struct {
	Marker              string // text that only the exercise's check cell has
	Hint                string
	Reasoning, Solution string // empty in a handout
}

type link struct{ Title, Href string }

type page struct {
	Title          string
	Body           template.HTML
	Sections       []link
	Previous, Next *link
	Offline        bool
}

// Write writes the pages, with index.html as their contents.
func (b *Book) Write() error {
	if err := b.writeAssets(); err != nil {
		return err
	}
	var chapters []link
	for _, nb := range b.Notebooks {
		chapters = append(chapters, link{nb.Title(), chapterFile(nb.Path)})
	}
	for k, nb := range b.Notebooks {
		p, err := b.chapter(nb)
		if err != nil {
			return fmt.Errorf("%s: %w", nb.Path, err)
		}
		if k > 0 {
			p.Previous = &chapters[k-1]
		}
		if k+1 < len(chapters) {
			p.Next = &chapters[k+1]
		}
		if err := b.writePage(chapters[k].Href, p); err != nil {
			return err
		}
	}
	for k := 0; k < len(b.linked); k++ { // the list grows as manual pages link on
		if err := b.writeLinked(b.linked[k]); err != nil {
			return err
		}
	}
	return b.writePage("index.html", page{Title: "Branch-and-price", Sections: chapters})
}

func chapterFile(notebook string) string {
	return strings.TrimSuffix(filepath.Base(notebook), ".ipynb") + ".html"
}

func (b *Book) writePage(name string, p page) error {
	var text strings.Builder
	p.Offline = b.Libraries != ""
	if err := pageLayout.Execute(&text, p); err != nil {
		return err
	}
	return cli.WriteFile(filepath.Join(b.Dir, name), []byte(text.String()))
}

func (b *Book) writeAssets() error {
	assets := filepath.Join(b.Dir, "assets")
	if err := os.RemoveAll(assets); err != nil {
		return err
	}
	if err := os.MkdirAll(assets, 0o755); err != nil {
		return err
	}
	code, err := codeCSS()
	if err != nil {
		return err
	}
	if err := cli.WriteFile(filepath.Join(assets, "book.css"), []byte(code+styleSheet)); err != nil || b.Libraries == "" {
		return err
	}
	for _, file := range []string{"echarts/dist/echarts.min.js", "katex/dist/katex.min.js", "katex/dist/katex.min.css"} {
		if err := copyFile(filepath.Join(b.Libraries, file), filepath.Join(assets, path.Base(file))); err != nil {
			return err
		}
	}
	return os.CopyFS(filepath.Join(assets, "fonts"), os.DirFS(filepath.Join(b.Libraries, "katex/dist/fonts")))
}

func copyFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return cli.WriteFile(to, data)
}

func (b *Book) chapter(nb *ipynb.Notebook) (page, error) {
	var body strings.Builder
	for k, cell := range nb.Cells {
		var rendered template.HTML
		var err error
		switch cell.Type {
		case "markdown":
			rendered, err = markdown(string(cell.Source), b.relinker("notebooks"))
		case "code":
			rendered, err = b.codeCell(cell)
		}
		if err != nil {
			return page{}, fmt.Errorf("cell %d: %w", k+1, err)
		}
		body.WriteString(string(rendered))
	}
	return page{Title: nb.Title(), Body: template.HTML(body.String())}, nil
}

func (b *Book) codeCell(cell ipynb.Cell) (template.HTML, error) {
	source := string(cell.Source)
	text := `<div class="cell">` + string(highlight(source, "go", false))
	if strings.Contains(source, "%noautoget") {
		text = `<div class="cell">` + folded("Set-up, for running this chapter in Jupyter", highlight(source, "text", false))
	}
	if cell.HasTag("claims") {
		text = `<div class="cell">` + folded("The code that checks this chapter's numbers", highlight(source, "go", false))
	}
	for _, out := range cell.Outputs {
		if rich, ok := out.Data["text/html"]; ok {
			text += `<div class="output">` + string(rich) + "</div>"
		} else {
			text += `<pre class="output">` + html.EscapeString(string(out.Text+out.Data["text/plain"])) + "</pre>"
		}
	}
	text += "</div>\n"
	for _, help := range b.Helps {
		if !strings.Contains(source, help.Marker) {
			continue
		}
		text += folded("Hint", template.HTML("<p>"+html.EscapeString(help.Hint)+"</p>"))
		if help.Solution != "" {
			reasoning, err := markdown(help.Reasoning, b.relinker("notebooks"))
			if err != nil {
				return "", err
			}
			text += folded("Worked solution", reasoning+highlight(help.Solution, "go", false))
		}
	}
	return template.HTML(text), nil
}

func folded(summary string, content template.HTML) string {
	return "<details><summary>" + summary + "</summary>" + string(content) + "</details>\n"
}

// relinker points the links of a text in one of the module's folders at pages of the
// book. A link to a file that does not exist is an error.
func (b *Book) relinker(folder string) func(string) (string, error) {
	return func(target string) (string, error) {
		u, err := url.Parse(target)
		if err != nil || u.IsAbs() || u.Path == "" {
			return target, err
		}
		file := path.Join(folder, u.Path)
		if _, err := os.Stat(filepath.Join(b.Root, file)); err != nil || !filepath.IsLocal(file) {
			return "", fmt.Errorf("the link to %s leads to no file of the course", target)
		}
		if u.Path = chapterFile(file); path.Ext(file) != ".ipynb" {
			if u.Path = linkedFile(file); !slices.Contains(b.linked, file) {
				b.linked = append(b.linked, file)
			}
		}
		return u.String(), nil
	}
}

func isPicture(file string) bool {
	return slices.Contains([]string{".png", ".svg", ".jpg"}, path.Ext(file))
}

func linkedFile(file string) string {
	name := "file-" + strings.ReplaceAll(file, "/", "-")
	if isPicture(file) {
		return name
	}
	return name + ".html"
}

func (b *Book) writeLinked(file string) error {
	source := filepath.Join(b.Root, file)
	if isPicture(file) {
		return copyFile(source, filepath.Join(b.Dir, linkedFile(file)))
	}
	data, err := os.ReadFile(source)
	kind := path.Ext(file)
	if entries, notFolder := os.ReadDir(source); notFolder == nil {
		data, err, kind = fmt.Appendf(nil, "# %s\n\n", file), nil, ".md"
		for _, entry := range entries {
			data = fmt.Appendf(data, "- [%s](%s/%[1]s)\n", entry.Name(), path.Base(file))
		}
	}
	if err != nil {
		return err
	}
	body := template.HTML("<h1>"+html.EscapeString(file)+"</h1>") + highlight(string(data), strings.TrimPrefix(kind, "."), true)
	if kind == ".md" {
		if body, err = markdown(string(data), b.relinker(path.Dir(file))); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	return b.writePage(linkedFile(file), page{Title: file, Body: body})
}
