package dantzigwolfe

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"example.com/branchprice/bnp/lp"
)

// This file lists a small block's generators by brute force, for study.

const (
	maxTrials     = 1e6
	maxVariables  = 20
	maxRayFactor  = 1e4  // the largest multiple of a ray that is tried, to make it integer
	tidyFractions = 5040 // 7!, which every small denominator divides
)

// Tolerances. The blocks that are listed are small and well scaled, so these are absolute.
const (
	slack      = 1e-9  // by which a point may break a face
	sameVector = 1e-8  // two generators that differ by less are one
	nearWhole  = 1e-7  // an entry this close to an integer counts as one
	roundOff   = 1e-10 // what is left of a zero after solving a small system
)

var errTooLarge = errors.New("the block is too large to list")

// Extremes returns the extreme points and extreme rays of a block's linear
// relaxation (Proposition 1). A ray's largest entry has size 1. An empty block has
// neither, and one that contains a whole line is an error.
func (d *Decomposition) Extremes(block int) ([]Generator, error) {
	if block < 0 || block >= len(d.Blocks) {
		return nil, fmt.Errorf("there is no block %d", block)
	}
	p := d.Blocks[block].problem
	n, faces := len(p.Variables), facesOf(p)
	if n == 0 || rank(faces, n) < n {
		return nil, fmt.Errorf("block %d has no extreme point: it has no variables, or contains a whole line", block)
	}
	if n > maxVariables || combin.GeneralizedBinomial(float64(len(faces)+1), float64(n)) > maxTrials {
		return nil, errTooLarge
	}
	found := listing{block: block}
	for _, tight := range subsets(faces, n) { // a point lies on n independent faces
		var x mat.VecDense
		a, b := system(tight, n)
		meetInAPoint := rank(tight, n) == n && x.SolveVec(a, b) == nil
		if meetInAPoint && satisfies(faces, x.RawVector().Data, 1) {
			found.add(x.RawVector().Data, false)
		}
	}
	for _, tight := range subsets(faces, n-1) { // a ray runs along n-1
		if len(found.generators) > 0 && rank(tight, n) == n-1 {
			direction := nullVector(tight, n)
			for range 2 {
				floats.Scale(-1, direction)
				if satisfies(faces, direction, 0) {
					found.add(normalised(direction), true)
				}
			}
		}
	}
	return found.sorted(), nil
}

// IntegerPoints returns integer points and integer rays such that each integer
// solution of a block is one of the points plus whole multiples of the rays
// (Proposition 2). For a bounded block, these are all its integer solutions.
// Every variable of the block must be an integer.
func (d *Decomposition) IntegerPoints(block int) ([]Generator, error) {
	extremes, err := d.Extremes(block)
	if err != nil || len(extremes) == 0 {
		return nil, err
	}
	p := d.Blocks[block].problem
	if slices.ContainsFunc(p.Variables, func(v lp.Variable) bool { return !v.Integer }) {
		return nil, fmt.Errorf("listing the integer points of a block with continuous variables is %w", ErrUnsupported)
	}
	// Any point beyond the extreme points plus one of each ray can step back along a ray.
	var rays []Generator
	low, high := slices.Clone(extremes[0].X), slices.Clone(extremes[0].X)
	for _, g := range extremes { // the points come first
		if g.Ray {
			if g.X = wholeMultiple(g.X); g.X == nil {
				return nil, errTooLarge
			}
			rays = append(rays, g)
		}
		for j, x := range g.X {
			if g.Ray {
				low[j], high[j] = low[j]+min(x, 0), high[j]+max(x, 0)
			} else {
				low[j], high[j] = min(low[j], x), max(high[j], x)
			}
		}
	}
	sides, size := make([]int, len(low)), 1.0
	for j := range low {
		low[j] = math.Floor(low[j])
		size *= math.Ceil(high[j]) - low[j] + 1
		sides[j] = int(math.Ceil(high[j])-low[j]) + 1
	}
	if size > maxTrials {
		return nil, errTooLarge
	}
	var points []Generator
	for box := combin.NewCartesianGenerator(sides); box.Next(); {
		x := slices.Clone(low)
		for j, steps := range box.Product(nil) {
			x[j] += float64(steps)
		}
		stepsBack := func(ray Generator) bool { return p.Violation(floats.SubTo(slices.Clone(x), x, ray.X)) < slack }
		if p.Violation(x) < slack && !slices.ContainsFunc(rays, stepsBack) {
			points = append(points, Generator{Block: block, X: x})
		}
	}
	return append(points, rays...), nil
}

