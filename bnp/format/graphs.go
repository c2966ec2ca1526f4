package format

import (
	"io"

	"example.com/branchprice/bnp/colouring"
	"example.com/branchprice/bnp/format/internal/graph"
	"example.com/branchprice/bnp/routing"
)

// ReadSolomon reads a vehicle routing instance in Solomon's format.
func ReadSolomon(name string, r io.Reader) (routing.Instance, error) {
	return parse(name, r, graph.ReadSolomon)
}

// ReadDIMACS reads a graph in DIMACS's format. The graph returned counts its vertices
// from 0, and has each edge once. The warnings are about lines that were left out.
func ReadDIMACS(name string, r io.Reader) (g colouring.Graph, warnings []string, err error) {
	g, err = parse(name, r, func(text string) (g colouring.Graph, err error) {
		g, warnings, err = graph.ReadDIMACS(text)
		return g, err
	})
	return g, warnings, err
}
