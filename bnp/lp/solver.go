package lp

import (
	"fmt"
	"math"
	"slices"
)

// A Solver holds a linear program and the basis of its last solve.
// It is not safe for concurrent use.
//
// Inside, each constraint has a logical variable that equals its left-hand
// side, so the program reads Ax - s = 0 with bounds on every variable.
type Solver struct {
	// Tolerance is how negative a reduced cost must be to count: 1e-9 at first.
	Tolerance float64

	sign, offset float64
	vars         []variable
	entries      []entry   // the columns of all variables, one after another (thesis, 4.7)
	byRow        [][]entry // the same matrix by row, for the variables before indexed
	indexed      int
	structural   []int  // the caller's variables, as indices of vars
	logical      []int  // each constraint's variable, likewise
	seen         []bool // scratch for validation, one a row

	workspace
}

// A variable is scaled: the caller's value is scale times the solver's.
type variable struct {
	cost, lower, upper float64
	scale              float64
	start, end         int32 // its column, within entries
}

// An entry is a nonzero of a sparse column.
type entry struct {
	index int32
	next  int32 // used by the factorisation only
	value float64
}

// NewSolver returns a solver for the linear relaxation of p.
func NewSolver(p *Problem) (*Solver, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	s := &Solver{Tolerance: 1e-9, sign: p.Sign(), offset: p.Offset}
	columns := p.Columns()
	for i, scale := range rowScales(len(p.Constraints), columns) {
		s.addLogical(p.Constraints[i], scale)
	}
	for k, v := range p.Variables {
		s.addStructural(v, columns[k])
	}
	return s, nil
}

// Reset empties the program, and keeps the memory for the next one.
func (s *Solver) Reset() {
	s.vars, s.entries, s.seen = s.vars[:0], s.entries[:0], s.seen[:0]
	s.structural, s.logical = s.structural[:0], s.logical[:0]
	s.place, s.edge, s.basis = s.place[:0], s.edge[:0], s.basis[:0]
	s.sign, s.offset, s.indexed, s.factored, s.edgesValid, s.guard = 1, 0, 0, false, false, guard{}
}

// AddVariable appends a variable, given its coefficients in the constraints.
func (s *Solver) AddVariable(v Variable, column Vector) error {
	err := v.validate()
	if err == nil {
		err = column.validate(s.seen)
	}
	if err != nil {
		return fmt.Errorf("new variable: %w", err)
	}
	s.addStructural(v, column)
	return nil
}

// AddConstraints appends constraints. It takes time linear in the whole matrix,
// so add many at once.
func (s *Solver) AddConstraints(constraints ...Constraint) error {
	seen := make([]bool, len(s.structural))
	for _, c := range constraints {
		if err := c.Terms.validate(seen); err != nil {
			return fmt.Errorf("new constraint: %w", err)
		}
		if err := validateBounds(c.Lower, c.Upper); err != nil {
			return fmt.Errorf("new constraint: %w", err)
		}
	}
	added := make([][]entry, len(s.vars)+len(constraints))
	for _, c := range constraints {
		for _, t := range c.Terms {
			j := s.structural[t.Index]
			added[j] = append(added[j], entry{index: int32(len(s.logical)), value: t.Coef * s.vars[j].scale})
		}
		s.addLogical(c, 1)
	}
	// Each column moves back to make room for its new entries, the last one first.
	end := len(s.entries)
	for _, entries := range added {
		end += len(entries)
	}
	s.entries, s.indexed = slices.Grow(s.entries, end-len(s.entries))[:end], 0
	for j := len(s.vars) - 1; j >= 0; j-- {
		v, old := &s.vars[j], s.column(j)
		start := end - len(old) - len(added[j])
		copy(s.entries[start:], old)
		copy(s.entries[start+len(old):], added[j])
		v.start, v.end, end = int32(start), int32(end), start
	}
	return nil
}

