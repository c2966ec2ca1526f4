package main

import (
	"strings"
	"testing"
)

func TestProofsFromTheCommandLine(t *testing.T) {
	inFolderWith(t, map[string]string{
		"gap.txt":    "32 27 25 20 18 13 13 12 12 10 8 7 7",
		"easier.txt": "30 27 25 20 18 13 13 12 12 10 8 7 7",
		"two.csv":    "material,length (m),qty\noak,0.6,5\npine,0.45,3\n",
	})
	for _, c := range []struct {
		line string
		code int
		want string
	}{
		{"solve gap.txt --capacity 51 --proof p", 0, "5 bins of 51, proven optimal"},
		{"verify gap.txt p --capacity 51", 0, "gap: verified: a packing in 5 bins, which is optimal"},
		{"verify gap.txt p --capacity 51 --json", 0, `{"name":"gap","bins":5,"lower_bound":5}`},
		{"verify p gap.txt", 2, "the instance comes first"},
		{"solve gap.txt --capacity 51 --proof easier.txt", 2, "not a proof"},
		{"verify easier.txt p --capacity 51", 1, "p: the proof does not hold: line 13: the proof's rows are not the instance's items"},
		{"verify gap.txt p --capacity 52", 1, "line 2: the proof is for a capacity of 51"},
		{"verify gap.txt gap.txt --capacity 51", 1, "this is not a proof"},
		{"solve gap.txt --capacity 51 --proof p --time-limit 1ns", 0, "not proven"},
		{"verify gap.txt p --capacity 51", 0, "a lower bound of 4; it is not proven optimal"},
		{"solve two.csv --capacity 1m --kerf 3mm --trim 1cm --proof p --preset thesis", 0, "Total: 7 bins"},
		{"verify two.csv p --capacity 1m --kerf 3mm --trim 1cm", 0, "two, pine: verified: a packing in 2 bins, which is optimal"},
		{"solve gap.txt --stock 51 --proof p", 2, "one capacity"},
		{"solve gap.txt --capacity 51 --proof gap.txt", 2, "would overwrite"},
	} {
		if code, stdout, stderr := run("", strings.Fields(c.line)...); code != c.code || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("bnp %s: exit %d, and no %q in\n%s%s", c.line, code, c.want, stdout, stderr)
		}
	}
}
