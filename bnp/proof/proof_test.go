package proof_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/proof"
)

// Five items of 6 need five bins of 10. With a dual of 1 for each item,
// one of four bins would have to be worth 2, and none can be.
const fiveSixes = `bnp-proof 1
claim 10 5 5
row 6 5
bin 5 0
leaf 1
end
`

func ExampleVerify() {
	claims, err := proof.Verify(context.Background(), strings.NewReader(fiveSixes), proof.Instance{Capacity: 10, Counts: map[int]int{6: 5}})
	fmt.Printf("%+v %v\n", claims, err)
	// Output: [{Bins:5 Bound:5 Leaves:1}] <nil>
}

func counted(in binpack.Instance) proof.Instance {
	counts := map[int]int{}
	for i, size := range in.Sizes {
		counts[size] += in.Demand(i)
	}
	return proof.Instance{Capacity: in.Capacity, Counts: counts}
}

func prove(t testing.TB, in binpack.Instance, options binpack.Options) (binpack.Result, string) {
	t.Helper()
	var text strings.Builder
	result, p, err := binpack.Prove(t.Context(), in, options)
	if err == nil {
		err = binpack.WriteProofs(&text, p)
	}
	if err != nil {
		t.Fatalf("%+v with %+v: %v", in, options, err)
	}
	return result, text.String()
}

// gapped instances need a bin more than their rounded LP bound, so their proofs need splits or cuts.
var gapped = []binpack.Instance{
	{Capacity: 30, Sizes: []int{15, 10, 6}, Demands: []int{3, 5, 9}},
	{Capacity: 51, Sizes: []int{32, 27, 25, 20, 18, 13, 13, 12, 12, 10, 8, 7, 7}},
}

// presets lead to proofs of every shape.
func presets() []binpack.Options {
	noCuts, noWaste, stopped := binpack.Default(), binpack.Default(), binpack.Thesis()
	noCuts.Cuts, noCuts.WasteLimit, noWaste.WasteLimit, stopped.NodeLimit = false, false, false, 2
	return []binpack.Options{binpack.Default(), noCuts, noWaste, binpack.Thesis(), stopped}
}

func TestEveryProofHolds(t *testing.T) {
	rng, instances := rand.New(rand.NewPCG(1, 1)), slices.Clone(gapped)
	for _, in := range gapped { // the checker's table cannot count these one by one
		large := binpack.Instance{Capacity: in.Capacity*1e9 + 500, Demands: in.Demands}
		for _, size := range in.Sizes {
			large.Sizes = append(large.Sizes, size*1e9+rng.IntN(50))
		}
		instances = append(instances, large)
	}
	for range 300 {
		in := binpack.Instance{Capacity: 20 + rng.IntN(200)}
		for range rng.IntN(9) {
			in.Sizes, in.Demands = append(in.Sizes, in.Capacity/5+rng.IntN(in.Capacity/2)), append(in.Demands, 1+rng.IntN(3))
		}
		instances = append(instances, in)
	}
	var all strings.Builder
	for _, in := range instances {
		for _, options := range presets() {
			result, text := prove(t, in, options)
			if claims, err := proof.Verify(t.Context(), strings.NewReader(text), counted(in)); err != nil || claims[0].Bins != result.Bins || claims[0].Bound != result.LowerBound {
				t.Fatalf("%+v with %+v: %v, %v\n%s", in, options, claims, err, text)
			}
			all.WriteString(text)
		}
	}
	if strings.Count(all.String(), "split") < 20 || strings.Count(all.String(), "cut") < 5 {
		t.Error("too few proofs have splits or cuts")
	}
}

// holdsOnlyIfTrue fails if a proof verifies though the optimum is outside its claim.
func holdsOnlyIfTrue(ctx context.Context, t testing.TB, text string, in binpack.Instance, optimum int) bool {
	t.Helper()
	claims, err := proof.Verify(ctx, strings.NewReader(text), counted(in))
	if err == nil && (claims[0].Bound > optimum || claims[0].Bins < optimum) {
		t.Fatalf("the optimum of %+v is %d, and yet this verifies:\n%s", in, optimum, text)
	}
	return err == nil
}

