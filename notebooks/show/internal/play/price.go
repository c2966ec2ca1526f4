package play

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/mip"
	"example.com/branchprice/notebooks/show/internal/search"
	"example.com/branchprice/notebooks/show/internal/text"
)

// A Price moves one constraint of a program into its objective, at a price that the
// reader sets. The rest of the program is the subproblem.
type Price struct {
	Program Program    `json:"program"`
	Row     int        `json:"row"`
	Range   [2]float64 `json:"range"` // of the price
	At      *float64   `json:"at"`    // the price now; nil is the low end
	Found   []float64  `json:"found"` // the earlier prices that each found a new column
}

// A PriceView says what to send with the next price.
type PriceView struct {
	At    float64   `json:"at"`
	Found []float64 `json:"found"`
	Next  float64   `json:"next"` // the price that the master of these columns would try
}

// A Program is an [lp.Problem] as JSON can hold it, with a huge number for no bound.
type Program lp.Problem

// withBounds returns a copy in which each bound has gone through a function.
func (p Program) withBounds(change func(float64) float64) Program {
	p.Variables, p.Constraints = slices.Clone(p.Variables), slices.Clone(p.Constraints)
	for j, v := range p.Variables {
		p.Variables[j].Lower, p.Variables[j].Upper = change(v.Lower), change(v.Upper)
	}
	for i, c := range p.Constraints {
		p.Constraints[i].Lower, p.Constraints[i].Upper = change(c.Lower), change(c.Upper)
	}
	return p
}

const huge = 1e300

// NewProgram makes a Program of a problem.
func NewProgram(p *lp.Problem) Program {
	return Program(*p).withBounds(func(bound float64) float64 { return max(-huge, min(bound, huge)) })
}

func (p Program) problem() *lp.Problem {
	return new(lp.Problem(p.withBounds(func(bound float64) float64 {
		if math.Abs(bound) >= huge {
			return math.Copysign(lp.Inf, bound)
		}
		return bound
	})))
}

// A cut is what one answer of the subproblem says of every price. A point is worth
// cost + price·shortfall, so no bound can be better. A ray rules out the prices at which
// that sum improves the objective.
type cut struct {
	x               []float64
	ray             bool
	cost, shortfall float64
}

func (c cut) at(price float64) float64 { return c.cost + price*c.shortfall }

// answer solves the subproblem at a price.
func (g *Price) answer(ctx context.Context, price float64) (cut, error) {
	whole, sub := g.Program.problem(), g.Program.problem()
	row := whole.Constraints[g.Row]
	sub.Constraints = slices.Delete(sub.Constraints, g.Row, g.Row+1)
	for _, t := range row.Terms {
		sub.Variables[t.Index].Cost -= price * t.Coef
	}
	best, err := mip.Solve(ctx, sub, mip.Options{NodeLimit: 5000})
	switch {
	case err != nil:
		return cut{}, err
	case best.Status == lp.Optimal:
		return cut{best.X, false, whole.Objective(best.X), rightHandSide(row) - row.Terms.Dot(best.X)}, nil
	case best.Status != lp.Unbounded:
		return cut{}, fmt.Errorf("the subproblem's status is %s", best.Status)
	}
	relaxed, err := lp.Solve(ctx, sub)
	if relaxed.Ray == nil {
		return cut{}, cmp.Or(err, lp.ErrNumerical)
	}
	return cut{relaxed.Ray, true, whole.Objective(relaxed.Ray) - whole.Offset, -row.Terms.Dot(relaxed.Ray)}, nil
}

func rightHandSide(row lp.Constraint) float64 {
	if text.Finite(row.Lower) {
		return row.Lower
	}
	return row.Upper
}

func (g *Price) validate() error {
	p := g.Program.problem()
	if err := p.Validate(); err != nil {
		return err
	}
	if g.Row < 0 || g.Row >= len(p.Constraints) || !(g.Range[0] < g.Range[1]) || !text.Finite(g.Range[1]-g.Range[0]) {
		return errors.New("this game needs a constraint of the program, and a range of prices from low to high")
	}
	row, signs := p.Constraints[g.Row], [2]float64{p.Sign() * g.Range[0], p.Sign() * g.Range[1]}
	if atLeast, atMost := row.Upper == lp.Inf, row.Lower == -lp.Inf; atLeast == atMost && row.Lower != row.Upper ||
		atLeast && min(signs[0], signs[1]) < 0 || atMost && max(signs[0], signs[1]) > 0 {
		return errors.New("the constraint needs one right-hand side, and the prices the sign that its dual has")
	}
	return nil
}

