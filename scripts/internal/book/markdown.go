package book

import (
	"bytes"
	"errors"
	"html"
	"html/template"
	"strings"
	"unicode"

	"github.com/alecthomas/chroma/v2"
	chromahtml "github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/alecthomas/chroma/v2/styles"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	goldmarkhtml "github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// converter lets raw HTML through, as Jupyter does: a notebook is a program anyway.
var converter = goldmark.New(
	goldmark.WithExtensions(extension.Table),
	goldmark.WithParserOptions(parser.WithAutoHeadingID(), parser.WithInlineParsers(util.Prioritized(mathParser{}, 50))),
	goldmark.WithRendererOptions(goldmarkhtml.WithUnsafe(), renderer.WithNodeRenderers(util.Prioritized(extraRenderer{}, 50))),
)

// markdown renders a text, and passes each link's target through relink.
func markdown(source string, relink func(string) (string, error)) (template.HTML, error) {
	document := converter.Parser().Parse(text.NewReader([]byte(source)), parser.WithContext(parser.NewContext(parser.WithIDs(headingIDs{}))))
	err := ast.Walk(document, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		var target *[]byte
		switch n := n.(type) {
		case *ast.Link:
			target = &n.Destination
		case *ast.Image:
			target = &n.Destination
		}
		if target == nil || !entering {
			return ast.WalkContinue, nil
		}
		moved, err := relink(string(*target))
		*target = []byte(moved)
		return ast.WalkContinue, err
	})
	var b bytes.Buffer
	if err == nil {
		err = converter.Renderer().Render(&b, []byte(source), document)
	}
	return template.HTML(b.String()), err
}

// headingIDs names headings as GitHub does, so that a link works in both places.
type headingIDs struct{}

func (headingIDs) Put([]byte) {}

func (headingIDs) Generate(heading []byte, _ ast.NodeKind) []byte {
	return bytes.Map(func(r rune) rune {
		switch {
		case unicode.IsLetter(r), unicode.IsDigit(r), r == '-', r == '_':
			return unicode.ToLower(r)
		case r == ' ':
			return '-'
		}
		return -1
	}, heading)
}

// A formula is TeX between dollar signs, which the browser typesets.
type formula struct {
	ast.BaseInline
	tex     string
	display bool
}

var formulaKind = ast.NewNodeKind("Formula")

func (f *formula) Kind() ast.NodeKind            { return formulaKind }
func (f *formula) Dump(source []byte, level int) { ast.DumpHelper(f, source, level, nil, nil) }

type mathParser struct{}

func (mathParser) Trigger() []byte { return []byte{'$'} }

// Parse reads up to the closing dollars, which must be in the same paragraph.
func (mathParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	startLine, startSegment := block.Position()
	line, _ := block.PeekLine()
	fence := "$"
	if bytes.HasPrefix(line, []byte("$$")) {
		fence = "$$"
	}
	block.Advance(len(fence))
	var tex strings.Builder
	for line, _ = block.PeekLine(); line != nil; line, _ = block.PeekLine() {
		if end := bytes.Index(line, []byte(fence)); end >= 0 {
			tex.Write(line[:end])
			block.Advance(end + len(fence))
			return &formula{tex: tex.String(), display: fence == "$$"}
		}
		tex.Write(line)
		block.AdvanceLine()
	}
	block.SetPosition(startLine, startSegment)
	return nil
}

// extraRenderer writes formulas, and highlights fenced code.
type extraRenderer struct{}

func (extraRenderer) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	onEntering := func(render func(source []byte, n ast.Node) string) renderer.NodeRendererFunc {
		return func(w util.BufWriter, source []byte, n ast.Node, entering bool) (_ ast.WalkStatus, err error) {
			if entering {
				_, err = w.WriteString(render(source, n))
			}
			return ast.WalkContinue, err
		}
	}
	r.Register(formulaKind, onEntering(func(_ []byte, n ast.Node) string {
		f, class := n.(*formula), "math"
		if f.display {
			class = "math display"
		}
		return `<span class="` + class + `">` + html.EscapeString(f.tex) + "</span>"
	}))
	r.Register(ast.KindFencedCodeBlock, onEntering(func(source []byte, n ast.Node) string {
		return string(highlight(string(n.Lines().Value(source)), string(n.(*ast.FencedCodeBlock).Language(source)), false))
	}))
}

var codeStyle, darkCodeStyle = styles.Get("github"), styles.Get("github-dark")

// A plainer lexer leaves unmarked the tokens that get no colour, which halves a page's size.
type plainer struct{ chroma.Lexer }

func (p plainer) Tokenise(options *chroma.TokeniseOptions, source string) (chroma.Iterator, error) {
	next, err := p.Lexer.Tokenise(options, source)
	return func() chroma.Token {
		token := next()
		if token.Type == chroma.NameOther || token.Type == chroma.Punctuation || token.Type == chroma.TextWhitespace {
			token.Type = chroma.Text
		}
		return token
	}, err
}

func tokenise(source, language string) (chroma.Iterator, error) {
	if language == "go" {
		return chroma.Literator(goTokens(source)...), nil
	}
	lexer := lexers.Get(language)
	if lexer == nil {
		lexer = lexers.Fallback
	}
	return chroma.Coalesce(plainer{lexer}).Tokenise(nil, source)
}

// highlight colours source code. Text in an unknown language is only escaped.
func highlight(source, language string, numbered bool) template.HTML {
	var b bytes.Buffer
	tokens, err := tokenise(source, language)
	if err == nil {
		formatter := chromahtml.New(chromahtml.WithClasses(true), chromahtml.WithLineNumbers(numbered),
			chromahtml.WithLinkableLineNumbers(numbered, "L"))
		err = formatter.Format(&b, codeStyle, tokens)
	}
	if err != nil {
		return template.HTML("<pre>" + html.EscapeString(source) + "</pre>")
	}
	return template.HTML(b.String())
}

// codeCSS nests each theme's colours under its own selector, so that neither leaks into the other.
func codeCSS() (string, error) {
	var b strings.Builder
	formatter := chromahtml.New(chromahtml.WithClasses(true), chromahtml.WithLineNumbers(true))
	b.WriteString(":root:not([data-theme=dark]) {\n")
	lightErr := formatter.WriteCSS(&b, codeStyle)
	b.WriteString("}\n:root[data-theme=dark] {\n")
	darkErr := formatter.WriteCSS(&b, darkCodeStyle)
	return b.String() + "}\n", errors.Join(lightErr, darkErr)
}
