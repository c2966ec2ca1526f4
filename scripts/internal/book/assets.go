package book

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"example.com/branchprice/scripts/internal/cli"
)

var (
	//go:embed book.css
	styleSheet string
	//go:embed page.js
	pageScript string
	//go:embed search.js
	searchScript string
)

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
	err = errors.Join(
		cli.WriteFile(filepath.Join(assets, "book.css"), []byte(code+styleSheet)),
		cli.WriteFile(filepath.Join(assets, "book.js"), []byte(pageScript+searchScript)),
		cli.WriteFile(filepath.Join(b.Dir, EngineFile), b.Engine),
	)
	if err != nil {
		return err
	}
	if b.Libraries == "" {
		return nil
	}
	if err := copyFile(filepath.Join(b.Libraries, "minisearch/dist/umd/index.js"), filepath.Join(assets, "minisearch.js")); err != nil {
		return err
	}
	for _, file := range []string{"echarts/dist/echarts.min.js", "katex/dist/katex.min.js", "katex/dist/katex.min.css"} {
		if err := copyFile(filepath.Join(b.Libraries, file), filepath.Join(assets, path.Base(file))); err != nil {
			return err
		}
	}
	return copyFonts(filepath.Join(b.Libraries, "katex/dist/fonts"), filepath.Join(assets, "fonts"))
}

// copyFonts takes only the format that browsers choose first.
func copyFonts(from, to string) error {
	names, _ := fs.Glob(os.DirFS(from), "*.woff2") // the pattern is valid
	err := os.MkdirAll(to, 0o755)
	for _, name := range names {
		err = errors.Join(err, copyFile(filepath.Join(from, name), filepath.Join(to, name)))
	}
	return err
}

func copyFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return cli.WriteFile(to, data)
}

// writeSearchIndex writes a script, since a page opened from a file may not fetch JSON.
func (b *Book) writeSearchIndex() error {
	data, err := json.Marshal(b.sections)
	if err != nil {
		return err
	}
	return cli.WriteFile(filepath.Join(b.Dir, "assets", "sections.js"), fmt.Appendf(nil, "window.bookSections = %s;\n", data))
}
