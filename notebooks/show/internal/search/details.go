package search

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/event"
	"example.com/branchprice/notebooks/show/internal/text"
)

// Details are what is shown of a node once it is chosen.
type Details struct {
	Why    string  `json:"why"`
	Tables []Table `json:"tables,omitempty"`
}

// A Table has a title, and rows of text under a header.
type Table struct {
	Title  string     `json:"title"`
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
}

// mostRows is how long one table may be, and mostCells how large all are together.
const mostRows, mostCells = 200, 2_500_000

// Details returns those of each node, by its number. In a very large tree, only the path
// to the best solution and the first nodes have tables.
func (t *Tree) Details() map[int]Details {
	all, cells := map[int]Details{}, 0
	for _, n := range slices.Concat(t.pathToBest(), t.Nodes) {
		if _, done := all[n.ID]; done {
			continue
		}
		d := Details{Why: t.why(n)}
		if cells < mostCells {
			d.Tables = n.tables()
		} else if n.Turn > 0 {
			d.Why += " The search is too large for this node's solution and duals to be kept."
		}
		for _, table := range d.Tables {
			cells += len(table.Rows) * len(table.Header)
		}
		all[n.ID] = d
	}
	return all
}

func (t *Tree) why(n *Node) string {
	bound, incumbent := text.Rounded(n.end.Bound), text.Rounded(n.incumbent)
	var why string
	switch {
	case n.Fate == event.Branched && n.pair != nil:
		why = fmt.Sprintf("Its solution is fractional, and its bound of %s leaves room for a better one. It branches on rows %d and %d.", bound, n.pair.R, n.pair.S)
	case n.Fate == event.Branched:
		why = fmt.Sprintf("Its solution is fractional, and its bound of %s leaves room for a better one. It branches into %s.", bound, strings.Join(n.children, " and "))
	case n.Fate == event.Optimal:
		why = fmt.Sprintf("Its solution is integral, and meets its bound of %s, so nothing below it can be better.", bound)
	case n.Fate == event.Bounded && n.Turn == 0:
		why = fmt.Sprintf("It was never solved: while it waited, the incumbent became %s, which its bound of %s cannot beat.", incumbent, bound)
	case n.Fate == event.Bounded:
		why = fmt.Sprintf("Its bound of %s cannot beat the incumbent, %s.", bound, incumbent)
	case n.Fate == event.Infeasible:
		why = "No solution obeys its decisions."
	case n.Fate == Unneeded && n.parent == nil:
		why = fmt.Sprintf("A solution of %s met the bound before any search, and so is optimal.", text.Rounded(t.End.Incumbent))
	case n.Fate == Unneeded:
		why = fmt.Sprintf("The search ended before this node was solved, because the incumbent met the bound at %s.", text.Rounded(t.End.Incumbent))
	default:
		why = "It is not settled, and may hold a better solution."
	}
	if k := len(n.improved); k > 0 {
		why += fmt.Sprintf(" The incumbent improved to %s here (source: %s).", text.Rounded(n.improved[k-1].Value), n.improved[k-1].Source)
	}
	if n.cuts > 0 {
		why += fmt.Sprintf(" It added %d cuts.", n.cuts)
	}
	return why
}

func (n *Node) tables() (tables []Table) {
	add := func(title string, header []string, count int, row func(k int) []string) {
		table := Table{Title: title, Header: header}
		if count > mostRows {
			table.Title += fmt.Sprintf(", the first %d of %d", mostRows, count)
		}
		for k := range min(count, mostRows) {
			table.Rows = append(table.Rows, row(k))
		}
		if count > 0 {
			tables = append(tables, table)
		}
	}
	solution, title, header := n.end.Solution, "Its master's solution", []string{"column", "weight"}
	if n.Iterations[0] == 0 {
		title, header = "Its relaxation's solution", []string{"variable", "value"}
	} else if solution == nil {
		solution = n.last.Solution
	}
	add(title, header, len(solution), func(k int) []string { return []string{text.Column(solution[k]), text.Number(solution[k].Weight)} })

	duals, rows, sizes := n.last.Duals, n.master.Rows, n.master.Sizes
	if header = []string{"row", "dual"}; len(sizes) == len(duals) {
		header = append(header, "size")
	}
	add("Its duals", header, len(duals), func(i int) []string {
		row := []string{strconv.Itoa(i), text.Number(duals[i])}
		if len(rows) == len(duals) {
			row[0] = RowName(rows[i])
		}
		if len(sizes) == len(duals) {
			row = append(row, strconv.Itoa(sizes[i]))
		}
		return row
	})
	add("The columns that it generated", []string{"order", "column"}, len(n.generated), func(k int) []string {
		return []string{strconv.Itoa(k + 1), text.Column(n.generated[k])}
	})
	return tables
}

// RowName writes a node's row by the original rows that were merged into it: 0+6.
func RowName(members []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(members), "[]"), " ", "+")
}

// Summary says how the search ended.
func (t *Tree) Summary() string {
	nodes := fmt.Sprintf("%d nodes", t.Total)
	if t.Total == 1 {
		nodes = "the root alone"
	}
	if t.sideNodes > 0 {
		nodes += fmt.Sprintf(" (and %d in side searches)", t.sideNodes)
	}
	switch bound, incumbent := text.Rounded(t.End.Bound), text.Rounded(t.End.Incumbent); {
	case !t.Ended:
		return fmt.Sprintf("The search has %s so far.", nodes)
	case t.Proven() && text.Finite(t.End.Incumbent):
		return fmt.Sprintf("The optimum, %s, is proven with %s.", incumbent, nodes)
	case t.Proven():
		return fmt.Sprintf("That there is no solution is proven with %s.", nodes)
	case text.Finite(t.End.Incumbent):
		return fmt.Sprintf("The search stopped with %s, a bound of %s and an incumbent of %s.", nodes, bound, incumbent)
	default:
		return fmt.Sprintf("The search stopped with %s, a bound of %s and no solution.", nodes, bound)
	}
}
