package graph

import (
	"fmt"
	"slices"
	"strings"

	"example.com/branchprice/bnp/colouring"
	"example.com/branchprice/bnp/format/internal/input"
)

// ReadDIMACS reads a graph: "p edge VERTICES EDGES", then "e U V" for each edge, with
// vertices from 1. An edge may be listed twice. A loop is left out, with a warning.
func ReadDIMACS(text string) (g colouring.Graph, warnings []string, err error) {
	records, err := input.Records(text, strings.Fields)
	if err != nil {
		return g, nil, err
	}
	var header input.Record
	var announced, listed int
	var loops []int
	for _, r := range records {
		switch kind := strings.ToLower(r.Fields[0]); {
		case kind[0] == 'c' || kind[0] == '%' || kind[0] == '#':
		case kind == "p" && header.Line == 0:
			header = r
			g.Vertices, announced, err = readHeader(r)
		case kind == "e" && header.Line > 0:
			var edge [2]int
			if edge, err = readEdge(r, g.Vertices); edge[0] == edge[1] {
				loops = append(loops, r.Line)
			} else {
				g.Edges = append(g.Edges, edge)
			}
			listed++
		case header.Line == 0:
			err = input.Fault(r.Line, `%s comes before the line "p edge VERTICES EDGES"`, input.Quoted(r.Text()))
		default:
			err = input.Fault(r.Line, `%s is neither an edge, "e U V", nor a comment, "c ..."`, input.Quoted(r.Text()))
		}
		if err != nil {
			return g, nil, err
		}
	}
	if header.Line == 0 {
		return g, nil, input.Fault(records[len(records)-1].Line, `there is no line "p edge VERTICES EDGES"`)
	}
	slices.SortFunc(g.Edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	g.Edges = slices.Compact(g.Edges)
	// Published files count an edge once, or in each direction, however they list it.
	if !slices.Contains([]int{listed, len(g.Edges), 2 * len(g.Edges)}, announced) {
		return g, nil, input.Fault(header.Line, "the count says %d edges, but %d follow", announced, listed)
	}
	if announced > listed {
		const text = "line %d: the count says %d edges and %d follow, so it is taken to count both directions"
		warnings = append(warnings, fmt.Sprintf(text, header.Line, announced, listed))
	}
	if len(loops) > 0 {
		warnings = append(warnings,
			fmt.Sprintf("line %d: an edge from a vertex to itself is left out (%d in all)", loops[0], len(loops)))
	}
	return g, warnings, nil
}

func readHeader(r input.Record) (vertices, edges int, err error) {
	if len(r.Fields) != 4 || !slices.Contains([]string{"edge", "edges", "col"}, strings.ToLower(r.Fields[1])) {
		return 0, 0, input.Fault(r.Line, `%s should read "p edge VERTICES EDGES"`, input.Quoted(r.Text()))
	}
	if vertices, err = whole(r.Cell(2), "number of vertices"); err == nil {
		edges, err = whole(r.Cell(3), "number of edges")
	}
	if err == nil && (vertices < 0 || vertices > colouring.MaxVertices) {
		err = input.Fault(r.Line, "the number of vertices, %d, is not from 0 to the limit of %d", vertices,
			colouring.MaxVertices)
	}
	return vertices, edges, err
}

// readEdge returns the ends from 0, the lower first.
func readEdge(r input.Record, vertices int) (edge [2]int, err error) {
	if len(r.Fields) != 3 {
		return edge, input.Fault(r.Line, `%s should read "e U V"`, input.Quoted(r.Text()))
	}
	for k := range edge {
		v, err := whole(r.Cell(k+1), "vertex")
		if err == nil && (v < 1 || v > vertices) {
			err = input.Fault(r.Line, "the vertex %d is not from 1 to %d", v, vertices)
		}
		if edge[k] = v - 1; err != nil {
			return edge, err
		}
	}
	slices.Sort(edge[:])
	return edge, nil
}
