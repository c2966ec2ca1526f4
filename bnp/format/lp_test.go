package format_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/branchprice/bnp/format"
)

const everySection = `\Problem name: demo
Maximize
 obj: 2x + 3 y - z + 0.5 x
   + 7
Subject To
 a: x + 1.5e0y <= 4 \ a comment
 -2 <= z - w[1,-2] + 1 <= 3
 bin: x >=
   -1
 gen + x = 2
Bounds
 -inf <= z <= 5
 w[1,-2] free
 y <= 9
Generals
 y
Binary
 x
End
`

func TestLP(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(everySection)); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	const want = "{demo true 7 [{x 2.5 0 1 true} {y 3 0 9 true} {z -1 -Inf 5 false} {w[1,-2] 0 -Inf +Inf false} {gen 0 0 +Inf false}] " +
		"[{a [{0 1} {1 1.5}] -Inf 4} {c2 [{2 1} {3 -1}] -3 2} {bin [{0 1}] -1 +Inf} {c4 [{4 1} {0 1}] 2 2}]}"
	for _, text := range []string{everySection, packed.String()} {
		if p, warnings, err := format.ReadModel("m", strings.NewReader(text)); err != nil || warnings != nil || fmt.Sprint(*p) != want {
			t.Errorf("got %v, %q, %v\nwant %s", p, warnings, err, want)
		}
	}
}

func TestSlipsInLPFiles(t *testing.T) {
	for _, c := range [][3]string{
		{"<= 4", "<= 4 z", `line 6: expected the line to end after one number (variables belong on the left), but found "z"`},
		{"<= 4", "<= 4 + 1", "line 6: expected the line to end"},
		{"<= 4", "<= z", "line 6: expected a number"},
		{"x + 1.5e0y", "x 1.5e0y", `line 6: expected +, -, <=, >= or =, but found "1.5e0"`},
		{"x + 1.5e0y", "x + 1,5 y", "line 6: expected a number or a variable"},
		{"x + 1.5e0y", "x * y", "line 6: quadratic terms"},
		{"+ 7", "+ [ x^2 ] / 2", "line 4: quadratic terms"},
		{"gen + x = 2", "x = 1 -> y = 2", "line 10: indicator constraints"},
		{"bin:", "a:", `line 8: the constraint "a" is declared twice`},
		{"y <= 9", "x,y <= 9", `line 14: no variable is called "x,y"`},
		{"Binary", "Semi-continuous", `line 17: the section "Semi" is not supported`},
		{"Maximize\n obj: 2x", "max: 2x;\n", "line 2: this is lp_solve's format"},
		{"y <= 9", "y <= -9", `line 14: "y" has a negative upper bound`},
		{"Binary\n x", "Binary\n X", `line 18: the variable "X" is in no constraint`},
		{"End\n", "", "line 18: the file ends without End"},
	} {
		_, warnings, err := format.ReadModel("m", strings.NewReader(strings.Replace(everySection, c[0], c[1], 1)))
		if got := fmt.Sprint(warnings, err); !strings.Contains(got, c[2]) {
			t.Errorf("with %q: got %s, want %q", c[1], got, c[2])
		}
	}
}

func TestMPSDialects(t *testing.T) {
	want, _ := format.ReadMPS("m", strings.NewReader(freeMPS))
	for _, c := range [][2]string{
		{"ROWS\n", "OBJNAME cost\nROWS\n N first\n"},
		{"RHS\n", "RHS rhs\n   * an indented remark on b\n"},
		{" rhs cost -7 a 4\n rhs", "RHS cost -7 a 4\nRHS"},
		{" rhs cost -7 a 4\n rhs", " *RHS* cost -7 a 4\n *RHS*"},
		{" L a", " L a $ a remark"},
		{" z b 1 c 1", " z b 1 $ a remark\n              c 1"},
		{"RANGES", " other b 9\n c 9\nRANGES"},
		{"ENDATA", " UP other y 1\nENDATA"},
	} {
		if got, err := format.ReadMPS("m", strings.NewReader(strings.Replace(freeMPS, c[0], c[1], 1))); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("with %q: got %v, %v", c[1], got, err)
		}
	}
}

func FuzzReadModel(f *testing.F) {
	f.Add(everySection)
	f.Add("min x st x >= 1 end")
	f.Fuzz(func(t *testing.T, text string) {
		if p, _, err := format.ReadModel("m.lp", strings.NewReader(text)); err == nil && p.Validate() != nil {
			t.Fatal(p.Validate())
		}
	})
}
