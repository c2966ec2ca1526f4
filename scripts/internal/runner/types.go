package runner

import (
	"context"
	"go/ast"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
)

// checkTypes checks a file against the compiled packages that it imports.
//
// Builds that run at once take turns here. That keeps them from all compiling the same
// packages, when Go's cache is empty.
func (b *Builder) checkTypes(ctx context.Context, files *token.FileSet, file *ast.File) (*types.Info, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.importer == nil {
		b.archives = map[string]string{}
		b.importer = importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
			return os.Open(b.archives[path])
		})
	}
	if err := b.compileImports(ctx, file); err != nil {
		return nil, err
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: b.importer}
	_, err := config.Check("main", files, []*ast.File{file}, info)
	return info, err
}

// compileImports notes the archive of each package that is imported for the first time.
func (b *Builder) compileImports(ctx context.Context, file *ast.File) error {
	var paths []string
	for _, spec := range file.Imports {
		path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		if _, known := b.archives[path]; !known && !isPattern(path) {
			paths = append(paths, path)
		}
	}
	if len(paths) == 0 {
		return nil
	}
	list := []string{"list", "-buildvcs=false", "-e", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "--"}
	output, err := b.goCommand(ctx, append(list, paths...)...).Output()
	for line := range strings.Lines(string(output)) {
		path, archive, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		b.archives[path] = archive
	}
	return err
}

// isPattern reports whether the go command would take an import's path for many packages.
func isPattern(path string) bool {
	return strings.Contains(path, "...") || slices.Contains([]string{"all", "std", "cmd", "tool", "work"}, path)
}
