// Package play is the rules of the charts that a reader plays. It keeps no state: the
// page sends a game with all the moves so far, and gets back what to show. Every number
// comes from the solver, which package engine takes into the page as WebAssembly.
package play

import (
	"context"
	"errors"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/notebooks/show/internal/search"
)

// A Game is one of the three, with its moves.
type Game struct {
	Pricer   *Pricer   `json:"pricer,omitempty"`
	Brancher *Brancher `json:"brancher,omitempty"`
	Price    *Price    `json:"price,omitempty"`
}

// A View is what the page shows after some moves.
type View struct {
	Status string         `json:"status"`
	Done   bool           `json:"done"`
	Plot   *Plot          `json:"plot,omitempty"`
	Tables []search.Table `json:"tables,omitempty"`

	Pricer   *PricerView   `json:"pricer,omitempty"`
	Brancher *BrancherView `json:"brancher,omitempty"`
	Price    *PriceView    `json:"price,omitempty"`
}

// A Plot is some lines over two axes.
type Plot struct {
	X      string     `json:"x"`
	Y      string     `json:"y"`
	XRange [2]float64 `json:"xRange"`
	YRange [2]float64 `json:"yRange"`
	Lines  []Line     `json:"lines"`
}

// A Line has the style "solid", "dashed", "thin" or "dots". Lines with one name share a
// place in the legend.
type Line struct {
	Name   string       `json:"name"`
	Colour string       `json:"colour"`
	Style  string       `json:"style"`
	Points [][2]float64 `json:"points"`
}

// View plays the moves.
func (g Game) View(ctx context.Context) (View, error) {
	switch {
	case g.Pricer != nil:
		return g.Pricer.view(ctx)
	case g.Brancher != nil:
		return g.Brancher.view(ctx)
	case g.Price != nil:
		return g.Price.view(ctx)
	}
	return View{}, errors.New("there is no game")
}

// PlayedOut returns the view at the end of the game as the solver would play it.
func (g Game) PlayedOut(ctx context.Context) (View, error) {
	for range 1000 {
		view, err := g.View(ctx)
		if err != nil || view.Done {
			return view, err
		}
		switch {
		case g.Pricer != nil:
			g.Pricer = &Pricer{Items: g.Pricer.Items, Added: append(g.Pricer.Added, view.Pricer.Best)}
		case g.Brancher != nil:
			g.Brancher = g.Brancher.byTheRule(view.Brancher)
		case g.Price != nil:
			g.Price = &Price{Program: g.Price.Program, Row: g.Price.Row, Range: g.Price.Range, Found: view.Price.Found, At: &view.Price.Next}
		}
	}
	return View{}, errors.New("the game does not end")
}

// Items are a bin packing instance that is small enough to follow.
type Items struct {
	Capacity int   `json:"capacity"`
	Sizes    []int `json:"sizes"`
}

const mostItems = 20

func (items Items) instance() (binpack.Instance, error) {
	in := binpack.Instance{Capacity: items.Capacity, Sizes: items.Sizes}
	if len(in.Sizes) < 1 || len(in.Sizes) > mostItems {
		return in, errors.New("this game needs from 1 to 20 items")
	}
	return in, in.Validate()
}
