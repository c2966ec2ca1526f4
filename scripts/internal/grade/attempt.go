package grade

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/cells"
)

// An attempt is one version of an answer, with the declarations that it needs.
type attempt struct {
	notebook
	cell cell
	name string        // of its declaration
	code *cells.Memory // nil if its cell does not parse
}

// otherAnswer stands for whatever a cell passes to a check under another name than the exercise's.
const otherAnswer = "checkedAnswer"

// attempts returns every version of an answer, in any file and any cell, the last cell of
// each file first. A student may have run the cells in order, or come back to the answer
// after changing a helper further down, or only to its check, so each is tried all three ways.
func (s submission) attempts(info exercise.Info) (all []attempt) {
	for _, nb := range s.notebooks {
		for k, c := range slices.Backward(nb.cells) {
			before, after := nb.cells[:k], nb.cells[k+1:]
			try := func(name string, answer cells.Declaration) {
				own, last := nb.cells[k:k+1], cell{Code: cells.Code{Declarations: []cells.Declaration{answer}}}
				for _, order := range [][]cell{slices.Concat(after, before, own), slices.Concat(before, after, own), slices.Concat(before, own, after)} {
					all = append(all, attempt{nb, c, name, remember(order, last).Needed(name)})
				}
			}
			if c.err != nil && c.declares(info.Answer) {
				all = append(all, attempt{nb, c, info.Answer, nil})
			} else if answer, found := (&cells.Memory{Declarations: c.Declarations}).Find(info.Answer); found {
				try(info.Answer, answer)
			}
			for _, answer := range c.otherAnswers(info) {
				try(otherAnswer, answer)
			}
		}
	}
	return all
}

// otherAnswers declares what a cell passes to an exercise's check, such as a copy of the
// function under another name, or a literal.
func (c cell) otherAnswers(info exercise.Info) (answers []cells.Declaration) {
	if c.Main == nil {
		return nil
	}
	source := "package main\n" + c.Main.Text
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, 0)
	if err != nil {
		return nil
	}
	text := func(n ast.Node) string { return source[n.Pos()-1 : n.End()-1] }
	for n := range ast.Preorder(file) {
		if call, ok := n.(*ast.CallExpr); ok && len(call.Args) == 1 && text(call.Fun) == "check."+info.Variable()+".Check" && text(call.Args[0]) != info.Answer {
			if code, err := cells.ParseLeniently(c.number, "var "+otherAnswer+" = "+text(call.Args[0])); err == nil {
				code.Declarations[0].Line = c.Main.Line + files.Position(call.Pos()).Line - 2
				answers = append(answers, code.Declarations[0])
			}
		}
	}
	return answers
}

// remember lets the last declaration of a name win, as running the cells would. But a
// blank never replaces an attempt, so the order of the cells costs nothing.
func remember(order []cell, last cell) *cells.Memory {
	memory := &cells.Memory{}
	for _, c := range order {
		c.Declarations = slices.DeleteFunc(slices.Clone(c.Declarations), func(d cells.Declaration) bool {
			_, known := memory.Find(d.Names[0])
			return known && d.Blank
		})
		memory.Add(c.Code)
	}
	memory.Add(last.Code)
	return memory
}

// A Listing is one of a student's cells.
type Listing struct {
	Cell   int
	Source string
}

// listings returns the answer's cell, and then the others that it takes something from.
func (a attempt) listings() []Listing {
	listings := []Listing{{a.cell.number, a.cell.source}}
	for _, c := range a.cells {
		if a.code != nil && c.number != a.cell.number && slices.ContainsFunc(a.code.Declarations, func(d cells.Declaration) bool { return d.Cell == c.number }) {
			listings = append(listings, Listing{c.number, c.source})
		}
	}
	return listings
}
