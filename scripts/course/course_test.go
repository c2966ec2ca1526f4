package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/branchprice/scripts/internal/cli"
)

func run(args ...string) (code int, stdout, stderr string) {
	var out, messages strings.Builder
	code = cli.Run(rootCommand("."), args, nil, &out, &messages)
	return code, out.String(), messages.String()
}

func mustRun(t *testing.T, args ...string) string {
	t.Helper()
	code, stdout, stderr := run(args...)
	if code != 0 {
		t.Fatalf("course %v: exit %d\n%s", args, code, stderr)
	}
	return stdout
}

func slow(t *testing.T) {
	if testing.Short() {
		t.Skip("this compiles many cells")
	}
}

func TestHandoutsAndTheirMarks(t *testing.T) {
	slow(t)
	t.Parallel()
	class := filepath.Join(t.TempDir(), "a class")
	blank := filepath.Join(class, "blank")
	mustRun(t, "handout", blank)
	mustRun(t, "handout", "--solved", filepath.Join(class, "solved"))
	if code, _, stderr := run("handout", "--solved", blank); code != 1 || !strings.Contains(stderr, "never overwrites") {
		t.Errorf("a second handout: exit %d, %s", code, stderr)
	}
	rows := marks(t, class, "--seed", "2718")
	for _, row := range rows {
		if row[0] == "solved" && row[2] != row[3] || row[0] == "blank" && (row[2] != "0" || row[4] != "not attempted") {
			t.Error(row)
		}
	}
	if len(rows) < 2*48 {
		t.Errorf("only %d rows", len(rows))
	}
}

// siteOfAHandout builds chapter 06 in a new handout, and returns the handout's folder. Without
// npm, it builds the book.
func siteOfAHandout(t *testing.T) string {
	handout := filepath.Join(t.TempDir(), "a handout")
	mustRun(t, "handout", handout)
	args := []string{"--chapter", "6"}
	if _, err := exec.LookPath("npm"); err == nil {
		args = append([]string{"site"}, args...)
		lendLibraries(t, handout)
	}
	var messages strings.Builder
	if cli.Run(rootCommand(filepath.Join(handout, "notebooks")), args, nil, io.Discard, &messages) != 0 {
		t.Fatal(messages.String())
	}
	return handout
}

// lendLibraries spares a handout the download of what the checkout has installed.
func lendLibraries(t *testing.T, handout string) {
	k := &course{root: findRoot("."), command: rootCommand(".")}
	for _, l := range []libraries{bookLibraries, siteLibraries} {
		_, err := k.installLibraries(t.Context(), l)
		if err = errors.Join(err, os.MkdirAll(filepath.Join(handout, "build"), 0o755)); err != nil {
			t.Fatal(err)
		}
		_ = os.Symlink(k.path("build", l.installed), filepath.Join(handout, "build", l.installed)) // or else it installs its own
	}
}

func testNoSolutionIsIn(t *testing.T, handout string) {
	solutions, err := (&course{root: "../.."}).solutions()
	if err != nil {
		t.Fatal(err)
	}
	secrets := []string{"<summary>Worked solution"}
	for _, name := range []string{"generateColumns", "bestPattern"} {
		answer, _ := solutions.Find(name)
		reasoning, _, _ := strings.Cut(answer.Doc, "\n")
		secrets = append(secrets, reasoning, "solutions."+name)
	}
	err = filepath.WalkDir(handout, func(path string, _ fs.DirEntry, err error) error {
		text := unpacked(path)
		if slices.ContainsFunc(secrets, func(secret string) bool { return strings.Contains(text, secret) }) {
			t.Errorf("%s gives a solution away", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// unpacked returns a file's text, or that inside it if it is gzipped.
func unpacked(path string) string {
	data, _ := os.ReadFile(path) // a folder has no text
	if inside, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		data, _ = io.ReadAll(inside)
	}
	return string(data)
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if code, _, stderr := run("lab"); code != 1 || !strings.Contains(stderr, "pip install jupyterlab") || !strings.Contains(stderr, "janpfeifer/gonb") {
		t.Errorf("lab: exit %d, %s", code, stderr)
	}
	taken := t.TempDir()
	if err := os.WriteFile(filepath.Join(taken, "index.html"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	if code, _, stderr := run("site", "--out", taken); code != 1 || !strings.Contains(stderr, "is not an earlier site") {
		t.Errorf("a site over someone's page: exit %d, %s", code, stderr)
	}
	t.Chdir(t.TempDir())
	if code, _, stderr := run(); code != 1 || !strings.Contains(stderr, "needs a checkout") {
		t.Errorf("outside a checkout: exit %d, %s", code, stderr)
	}
}

func TestSavedNotebooksAreSmallAndHaveNoScripts(t *testing.T) {
	notebooks, err := (&course{root: "../.."}).notebooks()
	if err != nil {
		t.Fatal(err)
	}
	for _, nb := range notebooks {
		if data, _ := os.ReadFile(nb.Path); len(data) >= 500_000 || strings.Contains(string(data), "<script") || !strings.Contains(string(data), "image/png") {
			t.Errorf("%s has %d bytes, a script, or no picture", nb.Path, len(data))
		}
	}
}
