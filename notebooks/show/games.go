package show

import (
	"context"
	"fmt"
	"os"
	"slices"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/notebooks/show/internal/play"
)

// BeThePricer lets the reader build each pattern of column generation from the duals,
// and compares their count of iterations with the solver's. It takes up to 20 items.
func BeThePricer(in binpack.Instance) {
	showGame("Be the pricer", play.Game{Pricer: &play.Pricer{Items: itemsOf(in)}})
}

// BeTheBrancher lets the reader choose each open node and each pair, and compares their
// count of nodes with that of the thesis's rule. It takes up to 20 items.
func BeTheBrancher(in binpack.Instance) {
	showGame("Be the brancher", play.Game{Brancher: &play.Brancher{Items: itemsOf(in)}})
}

// MoveThePrice lets the reader set the price of one constraint, from low to high. The
// objective then has price × (right-hand side - left-hand side) in that constraint's
// place, so the price has the sign of its dual. The chart shows the subproblem's answer,
// the Lagrangian bound, and the cut that each answer adds.
func MoveThePrice(p *lp.Problem, constraint int, low, high float64) {
	if err := p.Validate(); err != nil {
		nothing("Move the price", err.Error()).show()
		return
	}
	showGame("Move the price", play.Game{Price: &play.Price{Program: play.NewProgram(p), Row: constraint, Range: [2]float64{low, high}}})
}

// itemsOf lists each copy, up to one more than a game takes.
func itemsOf(in binpack.Instance) play.Items {
	items := play.Items{Capacity: in.Capacity}
	if in.Validate() != nil { // for the game to say why
		return play.Items{Capacity: in.Capacity, Sizes: in.Sizes}
	}
	for i, size := range in.Sizes {
		items.Sizes = append(items.Sizes, slices.Repeat([]int{size}, min(in.Demand(i), 21))...)
	}
	return items
}

// A game is the data of a figure that the reader plays.
type game struct {
	Game    play.Game `json:"game"`
	First   play.View `json:"first"`
	Picture play.View `json:"picture"`          // the game played out
	Engine  string    `json:"engine,omitempty"` // the address of its script, unless the figure has that
}

func showGame(title string, g play.Game) {
	first, err := g.View(context.Background())
	if err != nil {
		nothing(title, fmt.Sprintf("This cannot be played: %v.", err)).show()
		return
	}
	f := figure{Title: title, Height: 300, Game: &game{Game: g, First: first}}
	if f.Game.Picture, err = g.PlayedOut(context.Background()); err != nil {
		f.Game.Picture = first
	}
	if f.Game.Engine = os.Getenv(engineVariable); f.Game.Engine == "" && hasDisplay() {
		if f.engine, err = ownEngine(); err != nil {
			nothing(title, fmt.Sprintf("The solver could not be compiled for the page: %v.", err)).show()
			return
		}
	}
	f.show()
}

// engineVariable holds the address of the games' engine, where the book or the site has one for all.
const engineVariable = "COURSE_ENGINE"
