package format_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format"
)

func ExampleRead() {
	list := "Peça;Comprimento (m);Qtd\nprateleira;0,1;2\nlateral;0,2;2\n"
	jobs, _ := format.Read("cuts.csv", strings.NewReader(list), format.Options{Capacity: "0.3"})
	job := jobs[0]
	result, _ := binpack.Solve(context.Background(), job.Instance, binpack.Default())
	for _, pattern := range result.Packing {
		fmt.Println(pattern.Count, "×", job.Label(pattern.Items[0]), "+", job.Label(pattern.Items[1]))
	}
	// Output: 2 × 0.1 (prateleira) + 0.2 (lateral)
}

// summary writes what was read in the user's units.
func summary(text string, options format.Options) (string, error) {
	jobs, err := format.Read("in.txt", strings.NewReader(text), options)
	var parts []string
	for _, job := range jobs {
		part := strings.TrimSpace(job.Name+" "+job.Material) + " " + job.Stock() + ":"
		for i := range job.Sizes {
			part += fmt.Sprintf(" %d×%s", job.Demand(i), job.Label(i))
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; "), err
}

var (
	none    = format.Options{}
	bar6000 = format.Options{Capacity: "6000"}
)

var goodFiles = []struct {
	text    string
	options format.Options
	want    string
}{
	{"2\n10\n6\n4\n", none, "in 10: 1×6 1×4"},
	{"2 10\n6 4", none, "in 10: 1×6 1×4"},
	{"My instance\n\n2;\n10;\n\"6\";\n4,5;\n", none, "in 10: 1×6 1×4.5"},
	{"2\n10\n6\t3\n4\t1\n", none, "in 10: 3×6 1×4"},
	{"2,\n10,\n6,3\n4,1\n", none, "in 10: 3×6 1×4"},
	{"2\n10\n6\n4\n", format.Options{Format: "bpp", Capacity: "12"}, "in 12: 1×6 1×4"},
	{"2\n a\n 100.0 2 1\n36.6\n26.825\n b\n 9 1 1\n4\n", none, "a 100: 1×36.6 1×26.825; b 9: 1×4"},
	{"u2\n150 2 48\n94 69\n", none, "u2 150: 1×94 1×69"},
	{"1500, 20,30\n7", bar6000, "in 6000: 1×1500 1×20 1×30 1×7"},
	{"12,5\n7\n", bar6000, "in 6000: 1×12.5 1×7"},
	{"2\n10\n6\n4\n", format.Options{Format: "list", Capacity: "10"}, "in 10: 1×2 1×10 1×6 1×4"},
	{"50,2\n30,4\n", format.Options{Format: "table", Capacity: "99"}, "in 99: 2×50 4×30"},
	{"Cutting list, March\n\nQTY,Name,Length (mm)\n2,\"shelf, top\",800\n,,\n 1 , 2\" peg , 45.5\n,Total,\n", bar6000, `in 6000: 2×800 (shelf, top) 1×45.5 (2" peg)`},
	{"sep=;\nDescrição;Tamanho;Quantidade\nviga;1.500,5;1.000\n", bar6000, "in 6000: 1000×1500.5 (viga)"},
	{"size\tname\n1 500\t=1+1\n", bar6000, "in 6000: 1×1500 (=1+1)"},
	{"size quantity\n15 2\n", bar6000, "in 6000: 2×15"},
	{"size\n12,5\n", bar6000, "in 6000: 1×12.5"},
	{"size;qty\n1,500;2\n", format.Options{Capacity: "6000", Decimal: "point"}, "in 6000: 2×1500"},
	{"size;qty\n1,500;2\n", format.Options{Capacity: "6000", Decimal: "comma"}, "in 6000: 2×1.5"},
	{"span,n\n15,2\n", format.Options{Capacity: "99", SizeColumn: "span", QuantityColumn: "N"}, "in 99: 2×15"},
}

func TestFormatsInEveryEncoding(t *testing.T) {
	encodings := map[string]func(string) (string, error){
		"UTF-8":        func(s string) (string, error) { return s, nil },
		"BOM and CRLF": func(s string) (string, error) { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n"), nil },
		"CR":           func(s string) (string, error) { return strings.ReplaceAll(s, "\n", "\r"), nil },
		"UTF-16LE":     unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"UTF-16BE":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String,
		"Windows-1252": charmap.Windows1252.NewEncoder().String,
	}
	for _, file := range goodFiles {
		for name, encode := range encodings {
			text, _ := encode(file.text)
			if got, err := summary(text, file.options); err != nil || got != file.want {
				t.Errorf("%q in %s: got %q, %v; want %q", file.text, name, got, err, file.want)
			}
		}
	}
}

func TestMixedEncodings(t *testing.T) {
	if got, err := summary("size,name\n1,pé\n2,p\xe9\n", bar6000); err != nil || got != "in 6000: 1×1 (pé) 1×2 (pé)" {
		t.Errorf("got %q, %v", got, err)
	}
}

var badFiles = []struct {
	text    string
	options format.Options
	want    string
}{
	{"", none, "line 1: the file is empty"},
	{"2\n10\n6\n11\n", none, "line 4: the size 11 is larger than the bin's capacity, 10"},
	{"2\n10\n-6\n4\n", none, "line 3: the size -6 is not positive"},
	{"2\n10\n0\n4\n", none, "line 3: the size 0 is not positive"},
	{"2\n10\nsix\n4\n", none, `line 3: the size "six" is not a number`},
	{"3\n10\n6\n4\n", none, "line 1: the count says 3 items, but 2 follow"},
	{"100000000000\n10\n6\n", none, "line 1: the count of items 100000000000 is above the limit"},
	{"1\n99999999999999999999\n6\n", none, "line 2: the capacity is too large"},
	{"1\n10\n1e-300\n", none, "line 3: the size 1e-300 has too many decimal places"},
	{"3\n10\n6 3\n4\n2 1\n", none, "line 4: the quantity is missing"},
	{"2\na\n9 1 1\n4\n", none, `line 1: the count says "2" instances, but 1 follow`},
	{"size,qty\n5,2\n", none, "--capacity"},
	{"size,qty\n5,2\n,3\n", bar6000, "line 3: the size is missing"},
	{"size,qty\n5,2.5\n", bar6000, "line 2: the quantity 2.5 is not a whole number"},
	{"size,qty\n5,5,2\n", bar6000, "line 2: the row has 3 fields"},
	{"size,qty\n5,999999999\n6,999999999\n", bar6000, "line 3: this entry is too much"},
	{"size,name\n5,\"open\n6,b\n", bar6000, "line 2: a quote is left open"},
	{"size;qty\n1,500;2\n", bar6000, "line 2: the size \"1,500\" is ambiguous: it is 1500 with --decimal point, and 1.5 with --decimal comma"},
	{"size;qty\n1,5;2\n2.5;1\n", bar6000, "line 3: the size \"2.5\" is not a number when"},
	{"weight,width\n5,2\n", bar6000, "--size-column"},
	{"size,lots\n5,2\n", bar6000, "--quantity-column"},
	{"2\n10\n6\n4\n", bar6000, "--format"},
	{"50,2\n30,4\n", bar6000, "--decimal"},
	{"50 2\n30 4\n", bar6000, "--format"},
	{"1\n\x00\x01\x02\x03\x04\x05\x06", none, "line 2: this is not a text file"},
	{"PK\x03\x04 broken", bar6000, "not an xlsx workbook"},
}

func TestBadFiles(t *testing.T) {
	for _, file := range badFiles {
		_, err := summary(file.text, file.options)
		if !errors.As(err, new(*format.Error)) || !strings.HasPrefix(err.Error(), "in.txt: ") || !strings.Contains(err.Error(), file.want) {
			t.Errorf("%q: got %v, want an error with %q", file.text, err, file.want)
		}
	}
}

func TestKerfIsLostBetweenPiecesOnly(t *testing.T) {
	for _, c := range []struct {
		sizes, capacity string
		bins            int
		waste           string
	}{{"1500", "1500", 1, "0"}, {"50 50", "100", 2, "100"}, {"50 49", "100", 1, "1"}, {"0.1 0.2", "1.3", 1, "1"}} {
		jobs, err := format.Read("-", strings.NewReader(c.sizes), format.Options{Capacity: c.capacity, Kerf: "1"})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := binpack.Solve(t.Context(), jobs[0].Instance, binpack.Default()); got.Bins != c.bins || jobs[0].Waste(got.Packing) != c.waste {
			t.Errorf("%+v: got %d bins and a waste of %s", c, got.Bins, jobs[0].Waste(got.Packing))
		}
	}
}

func workbook(t testing.TB) []byte {
	book := excelize.NewFile()
	_, err := book.NewSheet("Cuts")
	err = errors.Join(err, book.SetCellStr("Sheet1", "A1", "Notes"), book.SetCellStr("Cuts", "A1", "Order 12"),
		book.SetSheetRow("Cuts", "B3", &[]string{"Nome", "Comprimento", "Qtd"}),
		book.SetCellStr("Cuts", "B4", "=1+1"), book.SetCellFloat("Cuts", "C4", 1.125, -1, 64), book.SetCellInt("Cuts", "D4", 2),
		book.SetCellStr("Cuts", "B6", "b"), book.SetCellDefault("Cuts", "C6", "0.30000000000000004"), book.SetCellStr("Cuts", "D6", " 3 "))
	var data bytes.Buffer
	if err := errors.Join(err, book.Write(&data)); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestWorkbook(t *testing.T) {
	if got, err := summary(string(workbook(t)), bar6000); err != nil || got != "in 6000: 2×1.125 (=1+1) 3×0.3 (b)" {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := summary(string(workbook(t)), format.Options{Capacity: "1"}); err == nil || !strings.Contains(err.Error(), "line 4") {
		t.Errorf("got %v, want an error in row 4", err)
	}
}

// FuzzRead wants a valid instance or an error that names the file, and no panic.
func FuzzRead(f *testing.F) {
	for _, file := range append(goodFiles, badFiles...) {
		f.Add([]byte(file.text), file.options.Capacity, file.options.Format, "")
	}
	for _, list := range slices.Concat(cuttingLists, questions[:len(questions)-1]) {
		f.Add([]byte(linesOf(list[0])), "6000", "", list[1])
	}
	f.Fuzz(func(t *testing.T, data []byte, capacity, kind, flags string) {
		options := optionsOf("capacity=" + capacity + ";format=" + kind + ";" + flags)
		jobs, err := format.Read("in", bytes.NewReader(data), options)
		if options.Validate() == nil && (err == nil) == (len(jobs) == 0) || err != nil && options.Validate() == nil && !errors.As(err, new(*format.Error)) {
			t.Fatalf("%d jobs, and the error %v", len(jobs), err)
		}
		for _, job := range jobs {
			if err := job.Validate(); err != nil || len(job.Sizes) == 0 || job.Label(0) == "" || job.Written(1) == "" {
				t.Fatalf("%+v: %v", job, err)
			}
		}
	})
}