// wholeMultiple returns the smallest multiple of a ray that is integer, or nil.
func wholeMultiple(ray []float64) []float64 {
	for factor := 1.0; factor <= maxRayFactor; factor++ {
		scaled := floats.ScaleTo(make([]float64, len(ray)), factor, ray)
		if !slices.ContainsFunc(scaled, func(x float64) bool { return math.Abs(x-math.Round(x)) > nearWhole }) {
			return tidy(scaled)
		}
	}
	return nil
}

// A face is the inequality normal·x ≤ limit.
type face struct {
	normal []float64
	limit  float64
}

func facesOf(p *lp.Problem) []face {
	var faces []face
	add := func(terms lp.Vector, lower, upper float64) {
		for _, side := range []struct{ sign, limit float64 }{{-1, -lower}, {1, upper}} {
			f := face{make([]float64, len(p.Variables)), side.limit}
			for _, t := range terms {
				f.normal[t.Index] = side.sign * t.Coef
			}
			if side.limit < lp.Inf {
				faces = append(faces, f)
			}
		}
	}
	for j, v := range p.Variables {
		add(lp.Vector{{Index: j, Coef: 1}}, v.Lower, v.Upper)
	}
	for _, c := range p.Constraints {
		add(c.Terms, c.Lower, c.Upper)
	}
	return faces
}

func subsets(faces []face, size int) [][]face {
	var all [][]face
	for _, positions := range combin.Combinations(len(faces), size) {
		subset := make([]face, size)
		for k, at := range positions {
			subset[k] = faces[at]
		}
		all = append(all, subset)
	}
	return all
}

// satisfies checks a point, with weight 1, or a direction, with weight 0.
func satisfies(faces []face, x []float64, weight float64) bool {
	return !slices.ContainsFunc(faces, func(f face) bool { return floats.Dot(f.normal, x) > weight*f.limit+slack })
}

// system writes faces as equations, padded with zero rows to at least n.
func system(faces []face, n int) (*mat.Dense, *mat.VecDense) {
	a, b := mat.NewDense(max(n, len(faces)), n, nil), mat.NewVecDense(max(n, len(faces)), nil)
	for i, f := range faces {
		a.SetRow(i, f.normal)
		b.SetVec(i, f.limit)
	}
	return a, b
}

func singularValues(faces []face, n int) *mat.SVD {
	var svd mat.SVD
	a, _ := system(faces, n)
	svd.Factorize(a, mat.SVDThinV)
	return &svd
}

func rank(faces []face, n int) int { return singularValues(faces, n).Rank(roundOff) }

func nullVector(faces []face, n int) []float64 {
	var v mat.Dense
	singularValues(faces, n).VTo(&v)
	return mat.Col(nil, n-1, &v)
}

// A listing collects generators without repeats.
type listing struct {
	block      int
	generators []Generator
}

func (l *listing) add(x []float64, ray bool) {
	isSame := func(g Generator) bool { return g.Ray == ray && floats.EqualApprox(g.X, x, sameVector) }
	if !slices.ContainsFunc(l.generators, isSame) {
		l.generators = append(l.generators, Generator{l.block, tidy(x), ray})
	}
}

// sorted returns the points in order, then the rays.
func (l *listing) sorted() []Generator {
	slices.SortFunc(l.generators, func(a, b Generator) int {
		switch {
		case a.Ray == b.Ray:
			return slices.Compare(a.X, b.X)
		case a.Ray:
			return 1
		}
		return -1
	})
	return l.generators
}

// tidy removes the noise from entries that are simple fractions.
func tidy(x []float64) []float64 {
	for j := range x {
		near := math.Round(x[j]*tidyFractions) / tidyFractions
		if math.Abs(x[j]-near) < roundOff {
			x[j] = near + 0 // adding 0 turns -0 into 0
		}
	}
	return x
}
