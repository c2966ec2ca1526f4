package grade

import (
	_ "embed"
	"html/template"
	"io"
	"strings"
)

var (
	//go:embed feedback.html
	feedbackSource string
	feedbackPage   = template.Must(template.New("feedback").Funcs(template.FuncMap{"number": number, "lines": linesOf}).Parse(feedbackSource))
)

func linesOf(code string) []string { return strings.Split(strings.TrimRight(code, "\n"), "\n") }

// WriteFeedback writes one student's page: for each exercise the points and their code,
// and unless it passed, the failing case and the hint. It needs no other file.
func WriteFeedback(w io.Writer, marks []Mark) error {
	earned, most := total(marks)
	return feedbackPage.Execute(w, struct {
		Student      string
		Earned, Most float64
		Marks        []Mark
	}{marks[0].Student, earned, most, marks})
}
