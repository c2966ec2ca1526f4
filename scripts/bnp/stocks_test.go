package main

import (
	"os"
	"strings"
	"testing"
)

func TestStocksAndTrim(t *testing.T) {
	inFolderWith(t, map[string]string{
		"cuts.csv":   "name,length (mm),qty\nrail,2400,3\npost,1800,2\n",
		"mixed.csv":  "material,length (mm),qty\nsteel,2400,2\nAlu,1800,2\n",
		"studs.csv":  "length,qty\n\"92 5/8\"\"\",2\n",
		"shelf.csv":  "Stock on Monday\nMaterial;Length (m);In stock;Price (€);Rack\nSteel;6;;25,50;A\nalu;2;5;4;B\nbrass;3;1;9;B\nTotal;;6;;\n",
		"steel.csv":  "material,length\nsteel,6000\n",
		"rate.csv":   "length,price per m\n6000,4\n",
		"doubt.csv":  "length,lots\n6000,4\n",
		"broken.csv": "length,count\n6000,4\n5000,some\n",
	})
	for _, c := range []struct {
		line string
		code int
		want string
	}{
		{"cuts.csv --stock 6000@25 --stock 1850x1@0 --stock 3000@11", 0, "5 bins at a cost of 44, proven optimal"},
		{"cuts.csv --stock 6m@25.5 --stock 2.4mx9@9.75 --json", 0, `"stocks":[{"length":6000,"count":null,"cost":25.5},{"length":2400,"count":9,"cost":9.75}],"cost":45,"cost_bound":45`},
		{"cuts.csv --stock 100x0 --stock 6000 --json", 0, `"stock":1}`},
		{"cuts.csv --stock 6000 --stock 2400 --kerf 3 --trim 10", 0, "cost of 14400"},
		{"cuts.csv --stock 6010 --stock 5 --trim 10", 0, "waste 1220 mm (10.1%): offcuts 1200 mm, trims 20 mm at 10 mm a bin"},
		{"cuts.csv --capacity 6000 --trim 1", 0, "3 bins of 6000 mm"},
		{"cuts.csv --capacity 2400 --trim 1", 1, "line 2: the size 2400 is larger than what the trim leaves"},
		{"studs.csv --stock 8ft@4 --stock 16ft@7 --kerf 1/8", 0, `1     192"   6 1/2"  2 × 92 5/8"`},
		{"cuts.csv --stock 2000", 0, "infeasible: the piece of 2400 (rail) on line 2 does not fit the longest stock, of 2000 mm"},
		{"cuts.csv --stock 6000x1 --stock 2000", 0, "the pieces of 2400 mm and longer, 3 of them (total 7200 mm), do not fit the 1 bar (total 6000 mm)"},
		{"cuts.csv --stock 4100x3 --json", 0, `"cost":null,"cost_bound":null,"message":"infeasible: there is stock enough by length, but`},
		{"mixed.csv --stocks shelf.csv", 0, "Total: 3 bins for 4 pieces of 2 materials, at a cost of 33.5, proven optimal"},
		{"mixed.csv --stocks shelf.csv", 0, `no piece is of "brass"`},
		{"mixed.csv --stocks shelf.csv", 0, `Set aside: column "Rack"`},
		{"mixed.csv --stocks steel.csv", 0, "Alu: infeasible: there is no stock for these pieces"},
		{"mixed.csv --stock 6000x1", 0, "has its full count for each material"},
		{"cuts.csv --stocks shelf.csv", 1, "the stocks are of several materials, but the pieces have none"},
		{"cuts.csv --stocks rate.csv", 1, "rate.csv: line 1: the column \"price per m\" may not be about single bars"},
		{"cuts.csv --stock 6000,4000", 2, "looks like several lengths"},
		{"cuts.csv --stock 6000@€25.50", 0, "cost of 51,"},
		{"cuts.csv --stock 6000 --trim 6000", 0, "the trim leaves nothing"},
		{"cuts.csv --stocks doubt.csv", 1, "doubt.csv: line 1: the column \"lots\" has numbers"},
		{"cuts.csv --stocks broken.csv", 1, "broken.csv: line 3: the count \"some\" is not a number"},
		{"cuts.csv --stock 6000x", 2, "is not LENGTH[xCOUNT][@COST]"},
		{"cuts.csv --stock 6000x1.5", 2, "not a whole number"},
		{"cuts.csv --stock 6000@-1", 2, "negative"},
		{"cuts.csv --stock 6m --stock 5000", 2, "give every stock a unit, or none"},
		{"cuts.csv --stock 6000 --capacity 6000", 2, "only one of"},
		{"cuts.csv --stocks steel.csv --report steel.csv", 2, "would overwrite"},
	} {
		code, stdout, stderr := run("", append([]string{"solve"}, strings.Fields(c.line)...)...)
		if code != c.code || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("bnp solve %s: exit %d, and no %q in\n%s%s", c.line, code, c.want, stdout, stderr)
		}
	}
}

