package format_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/branchprice/bnp"
	"example.com/branchprice/bnp/format"
	"example.com/branchprice/dantzigwolfe"
)

const freeMPS = `* every section
NAME demo
OBJSENSE
    MAX
ROWS
 N cost
 L a
 G b
 E c
 E d
 N ignored
COLUMNS
 m 'MARKER' 'INTORG'
 x cost 2 a 1
 y a 1.5e0 ignored 9
 m 'MARKER' 'INTEND'
 z b 1 c 1
 w d -1
RHS
 rhs cost -7 a 4
 rhs b 1 c 2
RANGES
 rng a 3 b 2
 rng c -1 d 5
BOUNDS
 UP bnd y 9
 FR bnd z
 UP bnd w -2
ENDATA
`

const fixedMPS = `NAME          spaces
ROWS
 N  the cost
 L  row 1
COLUMNS
    my x      the cost  1.0            row 1     2.0
RHS
              row 1     4.0
BOUNDS
 BV           my x
ENDATA
`

const (
	decomposition = "\\ a comment\nPRESOLVED\n0\nNBLOCKS\n2\nBLOCK 1\na\nBLOCK 2\nb\nc\nMASTERCONSS\nd\n"
	partitioning  = "3 2\n5 2 3\n1 1.5 1 2\n"
)

func TestMPS(t *testing.T) {
	for text, want := range map[string]string{
		freeMPS: "{demo true 7 [{x 2 0 1 true} {y 0 0 9 true} {z 0 -Inf +Inf false} {w 0 -Inf -2 false}] " +
			"[{a [{0 1} {1 1.5}] 1 4} {b [{2 1}] 1 3} {c [{2 1}] 1 2} {d [{3 -1}] 0 5}]}",
		fixedMPS: "{spaces false 0 [{my x 1 0 1 true}] [{row 1 [{0 2}] -Inf 4}]}",
	} {
		p, err := format.ReadMPS("m", strings.NewReader("\ufeff"+strings.ReplaceAll(text, "\n", "\r\n")))
		if err != nil || fmt.Sprint(*p) != want {
			t.Errorf("got %v, %v\nwant %s", p, err, want)
		}
	}
}

// readAll reads the three files, with one piece of text replaced.
func readAll(old, replacement string) (string, error) {
	edited := func(text string) *strings.Reader {
		return strings.NewReader(strings.Replace(text, old, replacement, 1))
	}
	p, err := format.ReadMPS("m", edited(freeMPS))
	if err != nil {
		return "", err
	}
	blocks, err := format.ReadDec("d", edited(decomposition), p)
	if err != nil {
		return "", err
	}
	rows, columns, err := format.ReadPartition("p", edited(partitioning))
	return fmt.Sprint(blocks, rows, columns), err
}

func TestDecompositionAndPartition(t *testing.T) {
	if got, err := readAll("", ""); err != nil || got != "[[0] [1 2]] 3 [{[0 2] [] 5 []} {[1] [] 1.5 []}]" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestBadModels(t *testing.T) {
	for _, c := range [][3]string{
		{"z b 1", "z e 1", `m: line 17: the row "e" is not declared`},
		{"z b 1", "z b one", `m: line 17: "one" is not a number`},
		{"z b 1", "z b 1e999", "m: line 17: the number \"1e999\" would overflow"},
		{"z b 1", "z c 1", `m: line 17: the row "c" is given a second value`},
		{"w d -1", "w d", "m: line 18: expected pairs"},
		{"FR bnd z", "SC bnd z 1", `m: line 27: the kind of bound "SC"`},
		{"RANGES", "QUADOBJ", `m: line 22: "QUADOBJ" is not a section`},
		{"ENDATA", "", "m: line 29: the file ends without ENDATA"},
		{"NBLOCKS\n2", "NBLOCKS\n100000000000", "d: line 4: NBLOCKS needs a whole number"},
		{"NBLOCKS\n2", "NBLOCKS\n1", "d: line 5: NBLOCKS says 1, but the file has 2"},
		{"BLOCK 1\na", "BLOCK 1\ne", `d: line 7: the model has no constraint called "e"`},
		{"BLOCK 1\na\nBLOCK 2\nb", "BLOCK 1\nb\nBLOCK 2\na", `d: line 10: the variable "z" is in blocks 1 and 2`},
		{"3 2\n5", "3 9\n5", "p: line 1: the count says 9 columns, but 2 follow"},
		{"5 2 3", "5 2 4", "p: line 2: the row 4 is above the limit of 3"},
		{"5 2 3", "5 2 1", "p: line 2: the column lists a row twice"},
		{"1.5 1 2", "1.5 2 2", "p: line 3: the row is missing"},
	} {
		if _, err := readAll(c[0], c[1]); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("with %q: got %v, want %q", c[1], err, c[2])
		}
	}
}

// The fuzzers want whatever is read to be valid for the solver that takes it.

func FuzzReadMPS(f *testing.F) {
	f.Add(freeMPS)
	f.Add(fixedMPS)
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := format.ReadMPS("m", strings.NewReader(text)); err == nil && p.Validate() != nil {
			t.Fatal(p.Validate())
		}
	})
}

func FuzzReadDec(f *testing.F) {
	p, _ := format.ReadMPS("m", strings.NewReader(freeMPS))
	f.Add(decomposition)
	f.Fuzz(func(t *testing.T, text string) {
		if blocks, err := format.ReadDec("d", strings.NewReader(text), p); err == nil {
			if _, err := dantzigwolfe.Decompose(p, blocks); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzReadPartition(f *testing.F) {
	f.Add(partitioning)
	f.Fuzz(func(t *testing.T, text string) {
		if rows, columns, err := format.ReadPartition("p", strings.NewReader(text)); err == nil {
			if _, err := bnp.Explicit(rows, columns); err != nil {
				t.Fatal(err)
			}
		}
	})
}
