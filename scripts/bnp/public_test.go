package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/branchprice/bnp/format"
	"example.com/branchprice/bnp/knapsack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/dantzigwolfe"
)

// These tests hold the solvers to other people's published optima. The data is not
// ours to ship: docs/performance.md says what it is.
const publicData = "../../../shared/data"

func publicFile(t *testing.T, parts ...string) string {
	t.Helper()
	if _, err := os.Stat(publicData); err != nil {
		t.Skip("the public instances are not in ../shared/data")
	}
	return filepath.Join(append([]string{publicData}, parts...)...)
}

func publicText(t *testing.T, parts ...string) string {
	t.Helper()
	data, err := os.ReadFile(publicFile(t, parts...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func publishedOptima(t *testing.T, folder string) map[string]float64 {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(publicText(t, folder, "optima.csv"))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s has no optima: %v", folder, err)
	}
	optima := map[string]float64{}
	for _, row := range rows[1:] {
		optima[row[slices.Index(rows[0], "name")]], _ = strconv.ParseFloat(row[slices.Index(rows[0], "optimum")], 64)
	}
	return optima
}

func agrees(got, want float64) bool { return math.Abs(got-want) <= 1e-6*max(1, math.Abs(want)) }

func TestPublishedModelsAndPartitions(t *testing.T) {
	for folder, line := range map[string]string{"netlib": "model %.mps", "setpart": "partition %.txt", "decomposed": "model %.mps --dec %.dec"} {
		for name, want := range publishedOptima(t, folder) {
			_, stdout, stderr := run("", strings.Fields(strings.ReplaceAll(line, "%", publicFile(t, folder, name))+" --json")...)
			var got answer
			if err := json.Unmarshal([]byte(stdout), &got); err != nil || got.Status != lp.Optimal || !agrees(float64(got.Objective), want) {
				t.Errorf("%s: got %.200s%s, want %v", name, stdout, stderr, want)
			}
		}
	}
}

func TestNetlibUnderRandomSplits(t *testing.T) {
	for name, want := range publishedOptima(t, "netlib") {
		p, err := format.ReadMPS(name, strings.NewReader(publicText(t, "netlib", name+".mps")))
		if err != nil {
			t.Fatal(err)
		}
		rng := rand.New(rand.NewPCG(1, 1))
		for trial := 0; trial < 10 && len(p.Constraints) <= 120; trial++ {
			block := rng.Perm(len(p.Constraints))[:rng.IntN(len(p.Constraints)+1)]
			if got, err := dantzigwolfe.Solve(t.Context(), p, [][]int{block}, dantzigwolfe.Options{}); err != nil || got.Status != lp.Optimal || !agrees(got.Objective, want) {
				t.Errorf("%s with the block %v: got %s %v, %v; want %v", name, block, got.Status, got.Objective, err, want)
			}
		}
	}
}

func numbersIn(line string) (numbers []int) {
	for word := range strings.FieldsSeq(line) {
		if n, err := strconv.Atoi(word); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

func TestPublishedKnapsacks(t *testing.T) {
	for name, want := range publishedOptima(t, "knapsack") {
		numbers := numbersIn(publicText(t, "knapsack", name+".txt"))
		p := knapsack.Problem{Capacity: numbers[1]}
		for pair := range slices.Chunk(numbers[2:2+2*numbers[0]], 2) {
			p.Items = append(p.Items, knapsack.Item{Profit: pair[0], Weight: pair[1]})
		}
		if got, err := knapsack.Solve(t.Context(), p); err != nil || float64(got.Profit) != want {
			t.Errorf("%s: got %d, %v; want %v", name, got.Profit, err, want)
		}
	}
}

// provenObjective runs a command, which must prove its answer.
func provenObjective(t *testing.T, stdin string, args ...string) float64 {
	t.Helper()
	var got struct {
		Status          lp.Status
		Objective, Cost float64
	}
	code, stdout, stderr := run(stdin, append(args, "--json", "--time-limit", "0")...)
	if err := json.Unmarshal([]byte(stdout), &got); code != 0 || err != nil || got.Status != lp.Optimal {
		t.Errorf("%v: exit %d, %v\n%s%s", args, code, err, stdout, stderr)
	}
	return got.Objective + got.Cost
}

func TestPublishedColourings(t *testing.T) {
	for name, want := range publishedOptima(t, "coloring") {
		if got := provenObjective(t, "", "colour", publicFile(t, "coloring", name+".col")); got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestPublishedRoutes(t *testing.T) {
	for name, want := range publishedOptima(t, "solomon") {
		if !strings.HasSuffix(name, ".25") {
			continue
		}
		if got := provenObjective(t, "", "route", publicFile(t, "solomon", name+".txt")); !agrees(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestPublishedStocks(t *testing.T) {
	for name, want := range publishedOptima(t, "stocks") {
		if want == 0 { // not known
			continue
		}
		class, _, _ := strings.Cut(name, "_")
		numbers, args, list := numbersIn(publicText(t, "stocks", class, name+".txt")), []string{"solve", "-"}, "size,quantity\n"
		for stock := range slices.Chunk(numbers[1:1+3*numbers[0]], 3) {
			args = append(args, "--stock", fmt.Sprintf("%dx%d@%d", stock[0], stock[1], stock[2]))
		}
		for entry := range slices.Chunk(numbers[2+3*numbers[0]:], 2) {
			list += fmt.Sprintf("%d,%d\n", entry[0], entry[1])
		}
		if got := provenObjective(t, list, args...); got != want {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestPublishedPackings(t *testing.T) {
	args := []string{"bench", "--optima", publicFile(t, "bpplib", "optima.csv"), "--time-limit", "0"}
	for class := range strings.FieldsSeq("Falkenauer_T Falkenauer_U Hard28 Random Scholl_1 Scholl_2 Scholl_3 Schwerin_1 Schwerin_2 Waescher") {
		args = append(args, publicFile(t, "bpplib", class))
	}
	code, stdout, stderr := run("", args...)
	if _, total, _ := strings.Cut(stdout, "total"); code != 0 || !slices.Equal(numbersIn(total)[:3], []int{1048, 1048, 0}) {
		t.Errorf("exit %d\n%s%s", code, stdout, stderr)
	}
}

func TestPublishedFormats(t *testing.T) {
	for file, want := range map[string]string{
		"binpack1.txt": "u120_08: 50 bins of 150, proven", "binpack5.txt": "t60_19: 20 bins of 100, proven",
		"u20_00.bpa": "u20_00: 9 bins of 150, proven", "Falkenauer_u120_00.csp.txt": "48 bins of 150, proven",
	} {
		if _, stdout, stderr := run("", "solve", publicFile(t, "formats", file)); !strings.Contains(stdout, want) {
			t.Errorf("%s: no %q in %.200s%s", file, want, stdout, stderr)
		}
	}
}
