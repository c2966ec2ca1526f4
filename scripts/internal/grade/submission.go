package grade

import (
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/branchprice/notebooks/check/exercise"
	"example.com/branchprice/scripts/internal/cells"
	"example.com/branchprice/scripts/internal/ipynb"
)

// A submission is what one student handed in.
type submission struct {
	notebooks  []notebook
	unreadable []string // why, for each such file
}

// A notebook is reduced to its declarations. Its main functions are read only
// for what they pass to a check, and its saved outputs not at all.
type notebook struct {
	file  string // within the student's folder
	cells []cell
}

type cell struct {
	cells.Code
	number int // from 1, Markdown included
	source string
	err    error // if it does not parse
}

func readSubmission(dir string) submission {
	var s submission
	within := func(path string) string {
		return strings.TrimPrefix(path, filepath.Clean(dir)+string(filepath.Separator))
	}
	// The walk reports its own failures to the function, which notes them.
	_ = filepath.WalkDir(dir+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.IsDir() && slices.Contains([]string{".ipynb_checkpoints", "__MACOSX", ".git", "node_modules"}, entry.Name()):
			return filepath.SkipDir
		case entry.Type().IsRegular() && isNotebook(entry.Name()):
			var nb *ipynb.Notebook
			if nb, err = ipynb.Read(path); err == nil {
				s.notebooks = append(s.notebooks, notebook{filepath.ToSlash(within(path)), parseCells(nb)})
			}
		}
		if err != nil {
			s.unreadable = append(s.unreadable, within(err.Error()))
		}
		return nil
	})
	return s
}

// isNotebook allows for the ending that a browser may add to a download.
func isNotebook(name string) bool {
	name = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(name), ".json"), ".txt")
	return strings.HasSuffix(name, ".ipynb") && !strings.HasPrefix(name, ".")
}

func parseCells(nb *ipynb.Notebook) (parsed []cell) {
	for k, c := range nb.Cells {
		if c.Type != "code" {
			continue
		}
		own := cell{number: k + 1, source: string(c.Source)}
		if own.Code, own.err = cells.ParseLeniently(k+1, own.source); own.err != nil { // the fault may be in main alone
			declarations, _, _ := strings.Cut("\n"+own.source, "\n%%")
			own.Code, own.err = cells.ParseLeniently(k+1, strings.TrimPrefix(declarations, "\n"))
		}
		parsed = append(parsed, own)
	}
	return parsed
}

// declares goes by the tokens of a cell that does not parse.
func (c cell) declares(name string) bool {
	if c.err == nil {
		return slices.ContainsFunc(c.Declarations, func(d cells.Declaration) bool { return slices.Contains(d.Names, name) })
	}
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(c.source)), []byte(c.source), nil, 0)
	for before := token.ILLEGAL; before != token.EOF; {
		_, kind, literal := s.Scan()
		if literal == name && (before == token.FUNC || before == token.VAR) {
			return true
		}
		before = kind
	}
	return false
}

// whyMissing is the message for an exercise with no attempt at all.
func (s submission) whyMissing(info exercise.Info) string {
	if len(s.unreadable) > 0 {
		return fmt.Sprintf("no readable notebook declares %s; corrupt: %s", info.Answer, s.unreadable[0])
	}
	return fmt.Sprintf("missing: no notebook declares %s, from chapter %02d", info.Answer, info.Chapter)
}
