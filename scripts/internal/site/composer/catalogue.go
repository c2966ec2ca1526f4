package main

import (
	"cmp"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/cells"
)

// A catalogue has each package's exported names, by import path. A path that ends in
// lightSuffix is a part of the package before it.
type catalogue map[string][]string

const lightSuffix = "#light"

// lightest returns the path of a package's light part, if that has all that a program takes
// from it. Otherwise it returns the package's own.
func (c catalogue) lightest(i cells.Import, p cells.Program) string {
	exports, hasLight := c[i.Path+lightSuffix]
	if !hasLight || i.IsNameless() {
		return i.Path
	}
	for _, d := range append(slices.Clip(p.Declarations), p.Main) {
		for _, used := range d.Uses {
			if name, isIts := strings.CutPrefix(used, i.Name+"."); isIts && !slices.Contains(exports, name) {
				return i.Path
			}
		}
	}
	return i.Path + lightSuffix
}

// find is a [cells.Finder] that chooses as goimports does, which itself needs the go command.
func (c catalogue) find(source string) (paths []string) {
	for qualifier, names := range unresolved(source) {
		var fitting []string
		for path, exports := range c {
			lacks := func(name string) bool { return !slices.Contains(exports, name) }
			if cells.PackageName(path) == qualifier && !slices.ContainsFunc(names, lacks) {
				fitting = append(fitting, path)
			}
		}
		if len(fitting) > 0 {
			paths = append(paths, slices.MinFunc(fitting, func(a, b string) int {
				return cmp.Or(rank(a)-rank(b), len(a)-len(b), strings.Compare(a, b))
			}))
		}
	}
	slices.Sort(paths)
	return paths
}

// rank puts the standard library first, with the choices that goimports makes within it,
// and the course's packages next.
func rank(path string) int {
	switch first, _, _ := strings.Cut(path, "/"); {
	case path == "crypto/rand":
		return 0
	case path == "math/rand/v2":
		return 1
	case !strings.Contains(first, "."):
		return 2
	case strings.HasPrefix(path, "example.com/branchprice/"):
		return 3
	}
	return 4
}

// unresolved returns, for each x that is neither declared nor imported, the names y of its uses as x.y.
func unresolved(source string) map[string][]string {
	code, _ := cells.ParseFile(0, source) // if it fails, so will the compiler, and that says why
	if code.Main != nil {
		code.Declarations = append(code.Declarations, *code.Main)
	}
	wanted := map[string][]string{}
	for _, d := range code.Declarations {
		for _, use := range d.Uses {
			if qualifier, name, found := strings.Cut(use, "."); found && qualifier != "" {
				wanted[qualifier] = append(wanted[qualifier], name)
			}
		}
	}
	for _, d := range code.Declarations {
		for _, name := range d.Names {
			delete(wanted, name)
		}
	}
	for _, i := range code.Imports {
		delete(wanted, i.Name)
	}
	return wanted
}
