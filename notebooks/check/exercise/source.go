package exercise

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
)

// An answerCode is the part of a program that an answer reaches.
type answerCode struct {
	source   string
	file     *ast.File
	declared map[string][]ast.Node // a type's methods stand under its name
	methods  map[string]bool       // the program's own, and its structs' fields
	nodes    []ast.Node
	// uses has what the nodes take from outside themselves, in the terms of [Info.Avoid].
	uses    []string
	within  map[string]string // the function in which each use from a package was first met
	current string
}

// readAnswer starts from whatever the program passes to the exercise's check. A source
// that does not parse reaches nothing.
func readAnswer(source string, info Info) *answerCode {
	a := &answerCode{source: source, declared: map[string][]ast.Node{}, methods: map[string]bool{}, within: map[string]string{}}
	var err error
	if a.file, err = parser.ParseFile(token.NewFileSet(), "", source, 0); err != nil {
		return a
	}
	a.index()
	ast.Inspect(a.file, func(n ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok && len(call.Args) == 1 {
			if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Check" && nameOf(method.X) == info.Variable() {
				a.reach(call.Args[0])
			}
		}
		return true
	})
	return a
}

// nameOf returns the last name in x or in pkg.x, or "".
func nameOf(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	case *ast.StarExpr:
		return nameOf(e.X)
	case *ast.IndexExpr:
		return nameOf(e.X)
	}
	return ""
}

func (a *answerCode) index() {
	for name, object := range a.file.Scope.Objects {
		if node, ok := object.Decl.(ast.Node); ok {
			a.declared[name] = append(a.declared[name], node)
		}
	}
	for _, decl := range a.file.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv != nil && len(f.Recv.List) > 0 {
			receiver := nameOf(f.Recv.List[0].Type)
			a.declared[receiver] = append(a.declared[receiver], f)
		}
	}
}

// reach adds a node, and the declarations that it refers to.
func (a *answerCode) reach(node ast.Node) {
	if slices.Contains(a.nodes, node) {
		return
	}
	a.nodes = append(a.nodes, node)
	if f, ok := node.(*ast.FuncDecl); ok {
		defer func(outer string) { a.current = outer }(a.current)
		if a.current = f.Name.Name; f.Recv != nil {
			a.methods[f.Name.Name] = true
		}
	}
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl: // its name is no use of anything
			if ast.Inspect(n.Type, visit); n.Body != nil {
				ast.Inspect(n.Body, visit)
			}
			return false
		case *ast.StructType:
			for _, field := range n.Fields.List {
				for _, name := range field.Names {
					a.methods[name.Name] = true
				}
			}
		case *ast.KeyValueExpr: // a bare key is a field's name, or a constant
			if _, bare := n.Key.(*ast.Ident); bare {
				ast.Inspect(n.Value, visit)
				return false
			}
		case *ast.SelectorExpr:
			if id, ok := n.X.(*ast.Ident); ok && id.Obj == nil && a.declared[id.Name] == nil {
				a.usePackage(id.Name, n.Sel.Name)
			} else if ast.Inspect(n.X, visit); !a.methods[n.Sel.Name] {
				a.uses = append(a.uses, "."+n.Sel.Name)
			}
			return false
		case *ast.Ident:
			a.useName(n)
		}
		return true
	}
	ast.Inspect(node, visit)
}

// useName relies on the parser's own resolution of names, which needs no types.
func (a *answerCode) useName(id *ast.Ident) {
	switch {
	case id.Obj == nil && id.IsExported():
		a.usePackage(".", id.Name)
	case id.Obj != nil && id.Obj == a.file.Scope.Lookup(id.Name):
		a.uses = append(a.uses, "main."+id.Name)
		for _, node := range a.declared[id.Name] {
			a.reach(node)
		}
	}
}

// usePackage records a name from an imported package. The standard library is always allowed.
func (a *answerCode) usePackage(qualifier, name string) {
	for _, spec := range a.file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		host, _, _ := strings.Cut(importPath, "/")
		if known := spec.Name != nil && spec.Name.Name == qualifier || spec.Name == nil && path.Base(importPath) == qualifier; known && strings.Contains(host, ".") {
			used := path.Base(importPath) + "." + name
			a.uses, a.within[used] = append(a.uses, used), cmp.Or(a.within[used], a.current)
		}
	}
}

func (a *answerCode) contains(test func(ast.Node) bool) bool {
	return slices.ContainsFunc(a.nodes, func(root ast.Node) bool { return containsNode(root, test) })
}

func containsNode(root ast.Node, test func(ast.Node) bool) bool {
	for n := range ast.Preorder(root) {
		if test(n) {
			return true
		}
	}
	return false
}
