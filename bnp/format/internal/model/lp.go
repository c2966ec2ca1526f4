package model

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/lp"
)

type lpReader struct {
	Model
	scanner
	columns   map[string]int
	rows      map[string]bool
	binaries  []int
	upperLine map[int]int // where each variable got its upper bound
	hasLower  map[int]bool
}

var (
	problemName = regexp.MustCompile(`(?mi)^\\\*? *Problem(?: name)?: *(\S+)`)
	lpSolveLine = regexp.MustCompile(`(?mi)^\s*(/\*|(min|max)\w*:.*;\s*$)`)
)

// ReadLP reads a linear or integer program in CPLEX's LP format.
func ReadLP(text string) (*Model, error) {
	r := &lpReader{
		scanner:   scanner{text: text, line: 1},
		columns:   map[string]int{},
		rows:      map[string]bool{},
		upperLine: map[int]int{},
		hasLower:  map[int]bool{},
	}
	head := text[:min(len(text), 2000)]
	if at := lpSolveLine.FindStringIndex(head); at != nil {
		return nil, input.Fault(1+strings.Count(head[:at[1]-1], "\n"),
			"this is lp_solve's format, which is not supported: write the model in CPLEX's LP format, or in MPS")
	}
	if match := problemName.FindStringSubmatch(head); match != nil && match[1] != `*\` {
		r.Name = match[1]
	}
	if err := r.objective(); err != nil {
		return nil, err
	}
	for {
		start := r.peek(0)
		section := r.enterSection()
		read := map[lpSection]func() error{
			constraintSection: r.constraint, boundSection: r.bound,
			generalSection: func() error { return r.integer(false) }, binarySection: func() error { return r.integer(true) },
			unsupportedSection: func() error {
				return input.Fault(start.line, "the section %s is not supported", input.Quoted(start.text))
			},
		}[section]
		if section == endSection {
			return r.finish(start)
		} else if read == nil {
			return nil, expected("+, -, or a section such as Subject To, Bounds, General, Binary or End", start)
		}
		for !r.atSection() {
			if err := read(); err != nil {
				return nil, err
			}
		}
	}
}

func expected(what string, found token) error {
	switch {
	case found.kind == endOfFile:
		return input.Fault(found.line, "expected %s, but the file ends", what)
	case found.text == "->":
		return input.Fault(found.line, "indicator constraints are not supported")
	case found.kind == otherToken:
		return input.Fault(found.line, "quadratic terms, and products of any kind, are not supported: found %s",
			input.Quoted(found.text))
	}
	return input.Fault(found.line, "expected %s, but found %s", what, input.Quoted(found.text))
}

func (r *lpReader) atSection() bool {
	section, _ := r.keyword()
	return section != noSection
}

func (r *lpReader) enterSection() lpSection {
	section, tokens := r.keyword()
	for range tokens {
		r.next()
	}
	if tokens > 0 && r.peek(0).kind == colonToken {
		r.next()
	}
	return section
}

// label reads the name before a colon, if there is one.
func (r *lpReader) label() (name string) {
	if first := r.peek(0); first.kind <= numberToken && r.peek(1).kind == colonToken {
		name = r.next().text
		r.next()
	}
	return name
}

func (r *lpReader) objective() error {
	start := r.peek(0)
	section := r.enterSection()
	if start.kind == endOfFile {
		return input.Fault(1, "the file is empty")
	} else if section != minimiseSection && section != maximiseSection {
		return expected("Minimize or Maximize", start)
	}
	r.Maximise = section == maximiseSection
	if !r.atSection() || r.peek(1).kind == colonToken {
		r.label()
	}
	if r.atSection() {
		return nil
	}
	terms, constant, err := r.expression()
	for _, t := range terms {
		r.Variables[t.Index].Cost = t.Coef
	}
	if r.Offset = constant; err == nil && math.Abs(constant) >= infinity {
		err = input.Fault(start.line, "the objective's constant is too large: it would be infinite")
	}
	return err
}

func (r *lpReader) constraint() error {
	start := r.peek(0)
	c, constant := lp.Constraint{Name: r.label(), Lower: -lp.Inf, Upper: lp.Inf}, 0.0
	if r.rows[c.Name] {
		return input.Fault(start.line, "the constraint %s is declared twice", input.Quoted(c.Name))
	}
	err := r.between(func() (_, _ *float64, err error) {
		if r.peek(0).kind != relationToken {
			c.Terms, constant, err = r.expression()
		}
		return &c.Lower, &c.Upper, err
	})
	// What follows on the line would otherwise pass for the start of the next constraint.
	if after := r.peek(0); err == nil && after.line == r.lastLine && !r.atSection() && r.peek(1).kind != colonToken {
		err = expected("the line to end after one number (variables belong on the left)", after)
	}
	if err == nil && !(math.Abs(constant) < infinity) {
		err = input.Fault(start.line, "the constant is too large: it would be infinite")
	}
	c.Lower, c.Upper, r.rows[c.Name] = c.Lower-constant, c.Upper-constant, c.Name != ""
	r.Constraints = append(r.Constraints, c)
	return err
}

// declared reads the name of a variable, outside the objective and the constraints.
func (r *lpReader) declared() (int, error) {
	name := r.next()
	if name.kind != nameToken {
		return 0, expected("a variable", name)
	}
	if _, known := r.columns[name.text]; !known {
		if strings.ContainsAny(name.text[len(name.text)-1:], ",;") || r.listsSeveral(name.text) {
			return 0, input.Fault(name.line,
				"no variable is called %s: part names with spaces, and give each its own bound",
				input.Quoted(name.text))
		}
		r.warn(name.line, "the variable %s is in no constraint, nor in the objective", input.Quoted(name.text))
	}
	return r.variable(name.text), nil
}

// listsSeveral recognises "x,y", which is one name in this format.
func (r *lpReader) listsSeveral(name string) bool {
	first, _, found := strings.Cut(name, ",")
	_, known := r.columns[first]
	return found && known
}

func (r *lpReader) bound() error {
	if strings.EqualFold(r.peek(1).text, "free") && r.peek(0).kind == nameToken {
		j, err := r.declared()
		if r.next(); err == nil {
			if r.Variables[j].Upper < lp.Inf { // CBC writes this for a variable that has only an upper bound
				r.warn(r.lastLine, "free removes the upper bound of %s too: to keep that, write -inf <= %s instead",
					input.Quoted(r.Variables[j].Name), input.Short(r.Variables[j].Name))
			}
			r.Variables[j].Lower, r.Variables[j].Upper, r.hasLower[j] = -lp.Inf, lp.Inf, true
		}
		return err
	}
	j, lower, upper := 0, math.NaN(), math.NaN()
	err := r.between(func() (_, _ *float64, err error) {
		j, err = r.declared()
		return &lower, &upper, err
	})
	if err != nil && len(r.Variables) > 0 && r.lastLine < input.LineOf(err) && r.peek(0).kind == nameToken {
		return input.Fault(r.lastLine, "%s is neither a section nor a bound", input.Quoted(r.Variables[j].Name))
	} else if err != nil {
		return err
	}
	if !math.IsNaN(lower) {
		r.Variables[j].Lower, r.hasLower[j] = lower, true
	}
	if !math.IsNaN(upper) {
		r.Variables[j].Upper, r.upperLine[j] = upper, r.lastLine
	}
	return nil
}

func (r *lpReader) integer(binary bool) error {
	j, err := r.declared()
	if err != nil {
		return err
	}
	if r.Variables[j].Integer = true; binary {
		r.binaries = append(r.binaries, j)
	}
	return nil
}

func (r *lpReader) finish(end token) (*Model, error) {
	switch {
	case len(r.Variables) == 0:
		return nil, input.Fault(end.line, "the model has no variables")
	case end.kind == endOfFile:
		r.warn(end.line, "the file ends without End, and may have been cut short")
	case r.peek(0).kind != endOfFile:
		r.warn(r.peek(0).line, "what follows End is ignored")
	}
	for _, j := range r.binaries {
		v := &r.Variables[j]
		v.Lower, v.Upper = max(v.Lower, 0), min(v.Upper, 1)
	}
	for j, v := range r.Variables {
		if v.Upper < 0 && !r.hasLower[j] {
			r.warn(r.upperLine[j],
				"%s has a negative upper bound, but its lower bound is still 0: write -inf <= %s to remove that",
				input.Quoted(v.Name), input.Short(v.Name))
		}
	}
	for i := range r.Constraints { // as CPLEX names them
		if name := fmt.Sprint("c", i+1); !r.rows[name] {
			r.Constraints[i].Name = cmp.Or(r.Constraints[i].Name, name)
		}
	}
	return &r.Model, nil
}
