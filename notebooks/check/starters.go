package check

// These are the functions that the chapters hand out with code below the blank, for the
// student to mend. As long as one is unchanged, its exercise is not attempted.

const partitionsTheRowsStarter = `func partitionsTheRows(rows int, columns [][]int) bool {
	panic(check.Blank)
	seen := make([]bool, rows)
	for _, column := range columns {
		for _, row := range column {
			seen[row] = true
		}
	}
	return !slices.Contains(seen, false)
}`

const columnToEnterStarter = `func columnToEnter(costs []float64, columns [][]float64, u []float64) int {
	panic(check.Blank)
	best, lowest := -1, -1e-9
	for j, entries := range columns {
		reduced := costs[j]
		for i, entry := range entries {
			reduced -= math.Abs(u[i]) * entry
		}
		if reduced < lowest {
			best, lowest = j, reduced
		}
	}
	return best
}`

const wholeNumberBoundStarter = `func wholeNumberBound(value float64, maximise bool) int {
	panic(check.Blank)
	if maximise {
		return int(math.Floor(value))
	}
	return int(math.Ceil(value))
}`

const generatorColumnStarter = `func generatorColumn(costs []float64, linking [][]float64, x []float64, ray bool,
	block, blocks int) (cost float64, entries []float64) {
	panic(check.Blank)
}`

const boundAtSubsidyStarter = `func boundAtSubsidy(blocks []*lp.Problem, uses [][]float64, total, u float64) float64 {
	panic(check.Blank)
	bound := u * total
	for k, block := range blocks {
		for j := range block.Variables {
			block.Variables[j].Cost -= u * uses[k][j]
		}
		best := check.Must(lp.Solve(context.Background(), block))
		bound += block.Objective(best.X)
	}
	return bound
}`

const depotsMasterStarter = `func depotsMaster(costs, loads []float64, depots int, demand float64) *lp.Problem {
	panic(check.Blank)
	ones := slices.Repeat([]float64{1}, len(costs))
	return &lp.Problem{
		Variables: lp.Binaries(costs...),
		Constraints: []lp.Constraint{
			lp.Dense(loads...).AtLeast(demand),
			lp.Dense(ones...).Equal(float64(depots)),
		},
	}
}`

const restrictedPricesStarter = `func restrictedPrices(demands []int, patterns [][]int) (prices []float64) {
	panic(check.Blank)
	rows := &lp.Problem{}
	for _, demand := range demands {
		rows.Constraints = append(rows.Constraints, lp.Vector{}.Equal(float64(demand)))
	}
	solver := check.Must(lp.NewSolver(rows))
	for _, pattern := range patterns {
		var column lp.Vector
		for _, i := range pattern {
			column = append(column, lp.Term{Index: i, Coef: 1})
		}
		if err := solver.AddVariable(lp.Binaries(1)[0], column); err != nil {
			panic(err)
		}
		prices = check.Must(solver.Solve(context.Background())).Duals
	}
	return prices
}`

const worthInOneRowStarter = `func worthInOneRow(sizes []int, duals []float64, capacity int) float64 {
	panic(check.Blank)
	row := make([]float64, capacity+1)
	for i, size := range sizes {
		for c := size; c <= capacity; c++ {
			row[c] = max(row[c], duals[i]+row[c-size])
		}
	}
	return row[capacity]
}`

const conflictsAfterMergeStarter = `func conflictsAfterMerge(conflicts []branching.Pair, r, s int) []branching.Pair {
	panic(check.Blank)
	renumber := func(row int) int {
		if row > s {
			return row - 1
		}
		return row
	}
	var kept []branching.Pair
	for _, c := range conflicts {
		if c.R != s && c.S != s {
			kept = append(kept, branching.Pair{R: renumber(c.R), S: renumber(c.S)})
		}
	}
	return kept
}`

const nodeIsFeasibleStarter = `func nodeIsFeasible(
	columns [][]int,
	phase1 func(columns [][]int) (shortfall float64, duals []float64),
	price func(duals []float64) (column []int, worth float64),
) bool {
	panic(check.Blank)
	shortfall, duals := phase1(columns)
	if shortfall > 1e-6 {
		if column, worth := price(duals); worth > 1+1e-6 {
			shortfall, _ = phase1(append(columns, column))
		}
	}
	return shortfall <= 1e-6
}`

const ruleCouldChooseStarter = `func ruleCouldChoose(rows int, fractional [][]int, r, s int) bool {
	panic(check.Blank)
	count, withR := make([]int, rows), make([]int, rows)
	for _, column := range fractional {
		for _, row := range column {
			count[row]++
			if slices.Contains(column, r) {
				withR[row]++
			}
		}
	}
	return count[r] == slices.Max(count) && withR[s] == slices.Min(withR)
}`

const mayStopPricingStarter = `func mayStopPricing(value, bound float64) bool {
	panic(check.Blank)
	return value-bound < 1
}`

const smoothedPatternStarter = `func smoothedPattern(duals, centre []float64, price func(prices []float64) []int) []int {
	panic(check.Blank)
	blend := make([]float64, len(duals))
	for i := range blend {
		blend[i] = (centre[i] + duals[i]) / 2
	}
	pattern, worth := price(blend), 0.0
	for _, i := range pattern {
		worth += blend[i]
	}
	if worth > 1+1e-9 {
		return pattern
	}
	return nil
}`
