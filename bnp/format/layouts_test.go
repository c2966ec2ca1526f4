package format_test

import (
	"encoding/csv"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/branchprice/bnp/format"
)

type piece struct {
	name, material   string
	length, quantity int // in millimetres
}

var pieces = []piece{{"leg", "oak", 720, 4}, {"rail", "oak", 1450, 2}, {"slat", "steel 40x40", 385, 12}, {"post", "steel 40x40", 2100, 3}}

type layoutColumn struct {
	header string
	cell   func(piece) string
	total  string
}

func pick[E any](rng *rand.Rand, choices ...E) E { return choices[rng.IntN(len(choices))] }

// randomColumns returns the four columns that matter, and some that do not, in any order.
func randomColumns(rng *rand.Rand) []layoutColumn {
	header := func(list string) string {
		return pick(rng, strings.ToUpper, strings.ToLower, strings.Clone, strings.Clone)(pick(rng, strings.Split(list, "|")...))
	}
	mark := pick(rng, ".", ",")
	decimal := func(x float64) string { return strings.Replace(strconv.FormatFloat(x, 'f', -1, 64), ".", mark, 1) }
	unit := pick(rng, "mm", "cm", "m")
	inUnit := func(p piece) string {
		return decimal(float64(p.length) / map[string]float64{"mm": 1, "cm": 10, "m": 1000}[unit])
	}
	length := header("Length|Cut length|Unit length|Finished Length|Comprimento|Comp.|Longitud|Largo|Länge|Zuschnittlänge|Dlugosc")
	count := pick(rng, "%d", "%d", "%d"+mark+"0", "%d"+mark+"00", "%dx", "%d pcs")
	columns := []layoutColumn{
		{header("Part|Mark|Pos.|Peça|Descripción|Bezeichnung"), func(p piece) string { return p.name }, pick(rng, "Total", "Summe", "Subtotal", "")},
		{header("Material|Section|Profile|Perfil|Werkstoff"), func(p piece) string { return p.material }, ""},
		{header("Qty|Quantity|No. off|Qty req'd|Qtd.|Cantidad|Anzahl|Stk.|Number|Ile|"), func(p piece) string { return fmt.Sprintf(count, p.quantity) }, pick(rng, "21", "")},
		{length + pick(rng, " ("+unit+")", " ["+unit+"]", " in "+unit), inUnit, ""},
	}
	switch rng.IntN(3) {
	case 0:
		columns[3] = layoutColumn{length, func(p piece) string { return inUnit(p) + " " + unit }, ""}
	case 1:
		columns[3].header = length
		columns = append(columns, layoutColumn{header("Unit|Einheit|Unidade"), func(piece) string { return unit }, ""})
	}
	for _, extra := range []layoutColumn{
		{header("Weight (kg)|Peso|Gewicht"), func(p piece) string { return decimal(float64(p.length) / 200) }, ""},
		{header("Total length|Length (total)|Gesamtlänge|Comprimento total"), func(p piece) string { return strconv.Itoa(p.length * p.quantity) }, "16700"},
		{header("Width|Largura|Breite"), func(piece) string { return "40" }, ""},
		{header("Price|Preço|Angle"), func(p piece) string { return strconv.Itoa(p.length % 7) }, ""},
		{header("Notes|Bemerkung|"), func(p piece) string { return map[string]string{"leg": "check, on site"}[p.name] }, ""},
	} {
		if rng.IntN(3) == 0 {
			columns = append(columns, extra)
		}
	}
	rng.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
	return columns
}

// randomRows lays the pieces out among titles, repeated headers, unwanted rows and a total.
func randomRows(rng *rand.Rand) (rows [][]string) {
	columns := randomColumns(rng)
	row := func(cell func(layoutColumn) string) (cells []string) {
		for _, c := range columns {
			cells = append(cells, cell(c))
		}
		return cells
	}
	sometimes := func(cells ...string) {
		if rng.IntN(5) == 0 {
			rows = append(rows, append(cells, make([]string, len(columns)-len(cells))...))
		}
	}
	header := row(func(c layoutColumn) string { return c.header })
	sometimes(pick(rng, "Cutting list", "Lengths for the garden shed", "Order 4411"))
	sometimes("Date", "2024")
	rows = append(rows, header)
	for _, p := range pieces {
		sometimes(pick(rng, "Frame", "Second floor", ""))
		rows = append(rows, row(func(c layoutColumn) string { return c.cell(p) }))
		sometimes(header...)
		sometimes(row(func(c layoutColumn) string { return c.cell(piece{"spare", p.material, 900, 0}) })...)
	}
	sometimes(row(func(c layoutColumn) string { return c.total })...)
	return rows
}

func TestEveryLayoutGivesOneAnswerOrAQuestion(t *testing.T) {
	want := map[string]int{}
	for _, p := range pieces {
		want[fmt.Sprint(p.material, " ", p.length)] = p.quantity
	}
	const trials = 3000
	rng, asked := rand.New(rand.NewPCG(1, 1)), 0
	for trial := range trials {
		rows, text := randomRows(rng), ""
		if trial%10 == 0 {
			text = saved(t, rows, func(*excelize.File) error { return nil })
		} else {
			var b strings.Builder
			w := csv.NewWriter(&b)
			w.Comma = pick(rng, ',', ';', '\t', '|')
			if err := w.WriteAll(rows); err != nil {
				t.Fatal(err)
			}
			text = b.String()
		}
		jobs, err := format.Read("in", strings.NewReader(text), format.Options{Capacity: "6m"})
		if err != nil {
			if asked++; !strings.Contains(err.Error(), "--") {
				t.Errorf("%q: the error names no flag: %v", rows, err)
			}
			continue
		}
		got := map[string]int{}
		for _, job := range jobs {
			for i, size := range job.Sizes {
				got[fmt.Sprint(job.Material, " ", size*6000/job.Capacity)] += job.Demand(i)
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("%q: got %v", rows, slices.Sorted(maps.Keys(got)))
		}
	}
	// One header in eleven for the length, and two for the quantity, are unknown or blank.
	if asked > trials/3 {
		t.Errorf("%d of %d layouts met a question", asked, trials)
	}
}
