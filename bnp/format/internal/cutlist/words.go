package cutlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/branchprice/bnp/format/internal/measure"
)

var spellOut = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "#", " no ", "°", "o", "ø", " diameter ",
	"⌀", " diameter ", "φ", " diameter ", "σ", " total ", "∑", " total ", "'t", "t", "'d", "d")

// words cuts text into words without case or accents.
func words(text string) []string {
	text = strings.ToLower(text[:min(len(text), 200)])
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || r == '#' || r == '\'' }) {
		text = strings.Map(func(r rune) rune {
			if unicode.Is(unicode.Mn, r) {
				return -1
			}
			return r
		}, norm.NFD.String(spellOut.Replace(norm.NFKC.String(text))))
	}
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// key is equal for two spellings of one cell.
func key(cell string) string {
	return cmp.Or(strings.Join(words(cell), ""), strings.TrimSpace(cell))
}

// sensesOf looks a word up, whole or as a compound such as cutlength or Gesamtlänge.
func sensesOf(word string) sense {
	word = strings.TrimRight(word, "0123456789")
	if s, known := vocabulary[word]; known || len(word) > 30 {
		return s
	}
	for k := 3; k < len(word)-1; k++ {
		head, tail := cmp.Or(vocabulary[word[:k]], vocabulary[strings.TrimSuffix(word[:k], "s")]), vocabulary[word[k:]]
		switch {
		case head != 0 && tail != 0:
			return head | tail
		case head != 0 && measure.UnitNamed(word[k:]) != "":
			return head
		case slices.Contains([]string{"length", "laenge", "gewicht", "breite", "menge", "anzahl", "nummer", "preis"}, word[k:]):
			return tail
		}
	}
	return 0
}

// A phrase is what the words of a header or a label come to.
type phrase struct {
	senses  sense
	words   []string
	unit    measure.Unit // if it names exactly one
	unknown int          // how many words are neither in the vocabulary nor units
}

func (p phrase) has(s sense) bool { return p.senses&s != 0 }

// only reports whether the phrase has some of these senses, and nothing else to say.
func (p phrase) only(s sense) bool { return p.has(s) && p.senses&^(s|filler) == 0 && p.unknown == 0 }

// parse reads a header or a label. What stands in brackets may give a unit or qualify
// the rest, but no more: "Length (incl. kerf)" is a length.
func parse(text string) (p phrase) {
	text = text[:min(len(text), 200)]
	outside, inside := text, ""
	if at := strings.IndexAny(text, "(["); at > 0 {
		outside, inside = text[:at], text[at:]
	}
	p.words = words(outside)
	for _, word := range p.words {
		s := sensesOf(word)
		if p.senses |= s; s == 0 && measure.UnitNamed(word) == "" {
			p.unknown++
		}
	}
	for _, word := range words(inside) {
		p.senses |= sensesOf(word) & (total | each | cut | stock)
	}
	p.unit = unitIn(text)
	return p
}

// unitIn finds the unit in headers such as "Length (in)", "Length in mm" and "length_cm".
func unitIn(text string) (unit measure.Unit) {
	all := words(text)
	for k, word := range all {
		named := measure.UnitNamed(word)
		if rest := strings.TrimPrefix(word, "length"); named == "" && rest != word {
			named = measure.UnitNamed(rest)
		}
		if named == "" || word == "in" && k < len(all)-1 {
			continue
		}
		if unit != "" && unit != named {
			return ""
		}
		unit = named
	}
	if mark := strings.TrimRight(text, ")] "); unit == "" &&
		(strings.HasSuffix(mark, `"`) || strings.HasSuffix(mark, "'")) {
		return measure.UnitNamed(mark[len(mark)-1:])
	}
	return unit
}

// A role is what a header says that its column holds.
type role int

const (
	unknownRole role = iota
	unrelatedRole
	totalRole
	stockRole
	varietyRole
	nameRole
	materialRole
	unitRole
	switchRole
	numberRole // quantities or positions: the cells must tell
	quantityRole
	// The rest may be the size. A later one outranks an earlier one.
	widthRole // or weight
	sizeRole
	lengthRole
	cutLengthRole
)

func (r role) mayBeSize() bool { return r >= widthRole }

// role applies the rules by which words combine, the strongest first.
func (p phrase) role() role {
	measured := p.has(length | size | width | weight)
	isProduct := p.has(length) && p.has(quantity) && slices.Contains(p.words, "x") // "Length x Qty"
	isTotal := p.has(total) && !p.has(each) || isProduct
	startsWithNumber := p.has(number) && len(p.words) > 1 && sensesOf(p.words[0])&(number|total) != 0
	countsThem := startsWithNumber && // "Number of pieces"
		(p.has(counted|wanted|each|total) || slices.Contains([]string{"of", "de"}, p.words[1]))
	isPiecesEach := p.has(each) && p.has(counted) && !p.has(unitWord)
	switch {
	case len(p.words) > 8:
		return unknownRole
	case p.has(unrelated):
		return unrelatedRole
	case p.has(stock) && (p.has(length|quantity|counted) || p.only(stock) && p.unit != ""):
		return stockRole
	case measured && isTotal:
		return totalRole
	case p.has(quantity) || countsThem || !measured && isPiecesEach:
		return quantityRole
	case p.has(length) && p.has(cut):
		return cutLengthRole
	case p.has(length):
		return lengthRole
	case p.has(width | weight):
		return widthRole
	case p.has(material) && slices.ContainsFunc(p.words, measure.IsNumber): // "Ø 12" stands over that material's quantities
		return unknownRole
	case p.has(material | stock),
		p.has(size) && p.has(variety),
		p.has(size) && slices.ContainsFunc(p.words, func(w string) bool { return w == "bar" || w == "rebar" }):
		return materialRole
	case p.has(variety) && !p.has(name):
		return varietyRole
	case p.has(size):
		return sizeRole
	case p.has(enabled | disabled):
		return switchRole
	case p.has(initial) && p.unknown == 0 && !p.has(name|reference|number|counted):
		if isTotal {
			return totalRole
		}
		return sizeRole
	case p.only(unitWord|each) && p.has(unitWord) && p.unit == "":
		return unitRole
	case p.has(counted) && !p.has(name|number), p.only(wanted|total) && p.has(wanted):
		return quantityRole
	case p.has(name | reference):
		return nameRole
	case p.only(number | counted):
		return numberRole
	case p.has(number):
		return nameRole
	case p.unit != "" && isTotal:
		return totalRole
	case p.unit != "" && p.unknown == 0:
		return sizeRole
	}
	return unknownRole
}
