package input

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The limits of any file. Reading is linear below them.
const (
	MaxBytes     = 128 << 20
	MaxLines     = 4_000_000
	MaxFields    = 16_000_000
	maxLineBytes = 16 << 20
)

// Bytes reads a whole file, and unpacks it if it is gzipped.
func Bytes(r io.Reader) ([]byte, error) {
	data, err := readWithinLimit(r)
	if err != nil || !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, err
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = readWithinLimit(unpacked)
	}
	if err != nil {
		return nil, fmt.Errorf("the gzip file cannot be unpacked: %w", err)
	}
	return data, nil
}

func readWithinLimit(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("it is larger than the limit of %d MB", MaxBytes>>20)
	}
	return data, err
}

// Text reads a text file as people save it: UTF-8, UTF-16 or UTF-32, with or
// without a byte-order mark, or else Windows-1252. Every line end becomes "\n".
func Text(r io.Reader) (string, error) {
	data, err := Bytes(r)
	if err != nil {
		return "", err
	}
	return Decode(data)
}

// CheckLines refuses a line that would take too much memory to cut into fields.
func CheckLines(text string) error {
	number := 0
	for line := range strings.Lines(text) {
		if number++; len(line) > maxLineBytes {
			return Fault(number, "the line is longer than the limit of %d MB", maxLineBytes>>20)
		}
	}
	return nil
}

// Decode is [Text] for a file that has been read already.
func Decode(data []byte) (string, error) {
	if e := encodingOf(data); e != encoding.Nop {
		var err error
		if data, err = e.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", Fault(1+strings.Count(text[:at], "\n"), "this is not a text file")
	}
	if strings.Count(text, "\n") > MaxLines {
		return "", fmt.Errorf("the file has more than the limit of %d lines", MaxLines)
	}
	if utf8.ValidString(text) {
		return text, nil
	}
	// Line by line, so that one pasted line does not garble the rest.
	var mended strings.Builder
	decoder := charmap.Windows1252.NewDecoder()
	for line := range strings.Lines(text) {
		if !utf8.ValidString(line) {
			line, _ = decoder.String(line) // every byte has a meaning in this encoding
		}
		mended.WriteString(line)
	}
	return mended.String(), nil
}

func encodingOf(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	var zeros [2]int // at even and odd places: UTF-16 has one beside each ASCII character
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return encoding.Nop
}
