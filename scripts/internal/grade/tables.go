package grade

import (
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// WriteCSV writes one row a mark.
func WriteCSV(w io.Writer, byStudent [][]Mark) error {
	rows := [][]string{{"student", "exercise", "points", "max_points", "message"}}
	for _, m := range slices.Concat(byStudent...) {
		message := []rune(strings.Join(strings.Fields(m.Message()), " "))
		rows = append(rows, []string{
			asText(m.Student), m.Exercise.ID(), number(m.Points), strconv.Itoa(m.Exercise.Difficulty), asText(string(message[:min(len(message), 600)])),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteGradebook writes one row a student, with a column for each exercise and the totals.
// An exercise's header has a word in it, so that no spreadsheet takes 1.1 for a date.
func WriteGradebook(w io.Writer, byStudent [][]Mark) error {
	rows := [][]string{{"student"}}
	for _, m := range byStudent[0] {
		rows[0] = append(rows[0], "exercise "+m.Exercise.ID())
	}
	rows[0] = append(rows[0], "total", "max_total", "percent")
	for _, marks := range byStudent {
		row := []string{asText(marks[0].Student)}
		for _, m := range marks {
			row = append(row, number(m.Points))
		}
		earned, most := total(marks)
		rows = append(rows, append(row, number(earned), number(most), number(100*earned/most)))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func total(marks []Mark) (earned, most float64) {
	for _, m := range marks {
		earned, most = earned+m.Points, most+float64(m.Exercise.Difficulty)
	}
	return earned, most
}

// number writes at most two decimals.
func number(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

// asText keeps a spreadsheet from taking a field for a formula.
func asText(field string) string {
	if trimmed := strings.TrimSpace(field); trimmed != "" && strings.ContainsAny(trimmed[:1]+field[:1], "=+-@\t\r") {
		return "'" + field
	}
	return field
}
