// Package model reads optimisation models: MPS and CPLEX LP files, GCG's
// decompositions, and OR-Library's set partitioning instances.
package model

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
	"example.com/branchprice/bnp/lp"
)

// A Model is a program, and what its reader found doubtful.
type Model struct {
	lp.Problem
	Warnings []string
}

const maxWarnings = 20

func (m *Model) warn(line int, format string, args ...any) {
	if len(m.Warnings) < maxWarnings {
		m.Warnings = append(m.Warnings, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
	}
}

// Read reads an LP file or an MPS file, whichever the first word says that it is.
// If that says neither, the name decides.
func Read(name, text string) (*Model, error) {
	isLP := strings.HasSuffix(strings.TrimSuffix(strings.ToLower(name), ".gz"), ".lp")
	for line := range strings.Lines(text) {
		first := strings.ToLower(strings.TrimSpace(line[:min(len(line), 200)]))
		if first == "" {
			continue
		}
		for _, start := range []string{`\`, "/*", "//", "min", "max", "*", "name", "rows", "objs"} {
			if strings.HasPrefix(first, start) {
				isLP = strings.ContainsAny(start[:1], `\/m`)
			}
		}
		break
	}
	if isLP {
		return ReadLP(text)
	}
	return ReadMPS(text)
}

var fortranExponent = strings.NewReplacer("D", "e", "d", "e")

// parseReal reads a coefficient.
func parseReal(c input.Cell) (float64, error) {
	text := c.Text
	if !strings.Contains(text, ".") && measure.NotationOf(text) == measure.Comma {
		text = strings.Replace(text, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(fortranExponent.Replace(text), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, input.Fault(c.Line, "the number %s would overflow", input.Quoted(c.Text))
	case err != nil || math.IsNaN(value) || strings.ContainsAny(text, "xX_"):
		return 0, input.Fault(c.Line, "%s is not a number", input.Quoted(c.Text))
	}
	return value, nil
}

// infinity is the size from which both formats take a number for infinite.
const infinity = 1e30

func orInfinite(value float64) float64 {
	if math.Abs(value) >= infinity {
		return math.Copysign(lp.Inf, value)
	}
	return value
}
