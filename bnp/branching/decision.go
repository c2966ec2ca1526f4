package branching

import "slices"

// A Step leads from a subproblem to one of its children.
type Step struct {
	Child *Subproblem
	// RowMap gives each row of the parent its number in the child, or -1.
	RowMap []int

	pair        Pair // the rows that Together has merged
	merged      int  // the child's row that they became, or -1 after any other decision
	sameRows    bool // the child has the parent's rows, with the same numbers
	newConflict bool // the decision was Apart, and added the child's last conflict
}

// Apart is the 0-branch: no column may hold both rows. It reports false if that
// contradicts an earlier decision, which has made them one. The search never picks
// such a pair, but a caller who imposes decisions may.
func (s *Subproblem) Apart(p Pair) (Step, bool) {
	step := s.keepRows()
	step.Child.Conflicts = slices.Concat(s.Conflicts, []Pair{p})
	step.newConflict = true
	return step, !s.alreadyOne(p)
}

// alreadyOne reports whether a pair is one row of a single copy, as when earlier decisions
// have merged its two rows.
func (s *Subproblem) alreadyOne(p Pair) bool { return p.R == p.S && s.Rows[p.R].Demand == 1 }

// Together is the 1-branch: one copy of each row merges into a new row, which
// takes on the conflicts of both. When both demands are 1, the new row replaces
// R, and S is gone. It reports false if an earlier decision keeps them apart.
func (s *Subproblem) Together(p Pair) (Step, bool) {
	if s.alreadyOne(p) {
		return s.keepRows(), true
	}
	if slices.Contains(s.Conflicts, p) || slices.Contains(s.Conflicts, Pair{p.S, p.R}) {
		return Step{}, false
	}
	merged := Row{Members: slices.Concat(s.Rows[p.R].Members, s.Rows[p.S].Members), Demand: 1}
	demands := s.Demands()
	demands[p.R]--
	demands[p.S]--

	var step Step
	if demands[p.R] == 0 { // R is used up, and the merged row takes its place
		demands[p.R] = 1 // keeps that place open
		step = s.withDemands(demands)
		step.merged = step.RowMap[p.R]
		step.Child.Rows[step.merged] = merged
		step.RowMap[p.R] = -1 // R alone is gone, so a column that has it without S is dropped
	} else { // R has copies left, so the merged row comes last
		step = s.withDemands(demands)
		step.merged = len(step.Child.Rows)
		step.Child.Rows = append(step.Child.Rows, merged)
	}
	step.pair = p
	step.sameRows = false
	step.carryOver(s)
	return step, true
}

// Forbid is the conventional 0-branch: the column's variable is 0.
func (s *Subproblem) Forbid(c Column) Step {
	step := s.keepRows()
	step.Child.Forbidden = append(slices.Clip(s.Forbidden), c)
	return step
}

// Take puts columns into the solution: the conventional 1-branch, or a step of a
// dive. Together they must not exceed the demands.
func (s *Subproblem) Take(uses ...Use) Step {
	demands, taken := s.Demands(), slices.Clip(s.Taken)
	for _, use := range uses {
		taken = append(taken, Use{s.Original(use.Column), use.Count})
		for row, copies := range use.All {
			demands[row] -= copies * use.Count
		}
	}
	step := s.withDemands(demands)
	step.Child.Taken = taken
	step.carryOver(s)
	return step
}

// Inherit rewrites a column of the parent for the child, and reports whether the
// child allows it (section 4.3).
func (step Step) Inherit(c Column) (Column, bool) {
	inherited, ok := step.rewrite(c)
	if !ok {
		return inherited, false
	}
	// The parent allowed c, so of all the conflicts only a new one needs a look.
	child := *step.Child
	child.Conflicts = nil
	if all := step.Child.Conflicts; step.newConflict {
		child.Conflicts = all[len(all)-1:]
	}
	return inherited, child.Allows(inherited)
}

// rewrite puts a column of the parent into the child's rows. It reports false if the
// column needs a row that is gone, as when it holds only one of two merged rows.
func (step Step) rewrite(c Column) (Column, bool) {
	if step.sameRows {
		return c, true
	}
	holdsBoth := step.merged >= 0 && c.Holds(step.pair)
	if holdsBoth {
		c = c.with(step.pair.R, -1).with(step.pair.S, -1)
	}
	renumbered := false
	for _, row := range c.Rows {
		if step.RowMap[row] < 0 {
			return Column{}, false
		}
		renumbered = renumbered || step.RowMap[row] != row
	}
	if renumbered {
		c.Rows = slices.Clone(c.Rows) // the parent's column stays as it is
		for k, row := range c.Rows {
			c.Rows[k] = step.RowMap[row]
		}
	}
	if holdsBoth {
		c = c.with(step.merged, 1)
	}
	return c, true
}

// Images returns the child's rows that a row of the parent lives on in.
func (step Step) Images(row int) []int { return step.appendImages(nil, row) }

func (step Step) appendImages(images []int, row int) []int {
	if step.RowMap[row] >= 0 {
		images = append(images, step.RowMap[row])
	}
	if step.merged >= 0 && (row == step.pair.R || row == step.pair.S) {
		images = append(images, step.merged)
	}
	return images
}

// keepRows starts a child that is a copy of s.
func (s *Subproblem) keepRows() Step {
	child := *s
	step := Step{Child: &child, RowMap: make([]int, len(s.Rows)), merged: -1, sameRows: true}
	for i := range step.RowMap {
		step.RowMap[i] = i
	}
	return step
}

// withDemands starts a child that has these demands, and no row without one.
func (s *Subproblem) withDemands(demands []int) Step {
	child := &Subproblem{Taken: s.Taken, Rows: make([]Row, 0, len(demands)+1)}
	step := Step{Child: child, RowMap: make([]int, len(demands)), merged: -1}
	for i, demand := range demands {
		step.RowMap[i] = -1
		if demand > 0 {
			step.RowMap[i] = len(child.Rows)
			child.Rows = append(child.Rows, Row{s.Rows[i].Members, demand})
		}
	}
	step.sameRows = len(child.Rows) == len(demands)
	return step
}

// carryOver restates the parent's conflicts and forbidden columns in the child.
func (step Step) carryOver(parent *Subproblem) {
	child := step.Child
	child.Conflicts = step.carriedConflicts(parent.Conflicts)
	for _, c := range parent.Forbidden {
		if c, ok := step.rewrite(c); ok {
			child.Forbidden = append(child.Forbidden, c)
		}
	}
}

// carriedConflicts puts every row that R lives on in into conflict with every row that S does.
func (step Step) carriedConflicts(conflicts []Pair) []Pair {
	carried := make([]Pair, 0, len(conflicts))
	// The merged row takes the conflicts of two rows, so it alone may get one twice.
	seen := map[Pair]bool{}
	var imagesOfR, imagesOfS [2]int // a row has at most two, so no memory is allocated for them
	for _, conflict := range conflicts {
		for _, r := range step.appendImages(imagesOfR[:0], conflict.R) {
			for _, s := range step.appendImages(imagesOfS[:0], conflict.S) {
				p := Pair{min(r, s), max(r, s)}
				// A row's conflict with itself means nothing once a single copy is left.
				if step.Child.alreadyOne(p) || seen[p] {
					continue
				}
				if r == step.merged || s == step.merged {
					seen[p] = true
				}
				carried = append(carried, p)
			}
		}
	}
	return carried
}
