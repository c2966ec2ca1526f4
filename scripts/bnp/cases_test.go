package main

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/branchprice/bnp/lp"
)

// casesIn moves to a folder of testdata, and returns the rows of its cases.csv. The
// files there are model-written, after the layouts of public lists and models.
func casesIn(t *testing.T, folder string) [][]string {
	t.Chdir(filepath.Join("testdata", folder))
	f, err := os.Open("cases.csv")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s has no cases: %v", folder, err)
	}
	return rows[1:]
}

func TestCuttingListCases(t *testing.T) {
	for _, c := range casesIn(t, "cutlists") {
		file, flags, want := c[0], c[1], c[2]
		code, stdout, stderr := run("", append([]string{"solve", file, "--json"}, strings.Fields(flags)...)...)
		bins, pieces := 0, 0
		for line := range strings.Lines(stdout) {
			var got solveOutput
			if err := json.Unmarshal([]byte(line), &got); err != nil || got.Status != lp.Optimal {
				t.Fatalf("%s: %s: %v", file, line, err)
			}
			bins += got.Bins
			for _, pattern := range got.Packing {
				pieces += pattern.Count * len(pattern.Items)
			}
		}
		read := code == 0 && strconv.Itoa(bins) == c[3] && strconv.Itoa(pieces) == c[4]
		stopped := code == 1 && strings.Contains(stderr, file+": line ") && (strings.Contains(stderr, "--") || strings.Contains(stderr, "no saved value"))
		warned := code == 0 && strings.Contains(stderr, "warning")
		if ok := read && strings.Contains(want, "read") || stopped && strings.Contains(want, "stop") || warned && strings.Contains(want, "warn"); !ok {
			t.Errorf("%s: want %s %s bins %s pieces, but got exit %d, %d bins, %d pieces, %s", file, want, c[3], c[4], code, bins, pieces, stderr)
		}
	}
}

func TestModelCases(t *testing.T) {
	for _, c := range casesIn(t, "models") {
		_, stdout, stderr := run("", "model", c[0], "--dec="+c[1], "--json")
		want, _ := strconv.ParseFloat(c[2], 64)
		var got answer
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || got.Status != lp.Optimal || math.Abs(float64(got.Objective)-want) > 1e-7*math.Abs(want) {
			t.Errorf("%s %s: got %s%s, want %v", c[0], c[1], stdout, stderr, want)
		}
	}
}

func TestThePlanAndTheReportAgree(t *testing.T) {
	report := filepath.Join(t.TempDir(), "report.html")
	_, plan, _ := run("", "solve", "testdata/cutlists/windows.csv", "--capacity", "6000", "--kerf", "4", "--report", report)
	page, err := os.ReadFile(report)
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile(`<tr><th scope="row">(\d+)</th><td>(\d+)</td><td>(.*?)</td>.*</div>(.*)</td>`).FindAllStringSubmatch(string(page), -1)
	lines := strings.Split(plan, "\n")[3:]
	for k, row := range rows {
		if got, want := strings.Join(row[1:], " "), strings.Join(strings.Fields(lines[k]), " "); got != want {
			t.Errorf("the report has %q where the plan has %q", got, want)
		}
	}
	for _, line := range lines[len(rows):] {
		if len(rows) < 10 || !strings.Contains(strings.ReplaceAll(string(page), "&#34;", `"`), line) {
			t.Errorf("the report, with %d patterns, lacks %q", len(rows), line)
		}
	}
}

func TestPlanOfSeveralMaterials(t *testing.T) {
	list := "Shed\nMark,Section,Length,Qty,Price\nA,2x4,92 5/8,2,3.50\nB,2 X 4,6 3/8,1,1\nC,2x6,7'-8\",0,2\nD,2x6,191 15/16,1,9\n"
	want := `stdin, 2x4: 1 bin of 192 in, proven optimal

pattern  bins  offcut  pieces in each
1        1     0 in    2 × 92 5/8 (A) + 6 3/8 (B)

3 pieces, total 191 5/8 in; waste 3/8 in (0.2%): offcuts 0 in, and cuts 3/8 in at a kerf of 1/8 in

stdin, 2x6: 1 bin of 192 in, proven optimal

pattern  bins  offcut  pieces in each
1        1     0 in    191 15/16 (D)

1 piece, total 191 15/16 in; waste 1/16 in (0.0%): offcuts 0 in, and cuts 1/16 in at a kerf of 1/8 in

Total: 2 bins for 4 pieces of 2 materials, proven optimal

Read: size from "Length"; quantity from "Qty"; name from "Mark"; material from "Section"
Set aside: column "Price": it has no part in a plan
Set aside: line 1, "Shed": above the header
Set aside: line 5, "C 2x6 7'-8\" 0 2": the quantity is 0
`
	if _, got, stderr := run(list, "solve", "-", "--unit", "in", "--capacity", "16ft", "--kerf", "1/8"); got != want {
		t.Errorf("got\n%s%s", got, stderr)
	}
}
