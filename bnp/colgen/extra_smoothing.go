package colgen

// priceSmoothed stabilises the duals (Wentges, 1997). A restricted master's duals
// jump between far corners, and most columns priced there are never used. So
// pricing looks at a blend of them and of the duals with the best bound so far.
// If that finds nothing for the master, the blend moves to the master's duals,
// which always have the last word.
func (g *Generation) priceSmoothed() ([]Candidate, error) {
	duals, centre := g.result.Solution.Duals, g.result.Duals
	lean := g.settings.Smoothing
	hasCentre := len(centre) == len(duals)
	if lean <= 0 || g.master.phase1 || !hasCentre {
		return g.priceAt(duals)
	}
	blend := make([]float64, len(duals))
	for i := range blend {
		blend[i] = lean*centre[i] + (1-lean)*duals[i]
	}
	improving, err := g.priceAt(blend)
	if err != nil || len(improving) > 0 || g.enough() {
		return improving, err
	}
	return g.priceAt(duals)
}
