package book

import (
	"fmt"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// A section is a heading and the text under it, for the list of contents and the search.
type section struct {
	Page  string `json:"page"`
	Title string `json:"title"`
	Href  string `json:"href"`
	Text  string `json:"text"`

	Level int `json:"-"`
}

var heading = regexp.MustCompile(`(?s)<h([123]) id="([^"]*)">(.*?)</h[123]>`)

// outline gives each heading of a page an identifier of its own and a link to itself, and
// returns the page's sections.
func outline(file, title string, body template.HTML) (template.HTML, []section) {
	var linked strings.Builder
	var sections []section
	text, end, seen := string(body), 0, map[string]int{}
	matches := heading.FindAllStringSubmatchIndex(text, -1)
	for k, at := range matches {
		level, id, content := text[at[2]:at[3]], text[at[4]:at[5]], text[at[6]:at[7]]
		if seen[id]++; seen[id] > 1 { // each cell has named its own
			id = fmt.Sprint(id, "-", seen[id])
		}
		next := len(text)
		if k+1 < len(matches) {
			next = matches[k+1][0]
		}
		sections = append(sections, section{title, plainText(content), file + "#" + id, plainText(text[at[1]:next]), int(level[0] - '0')})
		fmt.Fprintf(&linked, `%s<h%s id="%s">%s <a class="anchor" href="#%[3]s" aria-label="Link to this section">#</a></h%[2]s>`, text[end:at[0]], level, id, content)
		end = at[1]
	}
	return template.HTML(linked.String() + text[end:]), sections
}

// plainText leaves out scripts, and whatever is folded: a search should not show a hint.
func plainText(markup string) string {
	var words []string
	hidden := 0
	for tokens := html.NewTokenizer(strings.NewReader(markup)); ; {
		kind := tokens.Next()
		name, _ := tokens.TagName()
		switch hides := slices.Contains([]string{"script", "style", "details"}, string(name)); {
		case kind == html.ErrorToken:
			return strings.Join(strings.Fields(strings.Join(words, "")), " ")
		case kind == html.StartTagToken && hides:
			hidden++
		case kind == html.EndTagToken && hides:
			hidden--
		case kind == html.TextToken && hidden == 0:
			words = append(words, string(tokens.Text()))
		case slices.Contains([]string{"p", "td", "th", "li", "pre", "figcaption"}, string(name)):
			words = append(words, " ")
		}
	}
}
