package model

import (
	"math"
	"slices"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/lp"
)

// This file reads the parts of an LP file's statements: numbers, sums and relations.

// variable returns the position of a variable, which it makes if need be.
func (r *lpReader) variable(name string) int {
	j, known := r.columns[name]
	if !known {
		j = len(r.Variables)
		r.columns[name], r.Variables = j, append(r.Variables, lp.Variable{Name: strings.Clone(name), Upper: lp.Inf})
	}
	return j
}

func (r *lpReader) sign() float64 {
	sign := 1.0
	for r.peek(0).kind == signToken {
		if r.next().text == "-" {
			sign = -sign
		}
	}
	return sign
}

func isInfinity(t token) bool {
	return strings.EqualFold(t.text, "inf") || strings.EqualFold(t.text, "infinity")
}

// constant reads a number with its sign.
func (r *lpReader) constant() (float64, error) {
	sign, t := r.sign(), r.next()
	if isInfinity(t) {
		return sign * lp.Inf, nil
	} else if t.kind != numberToken {
		return 0, expected("a number (variables belong on the left)", t)
	}
	value, err := parseReal(input.Cell{Line: t.line, Text: t.text})
	return orInfinite(sign * value), err
}

// expression reads a sum. It adds up the terms of a variable that comes twice.
func (r *lpReader) expression() (terms lp.Vector, constant float64, err error) {
	place := map[int]int{}
	for first := true; first || r.peek(0).kind == signToken; first = false {
		coef, t := r.sign(), r.peek(0)
		if t.kind == numberToken || isInfinity(t) {
			value, err := r.constant()
			if err != nil {
				return nil, 0, err
			}
			if coef *= value; r.peek(0).text == "*" && r.peek(1).kind == nameToken {
				r.next()
			} else if r.peek(0).kind != nameToken || r.peek(0).line > t.line && r.atSection() || r.peek(1).kind == colonToken || r.startsSection() {
				constant += coef
				continue
			}
		}
		name := r.next()
		if name.kind != nameToken || strings.ContainsAny(name.text[:1], ",./(;") {
			return nil, 0, expected("a number or a variable", name)
		}
		j := r.variable(name.text)
		if _, known := place[j]; !known {
			place[j], terms = len(terms), append(terms, lp.Term{Index: j})
		}
		if terms[place[j]].Coef += coef; math.Abs(terms[place[j]].Coef) >= infinity {
			return nil, 0, input.Fault(name.line, "the coefficient of %s is too large: it would be infinite",
				input.Quoted(name.text))
		}
	}
	return slices.DeleteFunc(terms, func(t lp.Term) bool { return t.Coef == 0 }), constant, nil
}

// startsSection is for the middle of a line, where only "subject to" is surely no variable.
func (r *lpReader) startsSection() bool {
	section, _ := r.keyword()
	return section == constraintSection
}

// narrow applies "expression relation value" to a pair of bounds.
func narrow(lower, upper *float64, relation string, value float64) {
	if relation != ">" {
		*upper = value
	}
	if relation != "<" {
		*lower = value
	}
}

var mirrored = map[string]string{"<": ">", ">": "<", "=": "="}

// startsWithBound reports whether a number and a relation come next, as in 2 <= x.
func (r *lpReader) startsWithBound() bool {
	k := 0
	for k < 2 && r.peek(k).kind == signToken {
		k++
	}
	return (r.peek(k).kind == numberToken || isInfinity(r.peek(k))) && r.peek(k+1).kind == relationToken
}

// between reads what stands around an expression or a variable: a bound before it, one
// after it, or both. It applies them to the bounds that middle returns.
func (r *lpReader) between(middle func() (lower, upper *float64, err error)) error {
	line, left, relation := r.peek(0).line, 0.0, ""
	if r.startsWithBound() {
		var err error
		if left, err = r.constant(); err != nil {
			return err
		}
		relation = r.next().text
	}
	lower, upper, err := middle()
	if err != nil {
		return err
	}
	if relation != "" {
		narrow(lower, upper, mirrored[relation], left)
	}
	if right := r.peek(0); right.kind == relationToken {
		if relation != "" && (r.peek(0).text != relation || relation == "=") {
			return input.Fault(right.line, "the two relations of a range must both be <= or both be >=")
		}
		r.next()
		line = r.peek(0).line
		value, err := r.constant()
		if err != nil {
			return err
		}
		narrow(lower, upper, right.text, value)
	} else if relation == "" {
		return expected("+, -, <=, >= or =", right)
	}
	if *lower == lp.Inf || *upper == -lp.Inf {
		return input.Fault(line, "no finite value is within this bound")
	}
	return nil
}
