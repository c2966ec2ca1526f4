package exercise

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

// readReports reads a child's output. It returns the last case with what was printed on
// it, the verdict if one came, and the first line of the runtime's crash report if there
// was one.
func readReports(output io.Reader, token string) (verdict Verdict, crash string) {
	var printed printout
	printedOn, previous := map[string]string{}, ""
	for reader := bufio.NewReaderSize(output, 1<<16); ; {
		data, _, err := reader.ReadLine()
		if err != nil {
			break
		}
		var report Verdict
		line := string(data)
		switch rest, ours := strings.CutPrefix(line, token); {
		case verdict.Outcome != "":
		case ours && json.Unmarshal([]byte(rest), &report) == nil:
			if report.Outcome == Failed && report.Case == "" {
				report.Case = verdict.Case
			}
			if report.Outcome == "" && report.Case != verdict.Case || report == (Verdict{}) {
				if len(printedOn) < 1000 && printed.lines > 0 && report != (Verdict{}) { // a failing part may not be the last
					printedOn[verdict.Case] = printed.String()
				}
				printed = printout{}
			}
			verdict = report
		case crash != "":
			if verdict.Where.File == "" {
				verdict.Where = placeInTrace(previous, line)
			}
		case strings.HasPrefix(line, "fatal error: ") || strings.HasPrefix(line, "panic: "):
			crash = line[:min(len(line), 200)]
		case !strings.HasPrefix(line, "runtime: "):
			printed.add(line)
		}
		previous = line
	}
	if verdict.Outcome == Failed || verdict.Outcome == "" {
		if verdict.Printed = printedOn[verdict.Case]; printed.lines > 0 && (verdict.Parts == 0 || verdict.Printed == "") {
			verdict.Printed = printed.String()
		}
	}
	return verdict, crash
}

// A printout keeps the first and the last lines of a text that may be endless.
type printout struct {
	first, last []string
	lines       int
}

const firstLines, lastLines, lineWidth = 20, 10, 200

// add leaves out empty lines, since each report starts with one.
func (p *printout) add(line string) {
	if strings.TrimSpace(line) == "" {
		return
	}
	if len(line) > lineWidth {
		line = strings.ToValidUTF8(line[:lineWidth], "") + "…"
	}
	if p.lines++; len(p.first) < firstLines {
		p.first = append(p.first, line)
	} else if p.last = append(p.last, line); len(p.last) > lastLines {
		p.last = p.last[1:]
	}
}

func (p *printout) String() string {
	lines := p.first
	if omitted := p.lines - len(p.first) - len(p.last); omitted > 0 {
		lines = append(lines, fmt.Sprintf("… %d more lines …", omitted))
	}
	return strings.Join(append(lines, p.last...), "\n")
}
