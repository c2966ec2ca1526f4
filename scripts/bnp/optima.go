package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format"
)

// A reference is what others have published about an instance.
type reference struct {
	class         string
	optimum       int // 0 if unknown
	hasRecord     bool
	recordSeconds float64
}

// readOptima reads references by instance name. Without a path there are none.
func readOptima(path string) (map[string]reference, error) {
	optima := map[string]reference{}
	if path == "" {
		return optima, nil
	}
	f, err := format.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := format.ReadText(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	reader := csv.NewReader(strings.NewReader(text))
	if first, _, _ := strings.Cut(text, "\n"); strings.Contains(first, ";") {
		reader.Comma = ';'
	}
	header, _ := reader.Read()
	column := func(name string) int {
		return slices.IndexFunc(header, func(h string) bool { return strings.EqualFold(strings.TrimSpace(h), name) })
	}
	if column("name") < 0 || column("optimum") < 0 {
		return nil, &format.Error{File: path, Line: 1, Cause: "the header needs the columns name and optimum"}
	}
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return optima, nil
		} else if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		field := func(name string) string {
			if k := column(name); k >= 0 {
				return strings.TrimSpace(row[k])
			}
			return ""
		}
		ref := reference{class: field("class"), hasRecord: field("record_seconds") != ""}
		if field("optimum") != "" {
			ref.optimum, err = strconv.Atoi(field("optimum"))
		}
		if err == nil && ref.hasRecord {
			ref.recordSeconds, err = strconv.ParseFloat(strings.Replace(field("record_seconds"), ",", ".", 1), 64)
		}
		if err != nil {
			line, _ := reader.FieldPos(0)
			return nil, &format.Error{
				File:  path,
				Line:  line,
				Cause: "the optimum or the record's seconds is not a number",
			}
		}
		optima[field("name")] = ref
	}
}
