package model

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file cuts an LP file into tokens, and finds its sections' keywords among them.

type tokenKind int

const (
	endOfFile tokenKind = iota
	nameToken
	numberToken
	signToken
	relationToken // its text is <, > or =
	colonToken
	otherToken
)

type token struct {
	kind  tokenKind
	text  string
	line  int
	flush bool // it starts in column 1
}

// A scanner yields tokens, and can look a few ahead.
type scanner struct {
	text     string
	at, line int
	ahead    []token
	lastLine int // of the last token taken
}

func (s *scanner) peek(k int) token {
	for len(s.ahead) <= k {
		s.ahead = append(s.ahead, s.scan())
	}
	return s.ahead[k]
}

func (s *scanner) next() token {
	t := s.peek(0)
	s.ahead, s.lastLine = s.ahead[:copy(s.ahead, s.ahead[1:])], t.line
	return t
}

var leadingNumber = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)

// symbols are in the order in which to try them.
var symbols = []struct {
	written string
	token
}{
	{"->", token{kind: otherToken, text: "->"}}, {"<->", token{kind: otherToken, text: "->"}},
	{
		"<=",
		less,
	}, {"=<", less}, {"<", less}, {"≤", less}, {">=", more}, {"=>", more}, {">", more}, {"≥", more}, {"==", equal}, {"=", equal},
	{"+", token{kind: signToken, text: "+"}}, {"-", minus}, {"−", minus}, {":", token{kind: colonToken, text: ":"}},
	{
		"[",
		token{kind: otherToken, text: "["},
	}, {"*", token{kind: otherToken, text: "*"}}, {"^", token{kind: otherToken, text: "^"}},
}

var (
	less  = token{kind: relationToken, text: "<"}
	more  = token{kind: relationToken, text: ">"}
	equal = token{kind: relationToken, text: "="}
	minus = token{kind: signToken, text: "-"}
)

func (s *scanner) scan() token {
	s.skipSpace()
	rest := s.text[s.at:]
	t, length := token{kind: nameToken}, nameLength(rest)
	switch {
	case rest == "":
		return token{line: max(1, s.line-strings.Count(s.text[len(strings.TrimRight(s.text, " \t\n")):], "\n"))}
	case strings.ContainsRune("0123456789.", rune(rest[0])) && leadingNumber.MatchString(rest[:min(len(rest), 2)]):
		t.kind, length = numberToken, len(leadingNumber.FindString(rest[:min(len(rest), 400)]))
	}
	t.text = rest[:length]
	for k := 0; length == 0; k++ { // whatever ends a name starts a symbol
		if strings.HasPrefix(rest, symbols[k].written) {
			t, length = symbols[k].token, len(symbols[k].written)
		}
	}
	t.line, t.flush = s.line, s.at == 0 || s.text[s.at-1] == '\n'
	s.at += length
	return t
}

// skipSpace skips comments too, which run from a backslash to the end of the line.
func (s *scanner) skipSpace() {
	for inComment := false; s.at < len(s.text); {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		switch {
		case r == '\n':
			s.line, inComment = s.line+1, false
		case r == '\\':
			inComment = true
		case !inComment && !unicode.IsSpace(r):
			return
		}
		s.at += size
	}
}

// nameLength lets a name have an index in square brackets, as Gurobi writes: x[1,-2].
func nameLength(text string) int {
	inIndex := false
	for k, r := range text {
		switch {
		case r == '[' && k > 0, r == ']':
			inIndex = r == '['
		case unicode.IsSpace(r),
			r == '\\',
			strings.ContainsRune("<>=≤≥", r),
			!inIndex && strings.ContainsRune("+-−*^:[", r):
			return k
		}
	}
	return len(text)
}

type lpSection int

const (
	noSection lpSection = iota
	minimiseSection
	maximiseSection
	constraintSection
	boundSection
	generalSection
	binarySection
	unsupportedSection
	endSection
)

var lpKeywords = func() map[string]lpSection {
	keywords := map[string]lpSection{}
	for section, list := range map[lpSection]string{
		minimiseSection:    "min,minimize,minimise,minimum",
		maximiseSection:    "max,maximize,maximise,maximum",
		constraintSection:  "subject to,such that,st,s.t.,st.,s.t,lazy constraints,user cuts",
		boundSection:       "bound,bounds",
		generalSection:     "gen,general,generals,int,integer,integers",
		binarySection:      "bin,binary,binaries",
		unsupportedSection: "semi,semis,sos,pwl,pwlobj,general constraints",
		endSection:         "end",
	} {
		for keyword := range strings.SplitSeq(list, ",") {
			keywords[keyword] = section
		}
	}
	return keywords
}()

// keyword returns the section that the next tokens start, and how many they are. A
// keyword may also be a name: it is one before a colon or a relation, or if a variable
// has it and it does not stand alone at the start of a line.
func (r *lpReader) keyword() (section lpSection, tokens int) {
	first, second := r.peek(0), r.peek(1)
	if first.kind == endOfFile {
		return endSection, 0
	}
	if first.kind != nameToken || len(first.text) > 10 {
		return noSection, 0
	}
	word, sameLine := strings.ToLower(first.text), second.line == first.line && second.kind != endOfFile
	if section := lpKeywords[word+" "+strings.ToLower(second.text[:min(len(second.text), 12)])]; section != noSection &&
		sameLine {
		return section, 2
	}
	if word == "semi" && second.text == "-" && strings.EqualFold(r.peek(2).text, "continuous") {
		return unsupportedSection, 3
	}
	section = lpKeywords[word]
	_, isVariable := r.columns[first.text]
	inExpression := second.kind == relationToken || second.kind == signToken && section > boundSection
	mayBeLabel := second.kind == colonToken && len(r.Variables) > 0
	isLabel := mayBeLabel && (!first.flush || r.peek(2).line == first.line)
	startsARow := sameLine && (isLabel || inExpression)
	isUsedAsVariable := isVariable && (sameLine || !first.flush)
	if startsARow || isUsedAsVariable {
		return noSection, 0
	}
	return section, 1
}
