package tree

// A Node is what an [Order] knows of a subproblem.
type Node struct {
	ID     int // in order of creation, from 0
	Parent int // -1 for the root
	Depth  int
	Bound  float64 // lower is more promising, also when the problem maximises
	// Value is the value of the parent's linear program. Unlike Bound it is not rounded up,
	// and need not be a bound: column generation may have stopped early.
	Value float64
}

// An Order reports whether node a should be solved before node b.
type Order func(a, b Node) bool

// DepthFirst takes the newest node.
func DepthFirst(a, b Node) bool { return a.ID > b.ID }

// BreadthFirst takes the oldest node.
func BreadthFirst(a, b Node) bool { return a.ID < b.ID }

// BestFirst takes the node with the best bound, and among equals the newest.
func BestFirst(a, b Node) bool {
	if a.Bound != b.Bound {
		return a.Bound < b.Bound
	}
	return a.ID > b.ID
}

// LeastValue takes the node whose parent had the least value, and among equals the
// newest. It tells nodes apart where their rounded bounds are all the same.
func LeastValue(a, b Node) bool {
	// A float32 keeps about seven digits, so values that differ only by the simplex's
	// rounding errors count as equal.
	if x, y := float32(a.Value), float32(b.Value); x != y {
		return x < y
	}
	return a.ID > b.ID
}
