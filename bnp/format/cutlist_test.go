package format_test

import (
	"strings"
	"testing"

	"example.com/branchprice/bnp/format"
)

// In these tables a slash with spaces around it is a line end, and the flags are written
// as name=value. The capacity is 6000 unless they give another.
func optionsOf(flags string) format.Options {
	o := bar6000
	for flag := range strings.SplitSeq(flags, ";") {
		name, value, _ := strings.Cut(flag, "=")
		if field := map[string]*string{
			"capacity": &o.Capacity, "kerf": &o.Kerf, "size": &o.SizeColumn, "quantity": &o.QuantityColumn, "material": &o.MaterialColumn,
			"unit": &o.Unit, "skip": &o.SkipRows, "keep": &o.KeepRows, "format": &o.Format, "sheet": &o.Sheet,
		}[name]; field != nil {
			*field = value
		}
	}
	return o
}

func linesOf(text string) string { return strings.ReplaceAll(text, " / ", "\n") }

var cuttingLists = [][3]string{
	// Headers
	{"Pos;Stück;Gesamtlänge;Einzellänge;Gewicht / 1;2;1400;700;3,5", "", "6000: 2×700 (1)"},
	{"Pieza,Ancho,Largo,Cantidad / pata,40,700,4", "", "6000: 4×700 (pata)"},
	{"Length,Cut length,Qty / 700,705,4", "", "6000: 4×705"},
	{"POS;BIT (mm);QUANT;C.UNIT (cm);C.TOTAL (cm) / N1;10,0;8;435;3480", "capacity=12m", "10,0 1200: 8×435 (N1)"},
	{"Mark,No. of members,No. in each,Total no.,Length / A,2,3,6,700", "", "6000: 6×700 (A)"},
	{"Mark,Sets,Qty,Length / A,2,3,700", "quantity=Sets*Qty", "6000: 6×700 (A)"},
	{"Length,Qty LH,Qty RH / 700,2,", "quantity=Qty LH+Qty RH", "6000: 2×700"},
	{"Part,Cut,Total,Qty / ,Length,Length, / a,700,1400,2", "", "6000: 2×700 (a)"},
	{"Length,Qty / (cm),(pcs) / 70,2", "capacity=6m", "600: 2×70"},
	{"No.,Length / 1,700 / 2,500 / 3,450", "", "6000: 1×700 (1) 1×500 (2) 1×450 (3)"},
	{"a,700,4 / b,500,2", "size=B;quantity=C", "6000: 4×700 2×500"},
	// Quantities and rows
	{"Length,Qty / 700,4.0 / 500,4x / 400,2 pcs", "", "6000: 4×700 4×500 2×400"},
	{"Part,Length,Qty / a,700,2,check this / Page 2,, / Part,Length,Qty / b,500,1 / 3,, / ,0,0 / Frame total,1900,3 / Kerf:,3,", "", "6000: 2×700 (a) 1×500 (b)"},
	{"Length,Qty,Enabled / 700,2,true / 500,1,false", "", "6000: 2×700"},
	{"Part,Length,Qty / Total station,700,2 / screws,,20", "keep=2;skip=3", "6000: 2×700 (Total station)"},
	// Materials
	{"Size,Grade,Length / 12,A,700 / 12,a,500 / 16,A,400", "", "12, A 6000: 1×700 1×500; 16, A 6000: 1×400"},
	{"Material,Length / oak,700 / ditto,500 / ash,400", "", "oak 6000: 1×700 1×500; ash 6000: 1×400"},
	{"Material,Length / oak,700 / ash,400", "material=none", "6000: 1×700 1×400"},
	{"Length,Qty / Profile: L40, / 700,2 / Profile: L50, / 500,1", "", "L40 6000: 2×700; L50 6000: 1×500"},
	{"Length,Qty / Oak, / 700,2 / Pine, / 500,1", "material=titles", "Oak 6000: 2×700; Pine 6000: 1×500"},
	// Units and noise
	{"Length,Unit / 2.4,m / 700,mm", "capacity=3m", "3000: 1×2.4 m 1×700"},
	{"Feet,Inches,Qty / 7,8 5/8,2 / ,11,1", "capacity=16ft", `192: 2×7'-8 5/8" 1×11"`},
	{"Length / 8' / 30½\" / 1 ft 2 in", "capacity=192", `192: 1×8' 1×30 1/2" 1×1'-2"`},
	{"Length (in) / 10 1/2", "capacity=1m", "1000: 1×10 1/2 in"},
	{"All sizes in cm / Length,Qty / 180,2", "capacity=6000mm", "600: 2×180"},
	{"900 mm / 1,2 m", "capacity=6m", "6000: 1×900 mm 1×1.2 m"},
	{"Length / 699.9999999999999 / 12.300000190734863 / 333.3333333333333", "", "6000: 1×700 1×12.3 1×333.334"},
	{"1 / 100 / 3 / 30 2 / 20 0 / 10 1", "capacity=", "100: 2×30 1×10"},
}

