package solutions

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	_ "example.com/branchprice/notebooks/check"
	"example.com/branchprice/notebooks/check/exercise"
)

var accepted, rejected = map[string]bool{}, map[string]bool{}

// TestMain also makes sure that no exercise goes untested.
func TestMain(m *testing.M) {
	code := m.Run()
	for _, info := range exercise.All() {
		if flag.Lookup("test.run").Value.String() == "" && (!accepted[info.ID()] || !rejected[info.ID()]) {
			fmt.Printf("exercise %s needs a right answer accepted and a wrong one rejected\n", info.ID())
			code = 1
		}
	}
	os.Exit(code)
}

const seeds = 4

func accepts[F any](t *testing.T, e *exercise.Exercise[F], answer F) {
	t.Helper()
	accepted[e.ID()] = true
	for seed := range uint64(seeds) {
		if verdict := e.Try(answer, seed); verdict.Outcome != exercise.Passed {
			t.Fatalf("exercise %s, seed %d: a right answer got: %v", e.ID(), seed, verdict)
		}
	}
}

// rejects expects a failure whose message has the given words.
func rejects[F any](t *testing.T, e *exercise.Exercise[F], answer F, words string) {
	t.Helper()
	rejected[e.ID()] = true
	for seed := range uint64(seeds) {
		if verdict := e.Try(answer, seed); verdict.Outcome != exercise.Failed || !strings.Contains(verdict.Message, words) {
			t.Fatalf("exercise %s, seed %d: a wrong answer got %q, not a failure with %q", e.ID(), seed, verdict, words)
		}
	}
}

// earns expects an answer to earn this share of its exercise's points.
func earns[F any](t *testing.T, e *exercise.Exercise[F], answer F, share float64) {
	t.Helper()
	if verdict := e.Try(answer, 1); math.Abs(verdict.Share()-share) > 1e-9 {
		t.Errorf("exercise %s: an answer earned %g, not %g: %v", e.ID(), verdict.Share(), share, verdict)
	}
}
