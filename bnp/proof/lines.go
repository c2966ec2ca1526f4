package proof

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const (
	maxFile   = 1 << 31 // bytes
	maxLine   = 1 << 29
	anyNumber = -1
)

// lines reads a proof, each line of which is a word and some integers. It skips blank
// lines, and those that start with #.
type lines struct {
	scanner *bufio.Scanner
	number  int
	fields  []string // of a line that has been read, but not taken
}

func newLines(r io.Reader) *lines {
	l := &lines{scanner: bufio.NewScanner(io.LimitReader(r, maxFile))}
	l.scanner.Buffer(nil, maxLine)
	return l
}

// next reports whether the next line starts with a word.
func (l *lines) next(word string) bool {
	for len(l.fields) == 0 && l.scanner.Scan() && l.scanner.Err() == nil {
		l.number++
		if text := strings.TrimPrefix(l.scanner.Text(), "\ufeff"); !strings.HasPrefix(text, "#") {
			l.fields = strings.Fields(text)
		}
	}
	return len(l.fields) > 0 && l.fields[0] == word
}

// take returns the numbers of the next line, which must start with a word and have so many.
func (l *lines) take(word string, count int) ([]int, error) {
	switch {
	case l.next(word):
	case l.scanner.Err() != nil:
		return nil, l.scanner.Err()
	case len(l.fields) == 0:
		return nil, fmt.Errorf("the file ends, or passes 2 GB, where %q should follow", word)
	default:
		return nil, fmt.Errorf("%.20q stands where %q should", l.fields[0], word)
	}
	fields := l.fields[1:]
	if l.fields = nil; count != anyNumber && len(fields) != count {
		return nil, fmt.Errorf("%q has the wrong count of numbers: %d, not %d", word, len(fields), count)
	}
	numbers := make([]int, len(fields))
	for k, field := range fields {
		var err error
		if numbers[k], err = strconv.Atoi(field); err != nil {
			return nil, fmt.Errorf("%.30q is not an integer of 64 bits", field)
		}
	}
	return numbers, nil
}

// ended reports whether no line is left.
func (l *lines) ended() bool {
	l.next("")
	return len(l.fields) == 0
}

func (l *lines) atEnd() error {
	if !l.ended() {
		return errors.New("there is more after the end")
	}
	return l.scanner.Err()
}
