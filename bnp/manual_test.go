package bnp_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The manual's program is built in a module of its own, and must print what the page says.
func TestTheManualsProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles a program")
	}
	page, err := os.ReadFile("../docs/own-problem.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```\\w+\n(.*?)```").FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r", ""), -1)
	program, output, fault := blocks[0][1], blocks[2][1], blocks[3][1]
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	module := fmt.Sprintf("module assign\ngo 1.26.0\nrequire example.com/branchprice v0.0.0\nreplace example.com/branchprice => %q\n", root)
	for source, want := range map[string]string{program: output, strings.Replace(program, "q.CostWeight*", "", 1): fault} {
		dir := t.TempDir()
		for name, text := range map[string]string{"go.mod": module, "main.go": source} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		command := exec.CommandContext(t.Context(), "go", "run", ".")
		command.Dir, command.Env = dir, append(os.Environ(), "GOWORK=off")
		got, err := command.CombinedOutput()
		if (err == nil) != (source == program) || !strings.Contains(string(got), want) {
			t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
		}
	}
}
