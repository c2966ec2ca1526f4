package main

import (
	"errors"
	"fmt"
	"slices"

	"example.com/branchprice/scripts/internal/cells"
)

// A composition is the program of one cell.
type composition struct {
	// Whole has every declaration from the cells above. Least has only those that the cell
	// needs, for when some other does not compile: GoNB would have refused that one's cell.
	Whole, Least program
	Skipped      []*cells.Error // why cells above were left out
	Fault        *cells.Error   // why there is no program
}

type program struct {
	Source  string
	Imports []string     // as the catalogue names them
	Missing *cells.Error // an import that the site does not have
}

// compose makes the program of the last cell.
func compose(sources []string, packages catalogue) (c composition) {
	var memory cells.Memory
	var code cells.Code
	for k, source := range sources {
		var err error
		if code, err = cells.Parse(k+1, source); errors.As(err, &c.Fault) && k+1 < len(sources) {
			c.Skipped, c.Fault = append(c.Skipped, c.Fault), nil
			continue
		}
		// Composing an earlier program settles its imports, which the later ones remember.
		if memory.Add(code); k+1 < len(sources) && (code.Main != nil || len(code.Declarations) > 0) {
			memory.Program(packages.find, code.Main)
		}
	}
	if c.Fault == nil {
		c.Whole = programOf(&memory, code.Main, packages)
		c.Least = programOf(neededBy(code, memory), code.Main, packages)
	}
	return c
}

// neededBy returns a cell's own declarations, and the others that it depends on.
func neededBy(code cells.Code, memory cells.Memory) *cells.Memory {
	cell := cells.Declaration{Names: []string{"main"}}
	if code.Main != nil {
		cell.Uses = slices.Clone(code.Main.Uses)
	}
	for _, d := range code.Declarations {
		cell.Uses = slices.Concat(cell.Uses, d.Uses, d.Names)
	}
	memory.Declarations = append(slices.Clone(memory.Declarations), cell)
	needed := memory.Needed("main")
	needed.Declarations = needed.Declarations[:len(needed.Declarations)-1]
	needed.Add(cells.Code{Declarations: slices.DeleteFunc(slices.Clone(code.Declarations), func(d cells.Declaration) bool {
		_, taken := needed.Find(d.Names[0])
		return taken
	})})
	return needed
}

const noSuchPackage = "there is no package %q here: the site has the course's packages, part of gonum, " +
	"and the standard library without its networks, ciphers, databases and images"

func programOf(memory *cells.Memory, main *cells.Declaration, packages catalogue) program {
	composed := memory.Program(packages.find, main)
	p := program{Source: composed.Source(), Imports: []string{}}
	for _, i := range composed.Imports {
		p.Imports = append(p.Imports, packages.lightest(i, composed))
		if _, known := packages[i.Path]; !known {
			p.Missing = &cells.Error{Cell: i.Cell, Line: i.Line, Cause: fmt.Sprintf(noSuchPackage, i.Path)}
		}
	}
	return p
}
