// Package format reads users' files: bin packing instances and cutting lists, MPS and
// LP models with their decompositions, set partitioning instances, routing instances and graphs.
//
// Every reader takes the encodings and line ends that [ReadText] does, and gzip. A
// fault in a file is an [*Error] with its line; where a file can be read in two ways,
// the error names the option that settles it. No reader allocates by what a header
// claims. Files may have up to 128 MB and four million lines.
//
// The readers themselves are internal, a package for each family: numbers, cutlist,
// graph and model.
package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"example.com/branchprice/bnp/format/internal/input"
)

// An Error says where a file is wrong, and why.
type Error struct {
	File  string
	Line  int // from 1; a spreadsheet's row; 0 if no line is to blame
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.File, e.Cause)
	}
	return fmt.Sprintf("%s: line %d: %s", e.File, e.Line, e.Cause)
}

// inFile makes an Error of a reader's error, which may be nil.
func inFile(name string, err error) error {
	if err == nil {
		return nil
	}
	return &Error{name, input.LineOf(err), err.Error()}
}

// Open opens a file for one of the readers, and fails in the way that they do.
func Open(path string) (*os.File, error) {
	f, err := os.Open(path)
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		return nil, inFile(path, pathError.Err)
	}
	return f, err
}

// ReadText reads a text file as people save it: UTF-8, UTF-16 or UTF-32, with or
// without a byte-order mark, or else Windows-1252. Every line end becomes "\n".
func ReadText(r io.Reader) (string, error) {
	text, err := input.Text(r)
	if input.LineOf(err) > 0 {
		err = inFile("", err)
	}
	return text, err
}
