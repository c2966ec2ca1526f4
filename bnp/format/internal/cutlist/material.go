package cutlist

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/format/internal/sheet"
)

// byTitles is the value of --material-column that makes each section a material.
const byTitles = "titles"

var crossSection = regexp.MustCompile(`(?i)\d"? ?[x×] ?\d|[ø⌀φ] ?\d|^(ipe|he[abm]|upn)\d`)

// isMaterial reports whether text names a section, such as 40x40, or a common material.
func isMaterial(text string) bool {
	return len(text) < 200 && (crossSection.MatchString(text) || slices.ContainsFunc(words(text), materials.has))
}

// A section is the rows below a title.
type section struct {
	title    string
	line     int
	material string       // if the title says so, as "Profile: 40x40" does
	unit     measure.Unit // if it says so, as "All sizes in cm" does
	isStock  bool
}

func sectionOf(row sheet.Row) section {
	s := section{title: row.Text(), line: row.Line}
	label, value := s.title, ""
	if first := row.At(row.First()); row.Filled() > 1 {
		label, value = first, strings.TrimSpace(strings.TrimPrefix(s.title, first))
	} else if before, after, found := strings.Cut(s.title, ":"); found {
		label, value = before, strings.TrimSpace(after)
	}
	if p := parse(s.title); p.has(length|size|unitWord) && !hasDigit(s.title) {
		s.unit = p.unit
	}
	if p := parse(label); p.only(material) {
		s.material = value
	} else {
		s.isStock = value == "" && p.has(stock) && p.unknown < 2 && !p.has(cut|name)
	}
	return s
}

// enter starts a section. One that names no material or unit keeps that of the one before.
func (t *table) enter(row sheet.Row) {
	next := sectionOf(row)
	next.material, next.unit = cmp.Or(next.material, t.section.material), cmp.Or(next.unit, t.section.unit)
	t.section = next
}

// materialIn returns a row's material, from its own cells and from its section.
func (t *table) materialIn(row sheet.Row) (string, error) {
	var parts []string
	switch {
	case t.options.MaterialColumn == byTitles:
		if t.section.title == "" {
			return "", input.Fault(row.Line, "this row has no title above it, which --material-column titles needs")
		}
		t.Columns["material"] = "the sections' titles"
		return t.section.title, nil
	case t.options.MaterialColumn == "" && t.section.material != "":
		if parts = append(parts, t.section.material); len(t.materials) == 0 {
			t.Columns["material"] = "the sections' titles"
		}
	case t.options.MaterialColumn == "" && len(t.materials) == 0:
		if err := t.checkTitle(); err != nil {
			return "", err
		}
	}
	own := len(parts)
	for k, c := range t.materials {
		text := row.At(c.index)
		if ditto.has(text) || text == "" && row.Has(c.index, sheet.Continued) {
			text = t.lastMaterial[k]
		}
		if t.lastMaterial[k] = text; text != "" {
			parts = append(parts, text)
		} else if t.options.MaterialColumn == "" && (len(parts) == own && k == len(t.materials)-1 || 2*len(c.cells) > len(t.size.cells) || t.headsGroups(c)) {
			return "", input.Fault(row.Line, "the material is missing in the column %s: fill it in, or say --material-column %q if a blank is a material of its own, or --material-column none if all are the same",
				c.quoted(), strings.Join(texts(t.materials, (*column).title), ","))
		}
	}
	return strings.Join(parts, ", "), nil
}

// headsGroups reports whether a column with blanks is filled in its first row, as one
// is that names each material only once.
func (t *table) headsGroups(c *column) bool {
	first := slices.IndexFunc(t.body, hasNumbers)
	return first >= 0 && t.body[first].At(c.index) != ""
}

// checkTitle stops when pieces come under a second title, and both may be materials.
// Titles that do not look like it get a warning.
func (t *table) checkTitle() error {
	s, first := t.section, t.firstSection
	if first.line == 0 {
		t.firstSection = s
	}
	if first.line == 0 || s.line == t.checkedLine || draft.MaterialKey(first.title) == draft.MaterialKey(s.title) {
		return nil
	}
	if t.checkedLine == 0 {
		t.Warn(0,
			"pieces under different titles, such as %s, may share a bar: if they must not, "+
				"say --material-column titles", input.Quoted(s.title))
	}
	if t.checkedLine = s.line; !isMaterialOrShape(s.title) {
		return nil
	}
	if t.firstSection = s; !isMaterialOrShape(first.title) {
		return nil
	}
	return input.Fault(s.line,
		"the titles %s and %s may be materials: say --material-column titles if they are, "+
			"or --material-column none if their pieces may share a bar", input.Quoted(first.title), input.Quoted(s.title))
}

func isMaterialOrShape(title string) bool {
	return isMaterial(title) || slices.ContainsFunc(words(title), shapes.has)
}
