package sheet

import (
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"

	"example.com/branchprice/bnp/format/internal/measure"
)

// A style is the part of a cell's appearance that changes what the cell means.
type style struct {
	date, struck bool
	unit         measure.Unit // shown after the number
}

var literalInFormat = regexp.MustCompile(`"[^"]*"|\\.|\[[^]]*]|[_*].`)

// isDateFormat goes by a number format's letters for days and years. The letter m
// alone is more likely a unit.
func isDateFormat(code string) bool {
	code = strings.ToLower(literalInFormat.ReplaceAllString(code, ""))
	return strings.ContainsAny(code, "dy") && !strings.ContainsAny(code, "0#?") && code != "standard"
}

// unitInFormat finds the unit in a number format such as 0.00" m" or 0.0\".
func unitInFormat(code string) measure.Unit {
	code, _, _ = strings.Cut(code, ";")
	code = strings.TrimPrefix(code, "General")
	suffix := code[strings.LastIndexAny(code, "0#?")+1:]
	if strings.TrimSpace(suffix) == `\"` {
		return measure.Inch
	}
	if !strings.ContainsAny(suffix, `"\`) || strings.HasPrefix(suffix, ",") { // a comma there divides by 1000
		return ""
	}
	return measure.UnitNamed(strings.NewReplacer(`"`, "", `\`, "").Replace(suffix))
}

func (w *Workbook) readStyles(part string) error {
	dates, struck := map[int]bool{14: true, 15: true, 16: true, 17: true, 22: true}, map[int]bool{}
	units, within, font := map[int]measure.Unit{}, "", -1
	return w.walk(part, func(token xml.Token) error {
		e, ok := token.(xml.StartElement)
		if !ok {
			return nil
		}
		number := func(name string) int {
			n, _ := strconv.ParseUint(attribute(e, name), 10, 16) // 0 is the default
			return int(n)
		}
		switch name := e.Name.Local; {
		case name == "numFmts", name == "fonts", name == "cellStyleXfs", name == "cellXfs", name == "dxfs":
			within = name
		case within == "numFmts" && name == "numFmt":
			dates[number("numFmtId")] = isDateFormat(attribute(e, "formatCode"))
			units[number("numFmtId")] = unitInFormat(attribute(e, "formatCode"))
		case within == "fonts" && name == "font":
			font++
		case within == "fonts" && name == "strike":
			struck[font] = attribute(e, "val") == "" || isTrue(attribute(e, "val"))
		case within == "cellXfs" && name == "xf":
			w.styles = append(w.styles,
				style{dates[number("numFmtId")], struck[number("fontId")], units[number("numFmtId")]})
		}
		return nil
	})
}
