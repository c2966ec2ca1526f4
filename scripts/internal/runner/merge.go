package runner

import (
	"context"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/cells"
)

// The source of a batch has each of its programs' declarations once, and one main function with
// a case for each program. The binary is started under a name that says which to run.
//
// Functions and types do nothing until they are used, so they need no change. But a variable's
// initialiser, and an init function, must run only in the programs that have them:
//
//	var best = solve()
//
// becomes, on the same line and so with the same positions,
//
//	var best = func() (course_0 T) { if course_runs("3", "4") { course_0 = solve() }; return }()
//
// Go still sets the variables up in the same order, since each refers to what it did before.
// Only T is new, and that takes a type checker.

// The prefix course_ keeps these names apart from a cell's. The variable comes before all
// others, so none of them has to wait for it.
const (
	ownImports      = "import (course_os \"os\"; course_filepath \"path/filepath\")\n"
	ownDeclarations = `var course_program = course_filepath.Base(course_os.Args[0])

func course_runs(programs ...string) bool {
	for _, program := range programs {
		if program == course_program {
			return true
		}
	}
	return false
}
`
)

// A sharedDeclaration is a declaration, and the names of the programs that have it.
type sharedDeclaration struct {
	cells.Declaration
	programs []string
}

// source returns the Go file of a batch. It fails if that has a mistake.
func (b *Builder) source(ctx context.Context, programs batch) (string, error) {
	if len(programs) == 1 {
		return programs[0].Source(), nil
	}
	imports := programs.imports()
	head := "package main\n" + ownImports
	for _, i := range imports {
		head += i.Source()
	}
	text := head + ownDeclarations
	conditions := map[int]string{} // by where a declaration ends, if only some programs have it
	for _, d := range programs.declarations() {
		text += d.Source()
		if len(d.programs) < len(programs) {
			conditions[len(text)-len("\n")] = `course_runs("` + strings.Join(d.programs, `", "`) + `")`
		}
	}
	text += programs.main()

	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", text, parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}
	info, err := b.checkTypes(ctx, files, file)
	if err != nil {
		return "", err
	}
	g := guard{info: info, offset: files.File(file.Pos()).Offset, aliases: map[string]string{}, imports: len(head)}
	for _, decl := range file.Decls {
		if condition, isPartial := conditions[g.offset(decl.End())]; isPartial {
			g.protect(decl, condition)
		}
	}
	return g.apply(text), nil
}

func (programs batch) imports() (all []cells.Import) {
	for _, p := range programs {
		for _, i := range p.Imports {
			isIt := func(other cells.Import) bool { return other.Name == i.Name && other.Path == i.Path }
			if !slices.ContainsFunc(all, isIt) {
				all = append(all, i)
			}
		}
	}
	return all
}

func (programs batch) declarations() (all []*sharedDeclaration) {
	bySource := map[string]*sharedDeclaration{}
	for _, p := range programs {
		seen := map[string]int{} // a program may have the same "var _ = f()" twice on a line
		for _, d := range p.Declarations {
			seen[d.Source()]++
			key := fmt.Sprint(seen[d.Source()], d.Source())
			if bySource[key] == nil {
				bySource[key] = &sharedDeclaration{Declaration: d}
				all = append(all, bySource[key])
			}
			bySource[key].programs = append(bySource[key].programs, programName(p.place))
		}
	}
	slices.SortStableFunc(all, func(a, b *sharedDeclaration) int { return cells.ByName(a.Declaration, b.Declaration) })
	return all
}

// main keeps the programs' statements in the function main itself, where stack traces expect them.
func (programs batch) main() string {
	text := "func main() { switch course_program {\n"
	for _, p := range programs {
		_, body, _ := strings.Cut(p.Main.Text, "{")
		clause := p.Main
		clause.Line += strings.Count(strings.TrimSuffix(p.Main.Text, body), "\n")
		clause.Text = fmt.Sprintf("case %q: {%s", programName(p.place), body)
		text += clause.Source()
	}
	return text + "}}\n"
}

// A guard collects the insertions that make some declarations conditional.
type guard struct {
	info       *types.Info
	offset     func(token.Pos) int
	imports    int               // where more imports can go
	aliases    map[string]string // of the packages that the variables' types need, by path
	insertions []insertion
}

type insertion struct {
	offset int
	text   string
}

func (g *guard) insert(at token.Pos, text string) {
	g.insertions = append(g.insertions, insertion{g.offset(at), text})
}

// protect makes an init function, or the initialiser of some variables, run only on a condition.
func (g *guard) protect(decl ast.Decl, condition string) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil && decl.Name.Name == "init" {
			g.insert(decl.Body.Lbrace+1, "if !"+condition+" { return };")
		}
	case *ast.GenDecl:
		if decl.Tok == token.VAR {
			g.protectValues(decl.Specs[0].(*ast.ValueSpec), condition) // package cells has parted any group
		}
	}
}

func (g *guard) protectValues(spec *ast.ValueSpec, condition string) {
	if len(spec.Values) == 0 {
		return
	}
	var names, results []string
	for k, variable := range spec.Names {
		name := fmt.Sprint("course_", k)
		names = append(names, name)
		results = append(results, name+" "+types.TypeString(g.info.Defs[variable].Type(), g.qualifier))
	}
	opening := fmt.Sprintf("func() (%s) { if %s { %s = ", strings.Join(results, ", "), condition, strings.Join(names, ", "))
	g.insert(spec.Values[0].Pos(), opening)
	g.insert(spec.End(), " }; return }()")
}

// qualifier imports a type's package under a name of its own, as the cells may not import it at all.
func (g *guard) qualifier(p *types.Package) string {
	if p.Path() == "main" {
		return ""
	}
	if g.aliases[p.Path()] == "" {
		alias := fmt.Sprint("course_package", len(g.aliases))
		g.aliases[p.Path()] = alias
		g.insertions = append(g.insertions, insertion{g.imports, fmt.Sprintf("import %s %q\n", alias, p.Path())})
	}
	return g.aliases[p.Path()]
}

func (g *guard) apply(text string) string {
	slices.SortStableFunc(g.insertions, func(a, b insertion) int { return a.offset - b.offset })
	var b strings.Builder
	done := 0
	for _, i := range g.insertions {
		b.WriteString(text[done:i.offset] + i.text)
		done = i.offset
	}
	return b.String() + text[done:]
}
