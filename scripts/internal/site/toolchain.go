package site

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/cli"
)

// A manifest tells the page what there is to download. It matches Manifest in web/toolchain.ts.
type manifest struct {
	Tools    map[string]download `json:"tools"`
	Packages map[string]download `json:"packages"`
	Files    map[string]download `json:"files"` // that every program may read, by path
}

// A download is a gzipped file. Its name is made from its content, so a browser may keep it
// for good. The name does not end in .gz, which some hosts would unpack on the way.
type download struct {
	Name    string   `json:"name"`
	Size    int      `json:"size"`
	Imports []string `json:"imports,omitempty"`
}

func (s Site) writeToolchain(ctx context.Context) error {
	p := &packer{dir: filepath.Join(s.Dir, "toolchain"), kept: filepath.Join(s.Root, "build", "toolchain")}
	if err := errors.Join(os.MkdirAll(p.dir, 0o755), os.MkdirAll(p.kept, 0o755)); err != nil {
		return err
	}
	command := []string{"build", "-ldflags=-s -w", "-o", p.kept + string(filepath.Separator)}
	tools := []string{"cmd/compile", "cmd/link", "./scripts/internal/site/composer"}
	if _, err := s.goForPages(ctx, slices.Concat(command, leanFlags, tools)...); err != nil {
		return err
	}
	packages, err := s.compilePackages(ctx)
	if err != nil {
		return err
	}
	m := manifest{map[string]download{}, map[string]download{}, map[string]download{}}
	for _, tool := range []string{"compile", "link", "composer"} {
		m.Tools[tool] = p.pack(p.read(filepath.Join(p.kept, tool)))
	}
	for _, pkg := range packages {
		archive := p.pack(p.read(pkg.Export))
		archive.Imports = pkg.Imports
		m.Packages[pkg.ImportPath] = archive
	}
	files, err := s.readableFiles(packages)
	if err != nil {
		return err
	}
	for path, data := range files {
		m.Files[path] = p.pack(data)
	}
	index, err := json.Marshal(m)
	return errors.Join(p.err, err, p.forgetUnused(), cli.WriteFile(filepath.Join(p.dir, "manifest.json"), index))
}

// writeStarter copies Go's own script for starting a program, which each worker loads.
func (s Site) writeStarter(ctx context.Context) error {
	goroot, err := s.goForPages(ctx, "env", "GOROOT")
	if err != nil {
		return err
	}
	script, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(goroot)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return cli.WriteFile(filepath.Join(s.Dir, "assets", "wasm_exec.js"), script)
}

// readableFiles returns the chapters' data, and the packages' exported names.
func (s Site) readableFiles(packages []goPackage) (map[string][]byte, error) {
	files := map[string][]byte{}
	exports, err := exportsOf(packages)
	if err != nil {
		return nil, err
	}
	if files["/site/exports.json"], err = json.Marshal(exports); err != nil {
		return nil, err
	}
	module := os.DirFS(s.Root)
	return files, fs.WalkDir(module, "notebooks/data", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files["/"+path], err = fs.ReadFile(module, path)
		}
		return err
	})
}

// A packer writes downloads into dir, and remembers its first error. Compressing is slow, so it
// keeps a copy of each for the next site.
type packer struct {
	dir, kept string
	err       error
}

func (p *packer) read(file string) (data []byte) {
	if p.err == nil {
		data, p.err = os.ReadFile(file)
	}
	return data
}

func (p *packer) pack(data []byte) download {
	if p.err != nil {
		return download{}
	}
	name := fmt.Sprintf("%.10x.bin", sha256.Sum256(data))
	packed, err := os.ReadFile(filepath.Join(p.kept, name))
	if err != nil {
		packed = gzipped(data)
		err = cli.WriteFile(filepath.Join(p.kept, name), packed)
	}
	p.err = errors.Join(err, cli.WriteFile(filepath.Join(p.dir, name), packed))
	return download{Name: name, Size: len(packed)}
}

// forgetUnused removes the copies that this site had no use for.
func (p *packer) forgetUnused() error {
	entries, err := os.ReadDir(p.kept)
	for _, entry := range entries {
		if _, unused := os.Stat(filepath.Join(p.dir, entry.Name())); unused != nil && filepath.Ext(entry.Name()) == ".bin" {
			err = errors.Join(err, os.Remove(filepath.Join(p.kept, entry.Name())))
		}
	}
	return err
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(data) // a buffer never fails
	_ = w.Close()
	return b.Bytes()
}
