package bnp

// Options.Cleanup sheds columns from a master that has more than so many.
const (
	baseColumns   = 200
	columnsPerRow = 10
)

// stabilising switches on two techniques of package colgen: smoothing, which calms the
// duals, and shedding, which keeps the master small.
func stabilising() technique {
	return technique{tune: func(r *relaxation, run *run) {
		run.Smoothing = r.options.Smoothing
		run.Centre = ownPrices(r)
		if r.options.Cleanup {
			run.MaxColumns = baseColumns + columnsPerRow*len(r.sub.Rows)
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