func TestCuttingLists(t *testing.T) {
	for _, c := range cuttingLists {
		got, err := summary(linesOf(c[0]), optionsOf(c[1]))
		if got = strings.ReplaceAll("; "+got, "; in ", "; "); err != nil || got != "; "+c[2] {
			t.Errorf("%q with %q: got %q, %v; want %q", c[0], c[1], got, err, c[2])
		}
	}
}

var questions = [][3]string{
	{"Mark,Qty,Total length,Weight / A,2,1400,3.5", "", `line 1: the header is ambiguous: "Weight" may not be the size`},
	{"Mark,Qty,Dlugosc,Weight / A,2,700,3.5", "", "--size-column"},
	{"Each,Qty,Length / 700,2,1400", "", "--size-column"},
	{"Width,Length,Rolls / 420,1000,18", "", "--size-column"},
	{"Foo;Bar / 700;2", "", `--size-column; the headers are "Foo", "Bar"`},
	{"Length;Wanted by Jo / 700;4,00 / 500;", "", "--quantity-column"},
	{"Length, / 700,4", "", `the column "B" is ambiguous`},
	{"No.,Length / 4,700 / 2,500", "", "--quantity-column"},
	{"Length,Qty per frame,Frames / 700,2,5", "", `"Qty per frame*Frames"`},
	{"Length,Qty / 700,2 / Qty,Length / 3,500", "", "line 3: this row is a second header"},
	{"Stock / Length,Qty / 6000,2 / 3000,1 / Parts / Length,Qty / 500,3", "", "--skip-rows 3-4"},
	{"Part,Length,Qty / a,700,2 / b,500,1 / ,1200,3", "", "line 4: this row is ambiguous"},
	{"700,2 / Length,Qty / 500,1", "", "line 1: this row is above the header"},
	{"Length,Qty,Name / 12,5,2,leg", "", "line 2: the row has 4 fields"},
	{"Part,Length,Qty / a,#REF!,", "", `line 2: the size "#REF!" is not a number`},
	{"Material,Length / oak,700 / ,500", "", "line 3: the material is missing"},
	{"Length,Qty / Steel 40x40, / 700,2 / Steel 50x50, / 500,1", "", "--material-column titles"},
	{"Length / 2.4 m / 700 mm", "", "--capacity 6000mm"},
	{"Length (m) / 2.4", "", "--capacity 6000mm"},
	{"Length / 1'-6\"", "capacity=20", "--capacity 20ft"},
	{"Length / 900 mm / 1.2", "", "line 3: the size 1.2 has no unit"},
	{"Length / 2.4", "capacity=6000mm", "--unit"},
	{"Length (m) / 2.4", "capacity=6;kerf=3", "--kerf 3mm"},
	{"Length / 1.500", "capacity=1000", "--decimal"},
	{"Profile;Length / L40;700 / \";500 / \";400", "", "line 3: a quote is left open"},
	{"Flat bar / Length,Qty / 700,2 / Angle / Length,Qty / 500,1", "", "--material-column titles"},
	{"4 x 700", "", "two columns"},
	{"2 / 10 10 / 1 / 3 4 2", "", "only one-dimensional"},
	{strings.Repeat(",", 2<<20), "format=table", "line 1: the row is longer than the limit"},
}

func TestQuestions(t *testing.T) {
	for _, c := range questions {
		if got, err := summary(linesOf(c[0]), optionsOf(c[1])); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.80q with %q: got %q, %v; want an error with %q", c[0], c[1], got, err, c[2])
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		"Part,Length,Qty,Price / a,700,2,3.5 / b,500,1,2":     "",
		"Length,Width / 700,40 / 500,60":                      `--material-column "Width"`,
		"Description,Length / tube 40x40,700 / flat 50x5,500": `--material-column "Description"`,
		"Length,Qty,Floors / 700,2,3":                         `"Qty*Floors"`,
		"Length,Qty / Gate, / 700,2 / Fence, / 500,1":         "--material-column titles",
		"Name,Length / leg x4,700":                            "seem to hold quantities",
		"Length / 333.3333333333333":                          "line 2: the size 333.3333333333333 is rounded up to 333.334",
		"Length (mm) / 1800 / 2.4":                            "line 3: the size 2.4 is tiny",
		"700 4 / 500 2 / 300":                                 "every number is read as a size",
	} {
		jobs, err := format.Read("in", strings.NewReader(linesOf(text)), bar6000)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := strings.Join(jobs[0].Reading.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: got the warnings %q, want %q", text, got, want)
		}
	}
}
