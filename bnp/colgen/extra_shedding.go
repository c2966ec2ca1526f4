package colgen

import "slices"

// leastFall is how far the master's value must fall between two sheddings.
const leastFall = 1e-9

// shed halves a master that has outgrown its limit, because every pivot pays for
// every column. The columns with the worst reduced costs go; pricing brings back
// any that is needed again.
func (g *Generation) shed() {
	if !g.shouldShed() {
		return
	}
	g.shedAt = g.Value()
	m := g.master
	reducedCosts := make([]float64, len(m.columns))
	for j, c := range m.columns {
		reducedCosts[j] = g.reducedCost(c)
	}
	ascending := slices.Sorted(slices.Values(reducedCosts))
	worstKept := max(Tolerance, ascending[g.settings.MaxColumns/2])

	drop, kept := make([]bool, len(m.columns)), m.columns[:0]
	for j, c := range m.columns {
		idle := g.result.Solution.X[j] == 0 && !m.IsBasic(j)
		drop[j] = idle && reducedCosts[j] > worstKept && c.Tag != artificial
		if !drop[j] {
			kept = append(kept, c)
		}
	}
	m.columns = kept
	m.solver.RemoveVariables(drop)
}

// shouldShed reports whether the master is too large, and has duals to judge its columns
// by. Its value must also have fallen since the last time, so that the same columns
// cannot come and go for ever.
func (g *Generation) shouldShed() bool {
	limit := g.settings.MaxColumns
	tooLarge := limit > 0 && len(g.master.columns) > limit
	hasDuals := g.solved && !g.master.phase1
	hasFallen := g.shedAt == 0 || g.Value() <= g.shedAt-leastFall
	return tooLarge && hasDuals && hasFallen
}
