// Package table holds the rules that are data: formulas that are true for all values of their parameters.
// They stand in the .smt2 files of this folder, and README.md says how to write one.
package table

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/internal/reader/syntax"
)

//go:embed *.smt2
var files embed.FS

// An Entry is a rule, or an abbreviation that rules use.
type Entry struct {
	Name string
	// Parameters end with the variables that the body binds, since a step names those too.
	Parameters []Parameter
	Body       sexpr.Expr
	// Attributes tell the maker of certificates when to try the rule. The checker ignores them.
	Attributes []sexpr.Expr
}

// A Parameter stands for any term of its sort, which may hold sort variables.
type Parameter struct {
	Name    string
	Sort    sexpr.Expr
	IsBound bool
}

// A source is the text of one entry. A proof uses few, so each is read only when it is asked for.
type source struct {
	text  []byte
	once  sync.Once
	entry Entry
}

type contents struct {
	order                []*source // of the rules
	rules, abbreviations map[string]*source
}

var table = sync.OnceValue(func() *contents {
	t := &contents{rules: map[string]*source{}, abbreviations: map[string]*source{}}
	names, _ := fs.Glob(files, "*.smt2") // the pattern is well formed
	for _, name := range names {
		text, _ := files.ReadFile(name) // it was just listed
		t.addAll(text)
	}
	return t
})

// Entries returns all rules, in the order of their files.
func Entries() []*Entry { return Mentioning() }

// Mentioning returns the rules whose text holds all the given pieces.
func Mentioning(pieces ...string) (entries []*Entry) {
	for _, s := range table().order {
		if !slices.ContainsFunc(pieces, func(piece string) bool { return !bytes.Contains(s.text, []byte(piece)) }) {
			entries = append(entries, s.read())
		}
	}
	return entries
}

// Named returns a rule, or nil.
func Named(name string) *Entry { return table().rules[name].read() }

// Abbreviation returns the one with the given name, or nil.
func Abbreviation(name string) *Entry { return table().abbreviations[name].read() }

// addAll cuts a file before each line that starts with a parenthesis. A comment must come first.
func (t *contents) addAll(text []byte) {
	opening := []byte("\n(")
	for start := bytes.Index(text, opening); start >= 0; {
		text = text[start+1:]
		start = bytes.Index(text, opening)
		if start < 0 {
			t.add(text)
		} else {
			t.add(text[:start])
		}
	}
}

func (t *contents) add(text []byte) {
	kind, rest, _ := bytes.Cut(text, []byte(" "))
	name, _, _ := bytes.Cut(rest, []byte(" "))
	s, named := &source{text: text}, t.abbreviations
	if string(kind) == "(rule" {
		named = t.rules
		t.order = append(t.order, s)
	}
	if named[string(name)] != nil {
		panic(fmt.Sprintf("the table of rules has %s twice", name))
	}
	named[string(name)] = s
}

// read takes (rule NAME (PARAMETER...) FORMULA ATTRIBUTE...) or (define NAME (PARAMETER...) TERM).
func (s *source) read() *Entry {
	if s == nil {
		return nil
	}
	s.once.Do(func() {
		const least = 4
		cursor := (&syntax.Command{Text: s.text}).Cursor()
		e := sexpr.Read(&cursor)
		if cursor.Kind != syntax.End || len(e.List) < least || e.Head() != "rule" && e.Head() != "define" {
			panic(fmt.Sprintf("the table of rules has no rule or abbreviation in %s", s.text))
		}
		s.entry = Entry{Name: e.List[1].Text, Body: e.List[3], Attributes: e.List[least:]}
		s.entry.declare(e.List[2], false)
		s.entry.declareBound(s.entry.Body)
	})
	return &s.entry
}

func (e *Entry) declare(list sexpr.Expr, isBound bool) {
	for _, p := range list.List {
		e.Parameters = append(e.Parameters, Parameter{Name: p.Head(), Sort: p.Items(2)[1], IsBound: isBound})
	}
}

func (e *Entry) declareBound(part sexpr.Expr) {
	if head := part.Head(); head == "forall" || head == "exists" {
		e.declare(part.List[1], true)
	}
	for _, item := range part.List {
		e.declareBound(item)
	}
}
