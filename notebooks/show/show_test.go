package show

import (
	"encoding/json"
	"fmt"
	"html"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/event"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/bnp/thesis"
)

// drawn returns what draw sends to the course's runner. It fails on a frame that did
// not encode, which a browser would show as an empty chart.
func drawn(t *testing.T, draw func()) []output {
	t.Helper()
	const marker = "@output@"
	t.Setenv(runnerVariable, marker)
	file, err := os.Create(filepath.Join(t.TempDir(), "stdout"))
	if err != nil {
		t.Fatal(err)
	}
	defer func(stdout *os.File) { os.Stdout, _ = stdout, file.Close() }(os.Stdout)
	os.Stdout = file
	draw()
	text, err := os.ReadFile(file.Name())
	if err != nil {
		t.Fatal(err)
	}
	var outputs []output
	for line := range strings.Lines(string(text)) {
		var out output
		if err := json.Unmarshal([]byte(strings.TrimPrefix(line, marker)), &out); err != nil {
			t.Fatal(err)
		}
		if data, ok := out["application/x-figure"]; ok {
			var f figure
			if json.Unmarshal([]byte(data), &f) != nil || slices.ContainsFunc(f.Frames, func(frame json.RawMessage) bool { return frame[0] != '{' }) {
				t.Errorf("%s: a frame did not encode", out["text/plain"])
			}
		}
		outputs = append(outputs, out)
	}
	return outputs
}

func logCharts(log event.Log) {
	Bounds(log)
	BoundsByNode(log)
	Tree(log)
	Explorer(log)
	Steps(log)
	Duals(log)
}

// searchLog makes up a search that branches on a random open node each time, and has
// the same number for every value.
func searchLog(branchings, rows int, value float64) event.Log {
	rng := rand.New(rand.NewPCG(1, 2))
	master, column := event.MasterBuilt{}, []event.Column{{Rows: []int{0}, Weight: value}}
	for i := range rows {
		master.Rows, master.Columns = append(master.Rows, []int{i}), append(master.Columns, event.Column{Rows: []int{i}})
	}
	iteration := event.Iteration{Value: value, Bound: -value, Duals: slices.Repeat([]float64{value}, rows), Solution: column, Entering: column, ReducedCost: value}
	log, open := event.Log{event.Created{Parent: -1, Bound: -value}, master, event.Improved{Value: value}}, []int{0}
	for range rows {
		log.Record(iteration)
	}
	for b := range branchings {
		k := rng.IntN(len(open))
		iteration.Node = open[k]
		log = append(log, event.Selected{Node: open[k], Bound: -value, Incumbent: value}, iteration,
			event.Closed{Node: open[k], Fate: event.Branched, Bound: -value, Value: value, Solution: column},
			event.Created{Node: 2*b + 1, Parent: open[k], Decision: "left"}, event.Created{Node: 2*b + 2, Parent: open[k], Decision: "right"})
		open = append(slices.Delete(open, k, k+1), 2*b+1, 2*b+2)
	}
	return append(log, event.Finished{Bound: -value, Incumbent: value})
}

func TestEmptyInputsSayWhyNothingIsDrawn(t *testing.T) {
	for _, out := range drawn(t, func() {
		logCharts(nil)
		Packing(binpack.Instance{}, nil)
		Packing(binpack.Instance{}, binpack.Packing{{Count: 1, Items: []int{3}}})
		Fractional(binpack.Instance{}, nil)
		Pairs(nil)
		KnapsackTable(nil, nil)
		Blocks(&lp.Problem{}, [][]int{{0}})
		Plane(View{})
		BeThePricer(binpack.Instance{})
		BeTheBrancher(binpack.Instance{Capacity: 1, Sizes: []int{2}})
		MoveThePrice(&lp.Problem{}, 0, 0, 1)
	}) {
		if !strings.Contains(out["text/plain"], ". ") || strings.Contains(out["text/html"], "<figure") {
			t.Errorf("got %q, want a title and a reason in place of a chart", out["text/plain"])
		}
	}
	drawn(t, func() {
		Lines(Axes{})
		Bars(Axes{}, nil, Series{Y: []float64{1}})
		Plane(View{MaxX: 1, MaxY: 1}, Hull("h"), Points("p"), Path("w"), Rays("r", nil), Region("g", &lp.Problem{}))
		Blocks(&lp.Problem{}, nil)
		Model(&lp.Problem{})
		Table(nil, nil)
		Report(Run{})
	})
}

func TestValuesThatAreNotFiniteStillDraw(t *testing.T) {
	for _, x := range []float64{math.Inf(1), math.Inf(-1), math.NaN()} {
		drawn(t, func() {
			logCharts(searchLog(3, 2, x))
			solution := []event.Column{{Rows: []int{0, 1}, Weight: x}}
			Fractional(binpack.Instance{Capacity: 3, Sizes: []int{1, 2}}, solution)
			Pairs(solution)
			KnapsackTable([]int{1}, [][]float64{{0, x}, {x, 1}})
			Lines(Axes{LogY: true}, Series{X: []float64{x}, Y: []float64{1, x}})
			Bars(Axes{}, []string{"a"}, Series{Y: []float64{x}})
			Plane(View{MaxX: x, MaxY: 1})
			p := []float64{x, 1}
			Plane(View{MaxX: 1, MaxY: 1}, Hull("h", p, p, p), Points("p", p), Path("w", p), Rays("r", p, p, []float64{0, 0}))
		})
	}
}

