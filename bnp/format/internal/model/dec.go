package model

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/lp"
)

// A .dec file is a row of sections, each a keyword and the words up to the next. As in
// GCG's own reader, words before the first keyword or around a setting mean nothing.

type decSection int

const (
	preamble decSection = iota
	setting
	blockCount
	blockRows
	masterRows
	blockVariables
	otherVariables
)

var decKeywords = map[string]decSection{
	"PRESOLVED": setting, "INCOMPLETE": setting, "CONSDEFAULTMASTER": setting, "NBLOCKS": blockCount,
	"BLOCK": blockRows, "BLOCKCONS": blockRows, "BLOCKCONSS": blockRows, "MASTERCONS": masterRows, "MASTERCONSS": masterRows,
	"BLOCKVAR": blockVariables, "BLOCKVARS": blockVariables, "MASTERVAR": otherVariables, "MASTERVARS": otherVariables,
	"STATICVAR": otherVariables, "STATICVARS": otherVariables, "LINKINGVAR": otherVariables, "LINKINGVARS": otherVariables,
}

type decReader struct {
	problem   *lp.Problem
	rows      map[string]int
	variables map[string]bool

	section   decSection
	keyword   input.Cell
	block     int // of the section, or -1 while its number is still to come
	count     input.Cell
	presolved bool

	blocks  map[int][]int
	placed  map[int]input.Cell // where a block lists each of its constraints
	linking map[int]bool
}

// ReadDec reads GCG's description of a decomposition of p, and returns the constraints
// of each block.
func ReadDec(text string, p *lp.Problem) ([][]int, error) {
	d := decReader{
		problem:   p,
		rows:      map[string]int{},
		variables: map[string]bool{},
		blocks:    map[int][]int{},
		placed:    map[int]input.Cell{},
		linking:   map[int]bool{},
	}
	for i, c := range p.Constraints {
		d.rows[c.Name] = i
	}
	for _, v := range p.Variables {
		d.variables[v.Name] = true
	}
	lines, err := input.Records(text, d.split)
	if err != nil {
		return nil, err
	}
	for _, word := range input.Cells(lines) {
		if err := d.read(word); err != nil {
			return nil, err
		}
	}
	if d.section == preamble {
		return nil, input.Fault(lines[0].Line, "expected PRESOLVED, NBLOCKS, BLOCK or MASTERCONSS, but found %s",
			input.Quoted(lines[0].Fields[0]))
	}
	if err := d.endSection(); err != nil {
		return nil, err
	}
	return d.finish()
}

func (d *decReader) isName(word string) bool {
	_, isRow := d.rows[word]
	return word != "" && (isRow || d.variables[word])
}

func (d *decReader) split(line string) (words []string) {
	line, _, _ = strings.Cut(line, `\`)
	if whole := strings.TrimSpace(line); d.isName(whole) { // fixed MPS lets a name contain spaces
		return []string{whole}
	}
	for word := range strings.FieldsSeq(line) {
		if d.isName(word) {
			words = append(words, word)
		} else {
			words = append(words, strings.FieldsFunc(word, func(r rune) bool { return r == ':' || r == '=' })...)
		}
	}
	return words
}

func (d *decReader) read(word input.Cell) error {
	i, isRow := d.rows[word.Text]
	number, err := strconv.ParseUint(word.Text, 10, 31)
	next, isKeyword := decKeywords[strings.ToUpper(word.Text)]
	switch {
	case d.block < 0:
		if err != nil {
			return d.endSection()
		}
		if d.block = int(number); d.section == blockRows && d.blocks[d.block] == nil {
			d.blocks[d.block] = []int{}
		}
	case isRow && d.section == masterRows:
		d.linking[i] = true
	case isRow && d.section == blockRows:
		if _, twice := d.placed[i]; (twice || d.linking[i]) && len(d.problem.Constraints[i].Terms) > 0 {
			return input.Fault(word.Line, "the constraint %s is listed twice", input.Quoted(word.Text))
		} else if !twice {
			d.placed[i], d.blocks[d.block] = word, append(d.blocks[d.block], i)
		}
	case isKeyword:
		err := d.endSection()
		if d.section, d.keyword = next, word; next == blockRows || next == blockVariables {
			d.block = -1
		}
		return err
	case d.section == blockRows || d.section == masterRows:
		return d.unknown(word, "constraint")
	case d.section >= blockVariables: // the constraints decide where each variable belongs
		if !d.variables[word.Text] && !d.presolved {
			return d.unknown(word, "variable")
		}
	case d.section == blockCount && err == nil:
		if d.count.Line > 0 {
			return input.Fault(word.Line, "NBLOCKS has a second number, %s", word.Text)
		}
		d.count = word
	case strings.EqualFold(d.keyword.Text, "PRESOLVED") && word.Text == "1":
		d.presolved = true
	}
	return nil
}

func (d *decReader) endSection() error {
	if d.block < 0 || d.section == blockCount && d.count.Line == 0 {
		return input.Fault(d.keyword.Line, "%s needs a whole number after it, below 2^31",
			strings.ToUpper(d.keyword.Text))
	}
	return nil
}

func (d *decReader) unknown(word input.Cell, kind string) error {
	err := input.Fault(word.Line, "the model has no %s called %s", kind, input.Quoted(word.Text))
	if d.presolved {
		return input.WithHint(err, "names that exist only in a PRESOLVED model are not supported")
	}
	return err
}

func (d *decReader) finish() ([][]int, error) {
	if count, _ := strconv.Atoi(d.count.Text); d.count.Line > 0 && count < len(d.blocks) {
		return nil, input.Fault(d.count.Line, "NBLOCKS says %s, but the file has %d blocks", d.count.Text,
			len(d.blocks))
	}
	blocks, blockOf := [][]int{}, map[int]int{}
	for _, number := range slices.Sorted(maps.Keys(d.blocks)) {
		rows := slices.DeleteFunc(d.blocks[number], func(i int) bool { return d.linking[i] })
		for _, i := range rows {
			for _, t := range d.problem.Constraints[i].Terms {
				if other, known := blockOf[t.Index]; known && other != number {
					return nil, input.Fault(d.placed[i].Line,
						"the variable %s is in blocks %d and %d: linking variables are not supported, "+
							"so make %s a master constraint", input.Quoted(d.problem.VariableName(t.Index)), other, number,
						input.Quoted(d.placed[i].Text))
				}
				blockOf[t.Index] = number
			}
		}
		blocks = append(blocks, rows)
	}
	return blocks, nil
}
