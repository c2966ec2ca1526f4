package sheet

import (
	"regexp"
	"strings"
)

var (
	aggregate  = regexp.MustCompile(`\b(SUM|SUMIFS?|SUMPRODUCT|SUBTOTAL|AGGREGATE|COUNTA?|AVERAGE)\(`)
	cellRange  = regexp.MustCompile(`(!?)(\$?[A-Z]{1,3}\$?\d+):(\$?[A-Z]{1,3}\$?\d+)`)
	sumOfCells = regexp.MustCompile(`^(SUM\(|\+)?[A-Z]{1,3}\d+([+,][A-Z]{1,3}\d+)+\)?$`)
)

// addsRows recognises the formula of a total: one that gathers a column of its own
// sheet, such as SUM(B2:B9), SUBTOTAL(109,[Length]) or B5+B9.
func addsRows(formula string) bool {
	formula = strings.ToUpper(strings.ReplaceAll(formula, " ", ""))
	if plain := strings.ReplaceAll(formula, "$", ""); sumOfCells.MatchString(plain) {
		cells := strings.FieldsFunc(strings.TrimPrefix(plain, "SUM"),
			func(r rune) bool { return strings.ContainsRune("(+,)", r) })
		return Column(cells[0]) == Column(cells[1]) && cells[0] != cells[1]
	}
	if !aggregate.MatchString(formula) {
		return false
	}
	for _, match := range cellRange.FindAllStringSubmatch(formula, -1) {
		if onThisSheet := match[1] == ""; onThisSheet && (rowOf(match[2]) != rowOf(match[3]) || match[2] == match[3]) {
			return true
		}
	}
	return strings.Contains(formula, "[") && !strings.Contains(formula, "@") && !strings.Contains(formula, "#THISROW")
}