func TestLargeInputsAreCutAndSaySo(t *testing.T) {
	const n = 2000
	in := binpack.Instance{Capacity: n, Sizes: slices.Repeat([]int{1}, n)}
	all := sortedBy(in.Sizes)
	compact, err := binpack.Compact(binpack.Instance{Capacity: 9, Sizes: in.Sizes[:70]})
	if err != nil {
		t.Fatal(err)
	}
	for _, out := range drawn(t, func() {
		Steps(searchLog(n, n, 1))
		Duals(searchLog(n, n, 1))
		Explorer(searchLog(maxNodes, 1, 1))
		Packing(in, slices.Repeat(binpack.Packing{{Count: 1, Items: all}}, 100))
		Pairs([]event.Column{{Rows: all[:200], Weight: 0.5}})
		KnapsackTable(in.Sizes[:99], slices.Repeat([][]float64{make([]float64, n)}, 100))
		Blocks(compact, nil)
		Lines(Axes{}, Series{Y: make([]float64, n)})
		Bars(Axes{}, counting(n), Series{Y: make([]float64, n)})
	}) {
		if text := out["text/plain"]; !strings.Contains(text, "first") || len(out["text/html"]) > 8<<20 {
			t.Errorf("%q, in %d bytes: want a small chart that says that it is cut", text, len(out["text/html"]))
		}
	}
}

func TestBoundsShowTheSearchsOwnBoundAtTheScaleOfTheGap(t *testing.T) {
	var log event.Log
	options := binpack.Thesis()
	options.Observer = log.Record
	result, err := binpack.Solve(t.Context(), thesis.Instances()[19], options)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range []figure{boundsByIteration(log), boundsByNode(log)} {
		optimum := number(result.Bins)
		if !strings.Contains(string(f.Frames[0]), "the search's bound") || f.Gap[0] > optimum || f.Gap[1] < optimum || f.Gap[1]-f.Gap[0] > 6 {
			t.Errorf("%s has the scale %v, for an optimum of %v", f.Title, f.Gap, optimum)
		}
	}
}

func TestASearchProvenAtItsRootIsNotOpen(t *testing.T) {
	var log event.Log
	options := binpack.Default()
	options.Observer = log.Record
	if _, err := binpack.Solve(t.Context(), binpack.Instance{Capacity: 10, Sizes: []int{6, 4, 5, 5}}, options); err != nil {
		t.Fatal(err)
	}
	if f := explorerFigure(log); f.Explorer.Tree.Nodes[0].Fate == event.Open || !strings.HasPrefix(f.Note, "The optimum, 2, is proven with the root alone.") {
		t.Errorf("the root is %s, and the note is %q", f.Explorer.Tree.Nodes[0].Fate, f.Note)
	}
}

func TestATrimmedTreeKeepsThePathToTheBestSolution(t *testing.T) {
	log := searchLog(maxNodes, 1, 1)
	tree := treeFigure(slices.Insert(log, len(log)-1, event.Event(event.Improved{Node: 2 * maxNodes}))).Explorer.Tree
	parents := map[int]int{}
	for _, n := range tree.Nodes {
		parents[n.ID] = n.Parent
	}
	for node := 2 * maxNodes; node >= 0; node = parents[node] {
		if _, kept := parents[node]; !kept || len(parents) > maxNodes+100 {
			t.Fatalf("node %d is missing among the %d kept", node, len(parents))
		}
	}
}

// namedUnits give every item the same name.
type namedUnits struct {
	plainUnits
	name string
}

func (u namedUnits) Label(int) string { return u.name }

func TestNamesStayText(t *testing.T) {
	for _, name := range []string{"</script><i>", "<!--", "{b}", "=1+1", "$x$ & co"} {
		in := binpack.Instance{Name: name, Capacity: 2, Sizes: []int{1}}
		packing, units := binpack.Packing{{Count: 1, Items: []int{0}}}, namedUnits{plainUnits{in}, name}
		outputs := drawn(t, func() {
			Caption(name)
			Plan(in, packing, units)
			Table([]string{name}, [][]string{{name}})
		})
		t.Chdir(t.TempDir()) // where the report finds no chart library to include
		report := Report(Run{Instance: in, Units: units, Result: binpack.Result{Packing: packing}, Note: name})
		for what, page := range map[string]string{"plan": outputs[0]["text/html"], "table": outputs[1]["text/html"], "report": report} {
			if !strings.Contains(page, html.EscapeString(name)) || !strings.Contains(page, plainText) {
				t.Errorf("the %s does not show %q as text", what, name)
			}
			if strings.Contains(name, "<") && strings.Contains(page, name) {
				t.Errorf("the %s has %q as markup", what, name)
			}
			if strings.Contains(page, `"formatter":"{b}"`) {
				t.Errorf("the %s has %q as a template", what, name)
			}
		}
		if got, want := outputs[1]["text/plain"], fmt.Sprintf("%s\n%s", name, name); got != want {
			t.Errorf("the table's text is %q, want %q", got, want)
		}
	}
}
