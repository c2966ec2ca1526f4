package numbers

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/measure"
)

func isTitle(r input.Record) bool {
	first := []rune(r.Fields[0])[0]
	return !unicode.IsDigit(first) && !strings.ContainsRune("+-.,~\u2212", first) &&
		!slices.Contains([]string{"nan", "inf"}, strings.ToLower(r.Fields[0]))
}

// numberRecords cuts lines at spaces and semicolons, and at commas if those cannot
// be part of the numbers.
func numberRecords(text string, options draft.Options) ([]input.Record, error) {
	splitter := func(separators string) func(string) []string {
		return func(line string) []string {
			if strings.HasPrefix(strings.TrimSpace(line), "#") {
				return nil
			}
			var fields []string
			for part := range strings.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
				if part = strings.TrimSpace(part); !measure.IsNumber(part) &&
					measure.IsLength(part) { // such as 900 mm or 92 5/8
					fields = append(fields, part)
				} else {
					fields = slices.AppendSeq(fields, strings.FieldsFuncSeq(part, func(r rune) bool { return unicode.IsSpace(r) || r == '"' }))
				}
			}
			return fields
		}
	}
	lines, err := input.Records(text, splitter(";"))
	if err != nil || !strings.Contains(text, ",") {
		return lines, err
	}
	separates, err := commaSeparates(lines, options)
	if err != nil || !separates {
		return lines, err
	}
	return input.Records(text, splitter(";,"))
}

var twoNumbers = regexp.MustCompile(`^\d+,[1-9]\d*$`)

func commaSeparates(lines []input.Record, options draft.Options) (bool, error) {
	var pairs []input.Record // lines such as 12,5
	plain := 0               // other lines of numbers, after the two of a header
	for k, r := range lines {
		switch {
		case isTitle(r):
		case slices.ContainsFunc(r.Fields, func(f string) bool {
			return strings.HasSuffix(f, ",") || strings.Contains(f, ",") && !measure.IsLength(f)
		}):
			return true, nil
		case len(r.Fields) == 1 && twoNumbers.MatchString(r.Fields[0]):
			pairs = append(pairs, r)
		case k >= 2 || options.Capacity != "" || strings.Contains(r.Fields[0], ","):
			plain++
		}
	}
	if options.Decimal == "" {
		for _, c := range input.Cells(lines) {
			if strings.Count(c.Text, ",") > 1 && measure.IsNumber(c.Text) {
				return false, input.Fault(c.Line,
					"%s is ambiguous: it is one number with --decimal point; put spaces between several",
					input.Quoted(c.Text))
			}
		}
	}
	switch {
	case len(pairs) == 0 || plain > 0 || options.Decimal != "" || measure.NotationOf(options.Capacity) == measure.Comma:
		return false, nil
	case options.Format != "":
		return options.Format == "csp", nil
	}
	return false, input.Fault(pairs[0].Line,
		"%s is ambiguous: say --decimal comma or --decimal point if it is one size, "+
			"and --format table or --format csp if it is a size and a quantity; if the quantity comes first, "+
			"say --size-column B --quantity-column A", input.Quoted(pairs[0].Fields[0]))
}
