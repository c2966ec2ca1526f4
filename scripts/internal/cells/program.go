package cells

import (
	"fmt"
	"slices"
	"strings"
)

// A Program is what one cell runs.
type Program struct {
	Imports      []Import      // only those that it uses
	Declarations []Declaration // in the order of their names, which is how GoNB sets them up
	Main         Declaration
}

// A Finder returns the paths of the packages that a program uses and does not import.
type Finder func(source string) []string

// Program returns the program with this main, which may be nil. Its imports are the
// remembered ones that it uses, and any more that find comes up with. Those are
// remembered from then on.
func (m *Memory) Program(find Finder, main *Declaration) Program {
	p := Program{
		Declarations: slices.SortedStableFunc(slices.Values(m.Declarations), ByName),
		Main:         Declaration{Text: "func main() {}", Line: 1},
	}
	if main != nil {
		p.Main = *main
	}
	qualifiers := p.qualifiers()
	p.Imports = m.importsFor(qualifiers)
	if slices.ContainsFunc(qualifiers, m.lacks) {
		for _, path := range find(p.Source()) {
			m.Imports = append(m.Imports, Import{PackageName(path), path, p.Main.Cell, p.Main.Line})
		}
		p.Imports = m.importsFor(qualifiers)
	}
	return p
}

// ByName orders declarations as a program has them.
func ByName(a, b Declaration) int { return strings.Compare(a.Names[0], b.Names[0]) }

// qualifiers lists the names that stand before a dot: packages, and top-level variables and types.
func (p Program) qualifiers() (names []string) {
	for _, d := range append(slices.Clip(p.Declarations), p.Main) {
		for _, used := range d.Uses {
			if qualifier, _, found := strings.Cut(used, "."); found && qualifier != "" {
				names = append(names, qualifier)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (m *Memory) importsFor(qualifiers []string) []Import {
	return slices.DeleteFunc(slices.Clone(m.Imports), func(i Import) bool {
		return !i.IsNameless() && !slices.Contains(qualifiers, i.Name)
	})
}

// IsNameless reports whether the import is a blank or a dot one, which no code mentions.
func (i Import) IsNameless() bool { return i.Name == "_" || i.Name == "." }

// lacks reports whether a name is neither declared nor imported.
func (m *Memory) lacks(name string) bool {
	_, declared := m.Find(name)
	return !declared && !slices.ContainsFunc(m.Imports, func(i Import) bool { return i.Name == name })
}

// Source returns the program as a Go file.
func (p Program) Source() string {
	var b strings.Builder
	b.WriteString("package main\n")
	for _, i := range p.Imports {
		b.WriteString(i.Source())
	}
	for _, d := range p.Declarations {
		b.WriteString(d.Source())
	}
	b.WriteString(p.Main.Source())
	return b.String()
}

// Source returns the import under a line that tells the compiler where it came from.
func (i Import) Source() string {
	return fmt.Sprintf("//line cell-%d:%d\nimport %s %q\n", i.Cell, i.Line, i.Name, i.Path)
}

// Source returns the declaration under a line that tells the compiler where it came from.
func (d Declaration) Source() string {
	return fmt.Sprintf("\n//line cell-%d:%d\n%s\n", d.Cell, d.Line, d.Text)
}
