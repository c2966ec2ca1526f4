package cells

import (
	"slices"
	"strings"
)

// Memory is what the cells so far have declared.
type Memory struct {
	Imports      []Import
	Declarations []Declaration
}

// Add takes in a cell's declarations, in place of earlier ones with the same names.
func (m *Memory) Add(code Code) {
	for _, i := range code.Imports {
		m.Imports = append(slices.DeleteFunc(m.Imports, func(old Import) bool {
			return old.Name == i.Name && (old.Path == i.Path || i.Name != "_" && i.Name != ".")
		}), i)
	}
	for _, d := range code.Declarations {
		m.Declarations = append(slices.DeleteFunc(m.Declarations, func(old Declaration) bool {
			return slices.ContainsFunc(old.Names, func(name string) bool { return name != "_" && slices.Contains(d.Names, name) })
		}), d)
	}
}

// Find returns the declaration of a name.
func (m *Memory) Find(name string) (Declaration, bool) {
	at := slices.IndexFunc(m.Declarations, func(d Declaration) bool { return slices.Contains(d.Names, name) })
	if at < 0 {
		return Declaration{}, false
	}
	return m.Declarations[at], true
}

// Needed returns the part of the memory that the declaration of a name depends on,
// that one included. A type brings its methods, and a variable the init functions that
// mention it.
func (m *Memory) Needed(name string) *Memory {
	wanted, taken := map[string]bool{name: true}, make([]bool, len(m.Declarations))
	for grew := true; grew; {
		grew = false
		for k, d := range m.Declarations {
			if !taken[k] && (slices.ContainsFunc(d.Names, func(n string) bool { return n != "_" && wanted[strings.Split(n, ".")[0]] }) || m.initialises(d, wanted)) {
				taken[k], grew = true, true
				for _, used := range d.Uses {
					wanted[used] = true
				}
			}
		}
	}
	needed := &Memory{}
	for k, d := range m.Declarations {
		if taken[k] {
			needed.Declarations = append(needed.Declarations, d)
		}
	}
	for _, i := range m.Imports {
		if wanted[i.Name] || i.Name == "." {
			needed.Imports = append(needed.Imports, i)
		}
	}
	return needed
}

func (m *Memory) initialises(d Declaration, wanted map[string]bool) bool {
	return (d.Names[0] == "init" || strings.HasPrefix(d.Names[0], "init_")) && slices.ContainsFunc(d.Uses, func(name string) bool {
		used, _ := m.Find(name)
		return wanted[name] && strings.HasPrefix(used.Text, "var ")
	})
}