// master returns the price at which the cuts allow the best bound, and that bound. This
// is the dual of the restricted master over the cuts' columns.
func (g *Price) master(ctx context.Context, cuts []cut) (price, bound float64, err error) {
	sign := g.Program.problem().Sign()
	dual := &lp.Problem{Maximise: true, Variables: []lp.Variable{{Lower: g.Range[0], Upper: g.Range[1]}, {Cost: 1, Lower: -lp.Inf, Upper: 1e12}}}
	for _, c := range cuts {
		weight := map[bool]float64{false: 1}[c.ray]
		dual.Constraints = append(dual.Constraints, lp.Dense(-sign*c.shortfall, weight).AtMost(sign*c.cost))
	}
	best, err := lp.Solve(ctx, dual)
	if best.Status != lp.Optimal {
		return 0, 0, cmp.Or(err, errors.New("the subproblem is unbounded at every price of the range"))
	}
	return best.X[0], sign * best.X[1], nil
}

func (g *Price) view(ctx context.Context) (View, error) {
	if err := g.validate(); err != nil {
		return View{}, err
	}
	own := &PriceView{At: g.Range[0], Found: []float64{}}
	if g.At != nil {
		own.At = *g.At
	}
	var cuts []cut
	var now cut
	for _, price := range append(slices.Clone(g.Found), own.At) {
		var err error
		if now, err = g.answer(ctx, price); err != nil {
			return View{}, err
		}
		if !slices.ContainsFunc(cuts, func(c cut) bool { return c.ray == now.ray && text.Numbers(c.x) == text.Numbers(now.x) }) {
			cuts, own.Found = append(cuts, now), append(own.Found, price)
		}
	}
	next, hope, err := g.master(ctx, cuts)
	if err != nil {
		return View{}, err
	}
	own.Next = next
	v := View{Price: own, Done: !now.ray && math.Abs(now.at(own.At)-hope) <= 1e-7*max(1, math.Abs(hope)), Tables: []search.Table{tableOf(cuts, own.Found)}}
	v.Status = priceStatus(own, now, hope, v.Done)
	v.Plot, err = g.plot(ctx, cuts, now, own.At)
	return v, err
}

func priceStatus(v *PriceView, now cut, hope float64, done bool) string {
	status := fmt.Sprintf("At a price of %s, the subproblem answers %s, and the bound is %s.", text.Rounded(v.At), text.Numbers(now.x), text.Rounded(now.at(v.At)))
	switch {
	case now.ray:
		return fmt.Sprintf("At a price of %s, the subproblem improves for ever along the ray %s, so there is no bound. The ray rules such prices out.", text.Rounded(v.At), text.Numbers(now.x))
	case done:
		return status + " The cuts allow no better one, so this is the best price."
	}
	return status + fmt.Sprintf(" The cuts so far would allow %s, at a price of %s.", text.Rounded(hope), text.Rounded(v.Next))
}

func tableOf(cuts []cut, prices []float64) search.Table {
	table := search.Table{Title: "The columns found", Header: []string{"at the price", "column", "its cut"}}
	for k, c := range cuts {
		kind, line := "point ", fmt.Sprintf("%s %s %s × price", text.Rounded(c.cost), map[bool]string{true: "−", false: "+"}[c.shortfall < 0], text.Rounded(math.Abs(c.shortfall)))
		if c.ray {
			kind, line = "ray ", "no price beyond "+text.Rounded(-c.cost/c.shortfall)
		}
		table.Rows = append(table.Rows, []string{text.Rounded(prices[k]), kind + text.Numbers(c.x), line})
	}
	return table
}

// plot keeps one scale whatever the moves, by sampling the bound over the whole range.
func (g *Price) plot(ctx context.Context, cuts []cut, now cut, price float64) (*Plot, error) {
	low, high := lp.Inf, -lp.Inf
	for k := range 9 {
		sample := g.Range[0] + float64(k)/8*(g.Range[1]-g.Range[0])
		c, err := g.answer(ctx, sample)
		if err != nil {
			return nil, err
		} else if !c.ray {
			low, high = min(low, c.at(sample)), max(high, c.at(sample))
		}
	}
	if low > high {
		return nil, errors.New("the subproblem is unbounded over nearly all the range of prices")
	}
	step := math.Pow(10, math.Floor(math.Log10(max(high-low, 1)/2)))
	margin := max(high-low, 1) / 3
	plot := &Plot{X: "price", Y: "bound", XRange: g.Range, YRange: [2]float64{step * math.Floor((low-margin)/step), step * math.Ceil((high+margin)/step)}}
	add := func(name, colour, style string, c cut) {
		points := [][2]float64{{g.Range[0], c.at(g.Range[0])}, {g.Range[1], c.at(g.Range[1])}}
		if c.ray {
			points, style = [][2]float64{{-c.cost / c.shortfall, plot.YRange[0]}, {-c.cost / c.shortfall, plot.YRange[1]}}, "dashed"
		}
		plot.Lines = append(plot.Lines, Line{name, colour, style, points})
	}
	for _, c := range cuts {
		if text.Numbers(c.x) != text.Numbers(now.x) {
			add("an earlier cut", "grey", "thin", c)
		}
	}
	if add("this answer's cut", "orange", "solid", now); !now.ray {
		plot.Lines = append(plot.Lines, Line{"the bound at this price", "blue", "dots", [][2]float64{{price, now.at(price)}}})
	}
	return plot, nil
}
