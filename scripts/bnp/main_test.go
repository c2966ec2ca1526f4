package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/lp"
	"example.com/branchprice/scripts/internal/cli"
)

func run(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, messages strings.Builder
	code = cli.Run(rootCommand(), args, strings.NewReader(stdin), &out, &messages)
	return code, out.String(), messages.String()
}

// inFolderWith moves to a new folder with these files.
func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestCommandLines(t *testing.T) {
	inFolderWith(t, map[string]string{
		"good.txt":   "3\n10\n6\n4\n5\n",
		"bad.txt":    "2\n10\n6\n11\n",
		"cuts.csv":   "name,length,qty\nshelf,0.8,4\n\x1b[2Jside,1.5,2\n",
		"m.mps":      "NAME\nOBJSENSE MAX\nROWS\n N z\n L a\n L b\nCOLUMNS\n x z 5 a 1 b 5\n y z 8 a 1 b 9\nRHS\n r a 6 b 45\nBOUNDS\n UI u x 9\n UI u y 9\nENDATA\n",
		"m.dec":      "NBLOCKS 1\nBLOCK 1\nb\n",
		"none.mps":   "ROWS\n N z\n L a\nCOLUMNS\n x z 1 a 1\nRHS\n r a -1\nENDATA\n",
		"crews.spp":  "2 3\n5 2 1 2\n2 1 1\n2 1 2\n",
		"path.col":   "c a path\np edge 3 2\ne 1 2\ne 2 3\n",
		"far.col":    "p edge 3 1\ne 1 4\n",
		"two.vrp":    "two\nVEHICLE\nNUMBER CAPACITY\n2 10\nCUSTOMER\n0 0 0 0 0 99 0\n1 3 4 6 0 50 1\n2 0 1.55 6 0 50 1\n",
		"late.vrp":   "2 10\n0 0 0 0 0 99 0\n1 3 4 6 0 4 1\n",
		"short.vrp":  "2 10\n0 0 0 0 0 99 0\n1 3 4 6 0 4\n",
		"optima.csv": "name,optimum\ngood,3\n",
	})
	for _, c := range []struct {
		line           string
		code           int
		stdout, stderr string
	}{
		{"solve good.txt", 0, "good: 2 bins of 10, proven optimal", ""},
		{"solve --preset thesis - --json", 0, `"name":"stdin","status":"optimal","bins":1`, ""},
		{"solve bad.txt good.txt missing.txt --jobs 2", 1, "good: 2 bins", "bnp: bad.txt: line 4: the size 11 is larger"},
		{"solve cuts.csv --capacity 2.4 --kerf 0.003", 0, "2     0.094   1.5 ( [2Jside) + 0.8 (shelf)", ""},
		{"solve good.txt --preset thesis --time-limit 1ns", 0, "3 bins of 10, not proven: stopped at the limit with a lower bound of 2", ""},
		{"solve good.txt --trace --preset thesis", 0, "Optimal integer solution value: 2", ""},
		{"solve good.txt --preset thesis --time-limit 1ns --json", 0, `"status":"limit","reason":"time"`, ""},
		{"solve good.txt --preset thesis --gap 50% --json", 0, `"status":"limit","reason":"gap","bins":3`, ""},
		{"solve good.txt --preset thesis --gap 0.5", 0, "because the best solution is within the gap", ""},
		{"solve good.txt --preset thesis --gap 0 --json", 0, `"status":"optimal","bins":2`, ""},
		{"solve good.txt --gap 1", 2, "", "as in 1%"},
		{"solve good.txt --gap -1%", 2, "", "not negative"},
		{"model m.mps --gap 20% --json", 0, `"reason":"gap"`, ""},
		{"model m.mps --dec m.dec --time-limit 1ns --json", 0, `"reason":"time"`, ""},
		{"partition crews.spp --gap 1% --time-limit 1ns", 0, "reason: the time limit", ""},
		{"colour path.col --gap 1%", 0, "status: optimal", ""},
		{"route two.vrp --gap 1% --time-limit 1ns --json", 0, `"reason":"time"`, ""},
		{"solve", 2, "", "--help"},
		{"solve good.txt --preset fast", 2, "", "not default or thesis"},
		{"solve good.txt --time-limit soon", 2, "", "duration"},
		{"solve good.txt --kerf -1", 2, "", "--kerf"},
		{"solve good.txt --report good.txt", 2, "", "would overwrite"},
		{"--version", 0, "bnp version ", ""},
		{"pack", 2, "", "unknown command"},
		{"", 2, "", "a command is needed"},
		{"generate --items 3 --min 1 --max 99 --capacity 120", 0, "3\n120\n29\n44\n73\n", ""},
		{"generate --items 3", 2, "", "required"},
		{"anexo-a --replay", 0, "6.25 5.00 5.00 5.00 4.62 4.50", ""},
		{"anexo-a", 0, "Optimal integer solution value: 4", ""},
		{"model m.mps --json", 0, `"status":"optimal","objective":40,`, ""},
		{"model m.mps --relax", 0, "objective: 41.25", ""},
		{"model m.mps --dec m.dec", 0, "compact bound: 41.25\nmaster bound: 41.25", ""},
		{"model none.mps --json", 0, `"status":"infeasible","objective":null`, ""},
		{"partition crews.spp --json", 0, `"objective":4,`, ""},
		{"color path.col --json", 0, `"status":"optimal","objective":2,"bound":2,`, ""},
		{"colour far.col", 1, "", "far.col: line 2: "},
		{"route two.vrp", 0, "route 2, length 3.0, load 6: 2", ""},
		{"route two.vrp --json", 0, `"routes":[[1],[2]]`, ""},
		{"route late.vrp", 0, "no vehicle can serve customer 1 in its window", ""},
		{"route short.vrp", 1, "", "short.vrp: line 3: "},
		{"bench .", 1, "total", "contradict the known optimum, 3"},
	} {
		code, stdout, stderr := run("1\n5\n5\n", strings.Fields(c.line)...)
		if code != c.code || !strings.Contains(stdout, c.stdout) || !strings.Contains(stderr, c.stderr) || c.stderr == "" && stderr != "" {
			t.Errorf("bnp %s: exit %d\n%s\n%s", c.line, code, stdout, stderr)
		}
	}
}

