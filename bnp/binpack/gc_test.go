package binpack_test

import (
	"flag"
	"os"
	"runtime/debug"
	"testing"
)

// These tests run thousands of solves on a tiny heap, which would be collected all the time.
// Benchmarks keep the setting that users have.
func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.bench").Value.String() == "" {
		debug.SetGCPercent(800)
	}
	os.Exit(m.Run())
}
