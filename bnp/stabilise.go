package bnp

const columnsPerRow = 10 // in a master, before Options.Cleanup sheds some

// stabilising switches on two techniques of package colgen: smoothing, which calms the
// duals, and shedding, which keeps the master small.
func stabilising() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.Smoothing, run.Centre = r.options.Smoothing, ownPrices(r)
		if r.options.Cleanup {
			run.MaxColumns = 200 + columnsPerRow*len(r.sub.Rows)
		}
	}}
}

// ownPrices restates Problem.Prices as duals of the master, if there are any.
func ownPrices(r *relaxation) []float64 {
	if r.problem.Prices == nil {
		return nil
	}
	duals := make([]float64, len(r.rows))
	for i, row := range r.sub.Rows {
		for _, member := range row.Members {
			duals[i] += r.problem.Prices[member]
		}
	}
	return duals
}
