package site

import (
	"bytes"
	"context"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/cli"
)

// offered are the packages that a cell may import, together with those that they import.
// Package solutions is never among them. To keep the site small, the standard library is
// there without its parts for networks, ciphers, databases, images and Go's own tools.
var offered = []string{
	"bufio", "bytes", "cmp", "compress/gzip", "container/...", "context", "crypto/rand", "crypto/sha256", "embed", "encoding/...",
	"errors", "flag", "fmt", "hash/...", "html/...", "io/...", "iter", "log", "log/slog", "maps", "math", "math/big", "math/bits", "math/cmplx",
	"math/rand/...", "os", "path/...", "reflect", "regexp", "runtime/debug", "slices", "sort", "strconv", "strings", "sync/...",
	"testing", "text/...", "time", "unicode/...", "unique",
	"./bnp/...", "./dantzigwolfe", "./notebooks/check/...", "./notebooks/show",
	"gonum.org/v1/gonum/floats", "gonum.org/v1/gonum/mat", "gonum.org/v1/gonum/stat", "gonum.org/v1/gonum/stat/combin",
}

// A goPackage has the fields that we ask of go list.
type goPackage struct {
	ImportPath, Dir string
	Export          string // its compiled archive
	GoFiles         []string
	Imports         []string
}

// compilePackages compiles the offered packages, and leaves out those that have no code for a browser.
func (s Site) compilePackages(ctx context.Context) ([]goPackage, error) {
	packages, err := s.list(ctx, append([]string{"-deps"}, offered...)...)
	if err != nil {
		return nil, err
	}
	light, err := s.compileLightCheck(ctx)
	return append(packages, light), err
}

// compileLightCheck compiles package check without its exercises, which are a third of a usual
// cell's program. The composer takes it for a cell that uses nothing else of that package.
func (s Site) compileLightCheck(ctx context.Context) (goPackage, error) {
	const folder, onlyFile = "./notebooks/check", "check.go"
	entries, err := os.ReadDir(filepath.Join(s.Root, folder))
	if err != nil {
		return goPackage{}, err
	}
	removed := map[string]string{}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".go" && entry.Name() != onlyFile {
			removed[filepath.Join(folder, entry.Name())] = ""
		}
	}
	overlay := filepath.Join(s.Root, "build", "light-check.json")
	data, _ := json.Marshal(struct{ Replace map[string]string }{removed}) // a map of strings always marshals
	if err := cli.WriteFile(overlay, data); err != nil {
		return goPackage{}, err
	}
	packages, err := s.list(ctx, "-overlay", overlay, folder)
	if err != nil {
		return goPackage{}, err
	}
	packages[0].ImportPath += "#light"
	return packages[0], nil
}

// list compiles packages, and describes those that have code.
func (s Site) list(ctx context.Context, args ...string) (packages []goPackage, err error) {
	command := []string{"list", "-export", "-json=ImportPath,Dir,Export,GoFiles,Imports"}
	output, err := s.goForPages(ctx, slices.Concat(command, leanFlags, args)...)
	for list := json.NewDecoder(bytes.NewReader(output)); err == nil && list.More(); {
		var p goPackage
		if err = list.Decode(&p); p.Export != "" {
			packages = append(packages, p)
		}
	}
	return packages, err
}

// exportsOf lists the exported names of each package that a cell may import. With those,
// the composer can do what goimports does.
func exportsOf(packages []goPackage) (map[string][]string, error) {
	exports := map[string][]string{"unsafe": {"Alignof", "Offsetof", "Pointer", "Sizeof", "Slice", "String"}}
	for _, p := range packages {
		if folders := strings.Split(p.ImportPath, "/"); slices.Contains(folders, "internal") || slices.Contains(folders, "vendor") {
			continue
		}
		names := []string{}
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(p.Dir, name), nil, 0)
			if err != nil {
				return nil, err
			}
			names = slices.AppendSeq(names, maps.Keys(file.Scope.Objects))
		}
		slices.Sort(names)
		exports[p.ImportPath] = slices.DeleteFunc(names, func(name string) bool { return !ast.IsExported(name) })
	}
	return exports, nil
}
