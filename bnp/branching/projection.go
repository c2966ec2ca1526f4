package branching

import "slices"

// Projections returns the inverse of [Subproblem.Original]: a function that lists the
// ways to write an original column over the rows of s. It lists none for a column that
// breaks a decision.
//
// With demands of 1 there is at most one way. With larger ones there may be several,
// since an original row can then be part of a merged row and have a row of its own too.
// Those that use the most merged rows come first.
func (s *Subproblem) Projections() func(original Column) []Column {
	p := projector{sub: s, ownRow: map[int]int{}, mergedRows: map[int][]int{}, places: map[int]int{}}
	for i, row := range s.Rows {
		if first := row.Members[0]; len(row.Members) == 1 {
			p.ownRow[first] = i
		} else {
			p.mergedRows[first] = append(p.mergedRows[first], i)
		}
		for _, member := range row.Members {
			p.places[member]++
		}
	}
	return p.project
}

// Projector is like [Subproblem.Projections], but returns only the first way, which is
// all that a problem with demands of 1 needs. It reports false if there is none.
func (s *Subproblem) Projector() func(original Column) (Column, bool) {
	project := s.Projections()
	return func(original Column) (Column, bool) {
		ways := project(original)
		if len(ways) == 0 {
			return Column{}, false
		}
		return ways[0], true
	}
}

// A projector knows, for each original row, where it is in a subproblem.
type projector struct {
	sub        *Subproblem
	ownRow     map[int]int   // the row that holds it alone, if there is one
	mergedRows map[int][]int // those of which it is the first member
	places     map[int]int   // how often it is a member of any row
}

func (p projector) project(original Column) []Column {
	var candidates []int // the merged rows that the column might use
	for _, row := range original.Rows {
		candidates = append(candidates, p.mergedRows[row]...)
	}
	return p.appendWays(nil, original, nil, candidates)
}

// appendWays decides for each candidate whether the column uses it; a merged row has a
// demand of 1, so it is used at most once. The rows in used are decided already, and
// rest is what they have left of the original column.
func (p projector) appendWays(ways []Column, rest Column, used, candidates []int) []Column {
	if len(candidates) == 0 {
		if c, ok := p.finish(rest, used); ok {
			ways = append(ways, c)
		}
		return ways
	}
	row, others := candidates[0], candidates[1:]
	members := p.sub.Rows[row].Members
	if less, ok := rest.without(members); ok {
		ways = p.appendWays(ways, less, append(slices.Clip(used), row), others)
	}
	if hasOtherPlace := p.places[members[0]] > 1; hasOtherPlace {
		ways = p.appendWays(ways, rest, used, others)
	}
	return ways
}

// finish puts the rest of a column on rows that are not merged, and adds the merged ones.
func (p projector) finish(rest Column, merged []int) (Column, bool) {
	covers := make([]cover, 0, len(rest.Rows)+len(merged))
	for original, copies := range rest.All {
		row, ok := p.ownRow[original]
		if !ok {
			return Column{}, false
		}
		covers = append(covers, cover{row, copies})
	}
	for _, row := range merged {
		covers = append(covers, cover{row, 1})
	}
	c := rest.covering(covers)
	return c, p.sub.Allows(c)
}