func TestStockTablesAreReadOrQuestioned(t *testing.T) {
	inFolderWith(t, map[string]string{"cuts.csv": "profile,grade,length (mm)\n40x40,S235,2400\n", "plain.csv": "length (mm)\n2400\n", "one.csv": "profile,length\n40x40,2400\n"})
	for table, want := range map[string]string{
		"Comprimento;Saldo;Valor unitário|6000;2;R$ 1.200,50":       "1 of 2 × 6000 mm at 1200.5 each",
		"Length,Total bars,Price per bar ($)|6000,3,9":              "1 of 3 × 6000 mm at 9 each",
		"Length,Unit,On hand|6,m,3":                                 "1 of 3 × 6000 mm",
		"Length,Qty,Unit|6000,3,ea":                                 "1 of 3 × 6000 mm",
		"Offcut,Length|A,3000":                                      "every stock is unlimited",
		"Länge (mm);Menge;Einheit;Preis|6000;60;m;4,50":             "names a unit",
		"Length,Qty,Price,Per|6000,1,4,metre":                       "names a unit",
		"Length,Qty,Total cost|6000,2,50":                           "has numbers",
		"Length,Price/LF|6000,4":                                    "may not be about single bars",
		"Länge,Meterpreis|6000,4":                                   "may not be about single bars",
		"Length,Pack price|6000,4":                                  "may not be about single bars",
		"Length,Min order qty|6000,4":                               "may not be about single bars",
		"Comprimento,Estoque (kg)|6000,40":                          "may not be about single bars",
		"Prices per metre|Length,Price|6000,4":                      "line 1: this title says",
		"Length,Price|6000,$4|3000,€3":                              "line 3: this cost is in another currency",
		"Length,Qty,Status|6000,1,in stock|3000,1,sold":             "line 3: this stock may not be available",
		"cuts.csv Grade,Profile,Length,Cost|S235,40 X 40,6000,7":    "at a cost of 7,",
		"one.csv Description,Length,Cost|40x40,6000,7|50x50,6000,2": "at a cost of 7,",
	} {
		list := "plain.csv"
		if name, rest, _ := strings.Cut(table, " "); strings.HasSuffix(name, ".csv") {
			list, table = name, rest
		}
		if _, stdout, stderr := run(strings.ReplaceAll(table, "|", "\n"), "solve", list, "--stocks", "-"); !strings.Contains(stdout+stderr, want) {
			t.Errorf("%s: no %q in\n%s%s", table, want, stdout, stderr)
		}
	}
}

func TestReportDrawsEachStockToScale(t *testing.T) {
	inFolderWith(t, nil)
	code, _, stderr := run("size\n8\n3\n", "solve", "-", "--stock", "8", "--stock", "4", "--report", "r.html")
	page, err := os.ReadFile("r.html")
	for _, want := range []string{"2 bins at a cost of 12, proven optimal", "<th>stock</th>", `aria-hidden="true" style="width:50.000%"`, "in units of 4"} {
		if code != 0 || err != nil || !strings.Contains(string(page), want) {
			t.Errorf("exit %d, %v, %s: the report lacks %q", code, err, stderr, want)
		}
	}
}
