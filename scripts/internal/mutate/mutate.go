// Package mutate makes small mechanical changes to Go source. A check that lets a wrong
// one pass is too weak.
package mutate

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
	"strings"
)

// A Mutant is a source with one change. It may not compile.
type Mutant struct {
	// Name says what changed, such as "pack: a < b → a <= b", and stays the same when
	// other lines of the file do not.
	Name   string
	Source string
}

var otherOperators = map[token.Token][]string{
	token.LSS: {"<=", ">"}, token.LEQ: {"<", ">="}, token.GTR: {">=", "<"}, token.GEQ: {">", "<="}, token.EQL: {"!="}, token.NEQ: {"=="},
	token.ADD: {"-"}, token.SUB: {"+"}, token.MUL: {"/"}, token.QUO: {"*"}, token.LAND: {"||"}, token.LOR: {"&&"},
	token.ADD_ASSIGN: {"-=", "="}, token.SUB_ASSIGN: {"+="},
}

var otherNames = map[string]string{"min": "max", "max": "min", "true": "false", "false": "true", "Ceil": "Floor", "Floor": "Ceil", "Round": "Floor"}

type mutator struct {
	source    string
	positions *token.FileSet
	function  string
	seen      map[string]int
	mutants   []Mutant
}

// All returns the mutants of a file: with another comparison or operator, with another
// constant, and without a statement or half of a condition.
func All(source string) ([]Mutant, error) {
	m := &mutator{source: source, positions: token.NewFileSet(), seen: map[string]int{}}
	file, err := parser.ParseFile(m.positions, "", source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	for _, decl := range file.Decls {
		if m.function = "top"; isImport(decl) {
			continue
		}
		if f, ok := decl.(*ast.FuncDecl); ok {
			m.function = f.Name.Name
		}
		ast.PreorderStack(decl, nil, func(n ast.Node, parents []ast.Node) bool {
			if len(parents) > 0 {
				m.visit(n, parents[len(parents)-1])
			}
			return true
		})
	}
	return m.mutants, nil
}

func isImport(decl ast.Decl) bool {
	group, ok := decl.(*ast.GenDecl)
	return ok && group.Tok == token.IMPORT
}

func (m *mutator) visit(n, parent ast.Node) {
	operator := func(at token.Pos, op token.Token) {
		for _, other := range otherOperators[op] {
			m.replace(n, at, at+token.Pos(len(op.String())), other)
		}
	}
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if operator(n.OpPos, n.Op); n.Op == token.LAND || n.Op == token.LOR {
			m.replace(n, n.X.End(), n.End(), "")
			m.replace(n, n.Pos(), n.Y.Pos(), "")
		}
	case *ast.UnaryExpr:
		if n.Op == token.NOT || n.Op == token.SUB {
			m.replace(n, n.Pos(), n.X.Pos(), "")
		}
	case *ast.BasicLit:
		for _, other := range otherNumbers(n) {
			m.replace(parent, n.Pos(), n.End(), other)
		}
	case *ast.Ident:
		if other := otherNames[n.Name]; other != "" {
			m.replace(parent, n.Pos(), n.End(), other)
		}
	case *ast.AssignStmt:
		if operator(n.TokPos, n.Tok); n.Tok != token.DEFINE {
			m.drop(n, parent)
		}
	case *ast.ExprStmt, *ast.IncDecStmt, *ast.BranchStmt, *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.ReturnStmt:
		m.drop(n, parent)
	}
}

// otherNumbers moves a number by 1, and a tolerance to nothing and to far too much.
func otherNumbers(n *ast.BasicLit) []string {
	value, err := strconv.ParseFloat(n.Value, 64)
	switch {
	case err != nil:
		return nil
	case value > 0 && value < 1e-3:
		return []string{"0.0", "0.4"}
	case n.Kind == token.INT:
		return []string{fmt.Sprint(int(value) + 1), fmt.Sprintf("(%d)", int(value)-1)}
	}
	return []string{fmt.Sprintf("%.4f", value+1), fmt.Sprintf("%.4f", value/2+0.01)}
}

func (m *mutator) drop(statement, parent ast.Node) {
	switch parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		m.replace(statement, statement.Pos(), statement.End(), "")
	}
}

// replace makes a mutant, and names it by the node around the change.
func (m *mutator) replace(around ast.Node, from, to token.Pos, text string) {
	offset := func(p token.Pos) int { return m.positions.Position(p).Offset }
	start, end := max(offset(around.Pos()), offset(from)-20), min(offset(around.End()), offset(to)+20)
	brief := func(text string) string {
		if text = strings.Join(strings.Fields(text), " "); text == "" {
			return "nothing"
		}
		return strings.ToValidUTF8(text[:min(len(text), 60)], "")
	}
	name := fmt.Sprintf("%s: %s → %s", m.function, brief(m.source[start:end]), brief(m.source[start:offset(from)]+text+m.source[offset(to):end]))
	if m.seen[name]++; m.seen[name] > 1 {
		name += fmt.Sprint(" #", m.seen[name])
	}
	m.mutants = append(m.mutants, Mutant{name, m.source[:offset(from)] + text + m.source[offset(to):]})
}
