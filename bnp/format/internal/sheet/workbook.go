package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/input"
)

// An xlsx file is a zip archive of XML parts (ECMA-376, part 1, section 18). They are
// streamed here because excelize, the usual library, loads a whole sheet to tell
// whether a cell has a formula, at forty times the sheet's size.

const (
	maxUnpacked = 2 * input.MaxBytes
	maxStrings  = input.MaxLines
)

// A Workbook is an open xlsx file.
type Workbook struct {
	Sheets []Sheet

	parts    map[string]*zip.File // by lower-case name
	unpacked uint64
	strings  []string
	styles   []style
}

// A Sheet is one tab of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Open reads all of a workbook but its sheets' cells.
func Open(data []byte) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("this is not an xlsx workbook that can be read: %w", err)
	}
	w := &Workbook{parts: map[string]*zip.File{}}
	for _, f := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/"))] = f
	}
	top, err := w.links("")
	if err != nil || !strings.HasSuffix(top["officeDocument"], ".xml") {
		return nil, errors.New("this is not an xlsx workbook that can be read: save it as xlsx or CSV")
	}
	links, err := w.links(top["officeDocument"])
	if err != nil {
		return nil, err
	}
	err = w.walk(top["officeDocument"], func(token xml.Token) error {
		if e, ok := token.(xml.StartElement); ok && e.Name.Local == "sheet" {
			isHidden := strings.HasSuffix(attribute(e, "state"), "idden") // hidden, or veryHidden
			w.Sheets = append(w.Sheets, Sheet{attribute(e, "name"), isHidden, links[attribute(e, "id")]})
		}
		return nil
	})
	if err == nil && (len(w.Sheets) == 0 || len(w.Sheets) > 10_000) {
		err = fmt.Errorf("this is not an xlsx workbook that can be read: it has %d sheets", len(w.Sheets))
	}
	if err == nil && links["sharedStrings"] != "" {
		err = w.readStrings(links["sharedStrings"])
	}
	if err == nil && links["styles"] != "" {
		err = w.readStyles(links["styles"])
	}
	return w, err
}

// links returns the parts that a part refers to, both by identifier and by kind.
func (w *Workbook) links(part string) (map[string]string, error) {
	dir, name := path.Split(part)
	links := map[string]string{}
	return links, w.walk(dir+"_rels/"+name+".rels", func(token xml.Token) error {
		if e, ok := token.(xml.StartElement); ok && e.Name.Local == "Relationship" && len(links) < 100_000 {
			target, absolute := strings.CutPrefix(attribute(e, "Target"), "/")
			if !absolute {
				target = path.Join(dir, target)
			}
			links[attribute(e, "Id")], links[path.Base(attribute(e, "Type"))] = target, target
		}
		return nil
	})
}

// walk passes the XML tokens of a part to visit.
func (w *Workbook) walk(part string, visit func(xml.Token) error) error {
	damaged := func(cause error) error {
		return fmt.Errorf("the workbook is damaged: %s: %w", input.Quoted(part), cause)
	}
	f := w.parts[strings.ToLower(part)]
	if f == nil {
		return damaged(errors.New("this part is missing"))
	}
	// Package zip fails a part that turns out larger than it claims.
	if w.unpacked += min(f.UncompressedSize64, maxUnpacked+1); w.unpacked > maxUnpacked {
		return fmt.Errorf("the workbook unpacks to more than the limit of %d MB", maxUnpacked>>20)
	}
	r, err := f.Open()
	if err != nil {
		return damaged(err)
	}
	defer r.Close()
	source := &io.LimitedReader{R: r}
	for decoder, depth := xml.NewDecoder(source), 0; ; {
		source.N = maxRowBytes // for one token
		token, err := decoder.RawToken()
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		switch {
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case err != nil:
			return damaged(err)
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// A textReader gathers a string that may come in several runs, and leaves out its
// phonetic guide.
type textReader struct {
	text             []byte
	inText, phonetic bool
}

func (t *textReader) read(token xml.Token) {
	switch e := token.(type) {
	case xml.StartElement:
		t.inText, t.phonetic = e.Name.Local == "t" || e.Name.Local == "v", t.phonetic || e.Name.Local == "rPh"
	case xml.EndElement:
		t.inText, t.phonetic = false, t.phonetic && e.Name.Local != "rPh"
	case xml.CharData:
		if t.inText && !t.phonetic {
			t.text = append(t.text, e...)
		}
	}
}

var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// take returns the text so far, and starts another.
func (t *textReader) take() string {
	text := string(t.text)
	if t.text = t.text[:0]; !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16) // the pattern has checked it
		return string(rune(r))
	})
}

func (w *Workbook) readStrings(part string) error {
	var text textReader
	return w.walk(part, func(token xml.Token) error {
		text.read(token)
		if e, ok := token.(xml.EndElement); ok && e.Name.Local == "si" {
			if w.strings = append(w.strings, text.take()); len(w.strings) > maxStrings {
				return fmt.Errorf("the workbook has more than the limit of %d texts", maxStrings)
			}
		}
		return nil
	})
}
