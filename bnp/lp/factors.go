package lp

import (
	"math"
	"slices"
)

// factors stands for the inverse of the basis B, as B = LU. After a pivot, the
// new column replaces one of U and a row operation makes U triangular again
// (Forrest and Tomlin, 1972). A column sits at the position of its pivot row, so
// there are no permutations to apply.
type factors struct {
	lower, rowOps, upper []eta
	entries              []entry // of all three
	firstInRow           []int32 // U's entries in each row, linked by entry.next
	freshSize            int     // len(entries) before any update

	spike    []float64 // the entering column, before U was applied to it
	halfDone []float64 // the leaving row of U's inverse

	elimination
}

// An eta is one column of L or U, or one row operation.
type eta struct {
	row, start, end int32
	inversePivot    float64 // in U only
}

const (
	negligible = 1e-14
	maxUpdates = 100
)

func (f *factors) updates() int { return len(f.rowOps) }

// solve replaces x by B⁻¹x. If entering is set, x may be the next column to enter.
func (f *factors) solve(x []float64, entering bool) {
	for _, l := range f.lower {
		if v := x[l.row]; v != 0 {
			subtract(x, v, f.entries[l.start:l.end])
		}
	}
	for _, r := range f.rowOps {
		x[r.row] += dot(f.entries[r.start:r.end], x)
	}
	if entering {
		copy(f.spike, x)
	}
	for k := len(f.upper) - 1; k >= 0; k-- {
		u := &f.upper[k]
		v := x[u.row] * u.inversePivot
		if math.Abs(v) < negligible*negligible {
			x[u.row] = 0
			continue
		}
		x[u.row] = v
		subtract(x, v, f.entries[u.start:u.end])
	}
}

// solveTransposed replaces y by yB⁻¹.
func (f *factors) solveTransposed(y []float64) {
	f.transposedUpper(y, 0)
	f.transposedLower(y)
}

// inverseRow sets y to a row of B⁻¹. That row may be the next to leave.
func (f *factors) inverseRow(y []float64, row int) {
	clear(y)
	y[row] = 1
	f.transposedUpper(y, f.position(row))
	copy(f.halfDone, y)
	f.transposedLower(y)
}

func (f *factors) position(row int) int {
	return slices.IndexFunc(f.upper, func(u eta) bool { return int(u.row) == row })
}

func (f *factors) transposedUpper(y []float64, from int) {
	for _, u := range f.upper[from:] {
		y[u.row] = (y[u.row] - dot(f.entries[u.start:u.end], y)) * u.inversePivot
	}
}

func (f *factors) transposedLower(y []float64) {
	for k := len(f.rowOps) - 1; k >= 0; k-- {
		if r := &f.rowOps[k]; y[r.row] != 0 {
			subtract(y, -y[r.row], f.entries[r.start:r.end])
		}
	}
	for k := len(f.lower) - 1; k >= 0; k-- {
		l := &f.lower[k]
		y[l.row] -= dot(f.entries[l.start:l.end], y)
	}
}

// update replaces the column at row by the last entering one. It needs the last
// inverseRow to have been of this row. It reports false when it is time to
// factorise afresh, for speed or for accuracy.
func (f *factors) update(row int, pivot float64) bool {
	at := f.position(row)
	oldDiagonal := 1 / f.upper[at].inversePivot
	f.upper = slices.Delete(f.upper, at, at+1)
	for k := f.firstInRow[row]; k >= 0; k = f.entries[k].next {
		f.entries[k].value = 0
	}
	f.firstInRow[row] = -1

	start, diagonal := len(f.entries), f.spike[row]
	for i, z := range f.halfDone {
		if z *= oldDiagonal; i != row && math.Abs(z) > negligible {
			f.entries = append(f.entries, entry{index: int32(i), value: z})
			diagonal += z * f.spike[i]
		}
	}
	f.rowOps = append(f.rowOps, f.etaFrom(start, int32(row), 1))

	start = len(f.entries)
	for i, v := range f.spike {
		if i != row && math.Abs(v) > negligible {
			f.appendUpper(int32(i), v)
		}
	}
	f.upper = append(f.upper, f.etaFrom(start, int32(row), diagonal))

	// The new diagonal can be found in two ways, which drift apart as errors build up.
	const allowedDrift = 1e-9
	accurate := math.Abs(diagonal-oldDiagonal*pivot) < allowedDrift*math.Abs(diagonal)
	// Once updates have filled the factors in this far, fresh ones are quicker to use.
	isSparse := len(f.entries) < 3*f.freshSize+8*len(f.upper)+200
	return accurate && isSparse && f.updates() < maxUpdates
}

func (f *factors) appendUpper(row int32, value float64) {
	f.entries = append(f.entries, entry{row, f.firstInRow[row], value})
	f.firstInRow[row] = int32(len(f.entries) - 1)
}

// etaFrom makes an eta of the entries appended since start.
func (f *factors) etaFrom(start int, row int32, pivot float64) eta {
	return eta{row, int32(start), int32(len(f.entries)), 1 / pivot}
}
