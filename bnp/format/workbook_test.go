package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/branchprice/bnp/format"
)

// saved makes a workbook whose first sheet has these rows, and then edits it.
func saved(t testing.TB, rows [][]string, edit func(*excelize.File) error) string {
	book := excelize.NewFile()
	var err error
	for r, row := range rows {
		for c, text := range row {
			cell, _ := excelize.CoordinatesToCellName(c+1, r+1)
			if formula, isFormula := strings.CutPrefix(text, "="); isFormula {
				err = errors.Join(err, book.SetCellFormula("Sheet1", cell, formula))
			} else if text != "" {
				err = errors.Join(err, book.SetCellDefault("Sheet1", cell, text))
			}
		}
	}
	var data bytes.Buffer
	if err := errors.Join(err, edit(book), book.Write(&data)); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestWorkbookLayouts(t *testing.T) {
	rows := [][]string{{"Material", "Length", "Qty"}, {"oak", "700", "2"}, {"", "1.125", "1"}, {"ash", "500", "3"}, {"", "=SUM(B2:B4)", "=C2+C3+C4"}}
	styled := func(book *excelize.File, from, to string, style excelize.Style) error {
		id, err := book.NewStyle(&style)
		return errors.Join(err, book.SetCellStyle("Sheet1", from, to, id))
	}
	withSheet := func(book *excelize.File, name string) error {
		_, err := book.NewSheet(name)
		return errors.Join(err, book.SetSheetRow(name, "A1", &[]string{"Length", "Qty"}), book.SetSheetRow(name, "A2", &[]int{6000, 9}))
	}
	const whole, oakAlone = "in oak 6000: 2×700 1×1.125; in ash 6000: 3×500", "in oak 6000: 2×700 1×1.125"
	for k, c := range []struct {
		edit func(*excelize.File) error
		want string
	}{
		{func(b *excelize.File) error { return withSheet(b, "Stock") }, whole},
		{func(b *excelize.File) error { return errors.Join(withSheet(b, "Old"), b.SetSheetVisible("Old", false)) }, whole},
		{func(b *excelize.File) error { return withSheet(b, "Upstairs") }, "choose with --sheet"},
		{func(b *excelize.File) error { return b.SetRowVisible("Sheet1", 4, false) }, oakAlone},
		{func(b *excelize.File) error {
			return styled(b, "A4", "C4", excelize.Style{Font: &excelize.Font{Strike: true}})
		}, oakAlone},
		{func(b *excelize.File) error { return styled(b, "B4", "B4", excelize.Style{NumFmt: 16}) }, `line 4: the size "1901-05-14" is not a number`},
		{func(b *excelize.File) error {
			return styled(b, "B2", "B4", excelize.Style{CustomNumFmt: new(`0" mm"`)})
		}, "in ash 6000: 3×500 mm"},
		{func(b *excelize.File) error {
			return errors.Join(b.SetCellValue("Sheet1", "C2", nil), b.SetCellFormula("Sheet1", "C2", "1+1"))
		}, `line 2: the formula "=1+1"`},
	} {
		got, err := summary(saved(t, rows, func(b *excelize.File) error { return errors.Join(b.MergeCell("Sheet1", "A2", "A3"), c.edit(b)) }), bar6000)
		if !strings.HasSuffix(got, c.want) && !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("edit %d: got %q, %v; want %q", k, got, err, c.want)
		}
	}
}

// withSheetData returns a workbook whose one sheet has this XML.
func withSheetData(t testing.TB, xml string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{
		"_rels/.rels":      `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/b.xml"/></Relationships>`,
		"_rels/b.xml.rels": `<Relationships><Relationship Id="s" Type="x/worksheet" Target="s.xml"/></Relationships>`,
		"b.xml":            `<workbook><sheets><sheet name="A" r:id="s"/></sheets></workbook>`,
		"s.xml":            "<worksheet><sheetData>" + xml + "</sheetData></worksheet>",
	} {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(part, text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

const onePiece = `<row><c t="inlineStr"><is><t>length</t></is></c></row><row r="2"><c r="A2"><f t="shared" si="0">1+1</f><v>700</v></c></row>`

func TestEmptyRowsAreReadUpToTheLimit(t *testing.T) {
	for rows, want := range map[int]string{50_000: "in 6000: 1×700 <nil>", 1 << 20: " in.txt: line 1048577: the sheet has more than the limit of 1048576 rows"} {
		got, err := summary(string(withSheetData(t, onePiece+strings.Repeat(`<row><c s="0"/></row>`, rows))), bar6000)
		if got := fmt.Sprint(got, " ", err); !strings.HasPrefix(got, want) {
			t.Errorf("%d empty rows: got %q", rows, got)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(onePiece)
	f.Add("<row><t>0</c>")
	f.Add(onePiece + `<row hidden="1"><c r="B3" t="s"><v>0</v></c><c><f>SUM(A1:A2)</f></c></row><mergeCell ref="A2:A3"/>`)
	f.Fuzz(func(t *testing.T, xml string) {
		jobs, err := format.Read("in", bytes.NewReader(withSheetData(t, xml)), bar6000)
		if (err == nil) == (len(jobs) == 0) {
			t.Fatalf("%d jobs, and the error %v", len(jobs), err)
		}
	})
}
