package runner

import (
	"regexp"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/cells"
)

// Linking is what takes the time, so programs share a binary wherever that cannot change what
// any of them means. The cells of a chapter mostly can: each has the declarations of the one
// before it, and a few more. This file decides which may share, and merge.go writes their source.

// A member is a program, with its place among those that are being built.
type member struct {
	cells.Program
	place int
	// meanings has, for each name that the program uses, declares or imports, what the name
	// stands for. That of a built-in name, or of one that is missing, is "".
	meanings map[string]string
	methods  map[string]bool // as Type.Name
	nameless []string        // its blank and dot imports
	alone    bool            // it shares with no other
}

// aliasDeclaration matches a type whose methods belong to another.
var aliasDeclaration = regexp.MustCompile(`^type \w+\s*=`)

func newMember(p cells.Program, place int) member {
	m := member{Program: p, place: place, meanings: map[string]string{}, methods: map[string]bool{}}
	for _, d := range append(slices.Clip(p.Declarations), p.Main) {
		for _, used := range d.Uses {
			if !strings.Contains(used, ".") {
				m.meanings[used] = ""
			}
		}
	}
	for _, i := range p.Imports {
		if i.IsNameless() {
			m.nameless = append(m.nameless, i.Name+i.Path)
		} else {
			m.meanings[i.Name] = "import " + i.Path
		}
	}
	for _, d := range p.Declarations {
		for _, name := range d.Names {
			m.declare(name, d)
		}
	}
	for method := range m.methods {
		receiver, _, _ := strings.Cut(method, ".")
		_, text, _ := strings.Cut(strings.TrimSpace(m.meanings[receiver]), "\n")
		m.alone = m.alone || text == "" || aliasDeclaration.MatchString(text)
	}
	return m
}

func (m *member) declare(name string, d cells.Declaration) {
	if name == "_" {
		return
	}
	// A name that is both imported and declared is an error, which the program's own build reports.
	m.alone = m.alone || m.meanings[name] != ""
	m.meanings[name] = d.Source()
	if strings.Contains(name, ".") {
		m.methods[name] = true
	}
}

// canShareWith reports whether two programs would each mean the same with the other's
// declarations beside its own.
func (m member) canShareWith(other member) bool {
	if m.alone || other.alone || !slices.Equal(m.nameless, other.nameless) {
		return false
	}
	for name, meaning := range m.meanings {
		if theirs, known := other.meanings[name]; known && theirs != meaning {
			return false
		}
	}
	return !m.wouldGainAMethod(other) && !other.wouldGainAMethod(m)
}

// wouldGainAMethod reports whether the other program has more methods for one of m's types.
// One such as String changes what a program prints, though the program never mentions it.
func (m member) wouldGainAMethod(other member) bool {
	for method := range other.methods {
		receiver, _, _ := strings.Cut(method, ".")
		if _, known := m.meanings[receiver]; known && !m.methods[method] {
			return true
		}
	}
	return false
}

// A batch is programs that share one binary.
type batch []member

// batchesOf puts each program into the first batch that can take it.
func batchesOf(programs []cells.Program) (batches []batch) {
	for place, p := range programs {
		next := newMember(p, place)
		clashes := func(m member) bool { return !m.canShareWith(next) }
		k := slices.IndexFunc(batches, func(b batch) bool { return !slices.ContainsFunc(b, clashes) })
		if k < 0 {
			batches = append(batches, batch{next})
		} else {
			batches[k] = append(batches[k], next)
		}
	}
	return batches
}