// RemoveVariables deletes each variable k with drop[k] set; the others close
// ranks. The basis survives if none of them is basic.
func (s *Solver) RemoveVariables(drop []bool) {
	moved := make([]int, len(s.vars))
	for k, j := range s.structural {
		if drop[k] {
			moved[j] = -1
			s.factored = s.factored && s.place[j] != basic
		}
	}
	kept, end := 0, int32(0)
	s.indexed = 0
	for j, v := range s.vars {
		if moved[j] < 0 {
			continue
		}
		size := int32(copy(s.entries[end:], s.entries[v.start:v.end]))
		v.start, v.end, end = end, end+size, end+size
		s.vars[kept], s.place[kept], s.edge[kept] = v, s.place[j], s.edge[j]
		moved[j] = kept
		kept++
	}
	s.vars, s.place, s.edge, s.entries = s.vars[:kept], s.place[:kept], s.edge[:kept], s.entries[:end]
	for _, list := range []*[]int{&s.structural, &s.logical, &s.basis} {
		for k, j := range *list {
			(*list)[k] = moved[j]
		}
		*list = slices.DeleteFunc(*list, func(j int) bool { return j < 0 })
	}
}

// Bounds returns the bounds of variable k.
func (s *Solver) Bounds(k int) (lower, upper float64) {
	v := s.vars[s.structural[k]]
	return v.lower * v.scale, v.upper * v.scale
}

// SetBounds changes the bounds of variable k.
func (s *Solver) SetBounds(k int, lower, upper float64) {
	v := &s.vars[s.structural[k]]
	v.lower, v.upper = lower/v.scale, upper/v.scale
}

// SetCost changes the cost of variable k.
func (s *Solver) SetCost(k int, cost float64) {
	v := &s.vars[s.structural[k]]
	v.cost = s.sign * cost * v.scale
}

// IsBasic reports whether variable k is in the basis.
func (s *Solver) IsBasic(k int) bool { return s.place[s.structural[k]] == basic }

// IsSlack reports whether the slack of constraint i is in the basis.
func (s *Solver) IsSlack(i int) bool { return s.place[s.logical[i]] == basic }

// SetBasis suggests where the next solve starts: at these variables and the
// slacks of these constraints. Any lists will do. Dependent members are left
// out, and slacks make up the number.
func (s *Solver) SetBasis(variables, slacks []int) {
	for j := range s.place {
		s.place[j] = atLower
	}
	for _, k := range variables {
		s.place[s.structural[k]] = basic
	}
	for _, i := range slacks {
		s.place[s.logical[i]] = basic
	}
	s.factored, s.edgesValid = false, false
}

// addLogical adds a row, which the solver sees multiplied by rowScale.
func (s *Solver) addLogical(c Constraint, rowScale float64) {
	start := int32(len(s.entries))
	s.entries = append(s.entries, entry{index: int32(len(s.logical)), value: -1})
	s.logical, s.seen = append(s.logical, len(s.vars)), append(s.seen, false)
	s.add(variable{0, c.Lower * rowScale, c.Upper * rowScale, 1 / rowScale, start, start + 1}, basic)
	s.factored, s.edgesValid = false, false
}

func (s *Solver) addStructural(v Variable, column Vector) {
	start := len(s.entries)
	for _, t := range column {
		if t.Coef != 0 {
			s.entries = append(s.entries,
				entry{index: int32(t.Index), value: t.Coef / s.vars[s.logical[t.Index]].scale})
		}
	}
	scale := scaleColumn(s.entries[start:])
	s.structural = append(s.structural, len(s.vars))
	cost, lower, upper := s.sign*v.Cost*scale, v.Lower/scale, v.Upper/scale
	s.add(variable{cost, lower, upper, scale, int32(start), int32(len(s.entries))}, atLower)
}

func (s *Solver) add(v variable, at place) {
	s.vars, s.place, s.edge = append(s.vars, v), append(s.place, at), append(s.edge, edge{})
}

func (s *Solver) column(j int) []entry { return s.entries[s.vars[j].start:s.vars[j].end] }

// indexRows brings the copy by row up to date.
func (s *Solver) indexRows() {
	if s.indexed == 0 {
		s.byRow = slices.Grow(s.byRow[:0], len(s.logical))[:len(s.logical)]
		for i := range s.byRow {
			s.byRow[i] = s.byRow[i][:0]
		}
	}
	for ; s.indexed < len(s.vars); s.indexed++ {
		for _, e := range s.column(s.indexed) {
			s.byRow[e.index] = append(s.byRow[e.index], entry{index: int32(s.indexed), value: e.value})
		}
	}
}

// multiply sets product to y times the matrix. Going by row skips the zeros of y, and
// has long inner loops where the columns would have short ones.
func (s *Solver) multiply(product, y []float64) {
	clear(product)
	for i, factor := range y {
		if math.Abs(factor) > negligible*negligible {
			subtract(product, -factor, s.byRow[i])
		}
	}
}
