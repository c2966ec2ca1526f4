// Package book writes executed notebooks as a set of HTML pages that open from a
// file. Every source file or manual page that they link to becomes a page too.
package book

import (
	_ "embed"
	"fmt"
	"html/template"
	"path/filepath"
	"strings"

	"example.com/branchprice/scripts/internal/cli"
	"example.com/branchprice/scripts/internal/ipynb"
)

var (
	//go:embed page.html
	pageSource string
	pageLayout = template.Must(template.New("page").Parse(pageSource))
)

// EngineFile is where a book has the games' engine.
const EngineFile = "assets/engine.js"

// A Book is what to write, and where.
type Book struct {
	Root      string // the module
	Dir       string
	Notebooks []*ipynb.Notebook
	Helps     []Help
	// Libraries is a node_modules folder with ECharts, KaTeX and MiniSearch. If it is empty, the
	// pages link to them instead.
	Libraries string
	// Engine is the script that the games need. A page loads it from EngineFile, if it has a game.
	Engine []byte
	// Live readies the pages for the script of package site, which makes their cells run.
	Live bool

	chapters []chapter
	sections []section // of all the pages, for the search
	linked   []string  // files of the module that pages link to
}

// Help is what is folded away under an exercise's check.
type Help struct {
	Exercise            string // its number, such as 7.2
	Marker              string // text that only the exercise's check cell has
	Chapter, Minutes    int
	Hint                string
	Reasoning, Solution string // empty in a handout
}

// A chapter is what the contents say of a notebook.
type chapter struct {
	Title, Href, Asks string
	Exercises         []string
	Reading, Solving  int // in minutes
}

type page struct {
	Title, File    string
	Body           template.HTML
	Front          bool
	Chapters       []chapter
	Sections       []section
	Previous, Next *chapter
	Offline, Live  bool
}

// Write writes the pages, with index.html as the front one.
func (b *Book) Write() error {
	if err := b.writeAssets(); err != nil {
		return err
	}
	for _, nb := range b.Notebooks {
		b.chapters = append(b.chapters, b.describe(nb))
	}
	for k, nb := range b.Notebooks {
		body, err := b.chapter(nb)
		if err != nil {
			return fmt.Errorf("%s: %w", nb.Path, err)
		}
		p := page{Title: nb.Title(), File: b.chapters[k].Href, Body: body}
		if k > 0 {
			p.Previous = &b.chapters[k-1]
		}
		if k+1 < len(b.chapters) {
			p.Next = &b.chapters[k+1]
		}
		if err := b.writePage(p); err != nil {
			return err
		}
	}
	if err := b.writeFront(); err != nil {
		return err
	}
	for k := 0; k < len(b.linked); k++ { // the list grows as manual pages link on
		if err := b.writeLinked(b.linked[k]); err != nil {
			return err
		}
	}
	return b.writeSearchIndex()
}

func chapterFile(notebook string) string {
	return strings.TrimSuffix(filepath.Base(notebook), ".ipynb") + ".html"
}

func (b *Book) writePage(p page) error {
	var text strings.Builder
	p.Offline, p.Live, p.Chapters = b.Libraries != "", b.Live, b.chapters
	if p.Body, p.Sections = outline(p.File, p.Title, p.Body); !p.Front {
		b.sections = append(b.sections, p.Sections...)
	}
	if err := pageLayout.Execute(&text, p); err != nil {
		return err
	}
	return cli.WriteFile(filepath.Join(b.Dir, p.File), []byte(text.String()))
}