// alterations returns a proof with each line dropped or doubled, and each number changed.
func alterations(text string) (altered []string) {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	with := func(k int, replacement ...string) {
		altered = append(altered, strings.Join(slices.Replace(slices.Clone(lines), k, k+1, replacement...), "\n"))
	}
	for k, line := range lines {
		with(k)
		with(k, line, line)
		fields := strings.Fields(line)
		for at := 1; at < len(fields); at++ {
			n, _ := strconv.Atoi(fields[at])
			for _, other := range []int{n - 1, n + 1, 2*n + 2, -n - 1, 1<<63 - 1, -1 << 63} {
				with(k, strings.Join(slices.Replace(slices.Clone(fields), at, at+1, strconv.Itoa(other)), " "))
			}
		}
	}
	return altered
}

// Each instance is made easier, by one smaller size, until it needs a bin fewer. Its proof is
// made to match, so that only the tree is wrong, and no alteration may put that right.
func TestAFalseClaimNeverHolds(t *testing.T) {
	tried := 0
	for _, in := range gapped {
		for _, options := range presets()[:3] {
			result, text := prove(t, in, options)
			for _, altered := range alterations(text) {
				holdsOnlyIfTrue(t.Context(), t, altered, in, result.Bins)
			}
			for _, size := range []int{in.Sizes[0], in.Sizes[1]} {
				easier := binpack.Instance{Capacity: in.Capacity, Sizes: slices.Clone(in.Sizes), Demands: in.Demands}
				easier.Sizes[slices.Index(in.Sizes, size)] -= 2
				better, _ := prove(t, easier, binpack.Default())
				if holdsOnlyIfTrue(t.Context(), t, text, easier, better.Bins) {
					t.Fatalf("the proof of %+v holds for %+v", in, easier)
				}
				forged := strings.Replace(text, fmt.Sprintf("row %d ", size), fmt.Sprintf("row %d ", size-2), 1)
				for _, altered := range append(alterations(forged), forged) {
					holdsOnlyIfTrue(t.Context(), t, altered, easier, better.Bins)
					tried += result.Bins - better.Bins
				}
			}
		}
	}
	if tried < 2000 {
		t.Errorf("only %d false claims were tried", tried)
	}
}

func TestFaultsAreNamed(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{"bnp-proof 1", "bnp-proof 2", "line 1: the proof has version 2"},
		{"bnp-proof 1", "<html>", "line 1: this is not a proof"},
		{"claim 10", "claim 12", "line 2: the proof is for a capacity of 12"},
		{"row 6 5", "row 7 5", "not the instance's items"},
		{"bin 5 0", "bin 1 0 0", "line 4: row 0 overfills"},
		{"bin 5 0", "bin 2 0", "2 of the 5 items"},
		{"leaf 1", "leaf 0", "line 5: the leaf does not rule out a packing in 4: a bin with the rows and copies []"},
		{"leaf 1", "leaf", "line 5: the leaf needs a dual"},
		{"leaf 1", "leaf 1.5", "line 5: \"1.5\" is not an integer"},
		{"leaf 1", "split 0 0\nleaf 1", "line 5: the rows 0 and 0 cannot share a bin"},
		{"end", "", "the file ends"},
		{"end", "end\nend", "line 7: there is more"},
	} {
		_, err := proof.Verify(t.Context(), strings.NewReader(strings.Replace(fiveSixes, c.old, c.replacement, 1)), proof.Instance{Capacity: 10, Counts: map[int]int{6: 5}})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.replacement, err, c.want)
		}
	}
}

func TestAStoredProofOfVersion1Holds(t *testing.T) {
	text, err := os.ReadFile("testdata/version1.proof")
	if err != nil || !holdsOnlyIfTrue(t.Context(), t, string(text), gapped[1], 5) {
		t.Errorf("it does not: %v", err)
	}
}

// FuzzVerify starts from proofs that are nearly right, of a bound that is false.
func FuzzVerify(f *testing.F) {
	easier := binpack.Instance{Capacity: 51, Sizes: append([]int{30}, gapped[1].Sizes[1:]...)}
	better, _ := prove(f, easier, binpack.Default())
	for _, options := range presets() {
		_, text := prove(f, gapped[1], options)
		f.Add(strings.Replace(text, "row 32 ", "row 30 ", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		holdsOnlyIfTrue(ctx, t, text, easier, better.Bins)
	})
}
