package book

import (
	"go/doc"
	"go/scanner"
	"go/token"
	"strings"
	"unicode"

	"github.com/alecthomas/chroma/v2"
)

// goTokens splits Go source for colouring. Go's own scanner is far quicker than chroma's regular
// expressions, and a book has some hundreds of listings. What is not Go, such as %%, stays as it is.
func goTokens(source string) (tokens []chroma.Token) {
	file := token.NewFileSet().AddFile("", -1, len(source))
	var s scanner.Scanner
	s.Init(file, []byte(source), nil, scanner.ScanComments)

	// A token's text runs to the start of the next, less the white space between them.
	start, kind := 0, chroma.Text
	for {
		position, next, literal := s.Scan()
		if isImplied := next == token.SEMICOLON && literal == "\n"; isImplied {
			continue
		}
		end := file.Offset(position)
		text := strings.TrimRightFunc(source[start:end], unicode.IsSpace)
		if kind == chroma.NameOther {
			kind = chroma.Text
			if next == token.LPAREN {
				kind = chroma.NameFunction
			}
		}
		tokens = appendToken(tokens, kind, text)
		tokens = appendToken(tokens, chroma.Text, source[start+len(text):end])
		if next == token.EOF {
			return tokens
		}
		start, kind = end, kindOf(next, literal)
	}
}

func kindOf(t token.Token, literal string) chroma.TokenType {
	switch {
	case t == token.COMMENT:
		return chroma.CommentSingle
	case t == token.STRING || t == token.CHAR:
		return chroma.LiteralString
	case t == token.IDENT && doc.IsPredeclared(literal):
		return chroma.KeywordType
	case t == token.IDENT:
		return chroma.NameOther
	case t.IsLiteral():
		return chroma.LiteralNumber
	case t.IsKeyword():
		return chroma.Keyword
	}
	return chroma.Text
}

// appendToken joins neighbours of one kind, which keeps a page small.
func appendToken(tokens []chroma.Token, kind chroma.TokenType, text string) []chroma.Token {
	if text == "" {
		return tokens
	}
	if last := len(tokens) - 1; last >= 0 && tokens[last].Type == kind {
		tokens[last].Value += text
		return tokens
	}
	return append(tokens, chroma.Token{Type: kind, Value: text})
}