func TestJSONRefersToTheInputsEntries(t *testing.T) {
	_, stdout, _ := run("3\n10\n3 5\n7 2\n3 1\n", "solve", "-", "--json")
	var got struct {
		Status  lp.Status
		Bins    int
		Packing binpack.Packing
	}
	in := binpack.Instance{Capacity: 10, Sizes: []int{3, 7, 3}, Demands: []int{5, 2, 1}}
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || got.Status != lp.Optimal || got.Bins != 4 || binpack.Verify(in, got.Packing) != nil {
		t.Errorf("%s: %v", stdout, err)
	}
}

func TestReportKeepsNamesAsText(t *testing.T) {
	report := filepath.Join(t.TempDir(), "report.html")
	code, _, stderr := run("name,size\n</script><b id=x>,6\nb,5\nc,4\n", "solve", "-", "--capacity", "10", "--preset", "thesis", "--report", report)
	page, err := os.ReadFile(report)
	if code != 0 || err != nil || strings.Contains(string(page), "<b id=x>") || !strings.Contains(string(page), "The search tree") {
		t.Errorf("exit %d, %v: %s", code, err, stderr)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, c := range rootCommand().Commands() {
		if code, stdout, _ := run("", c.Name(), "--help"); code != 0 || !strings.Contains(stdout, "Examples:\n  bnp "+c.Name()) {
			t.Errorf("%s --help: %s", c.Name(), stdout)
		}
	}
}
