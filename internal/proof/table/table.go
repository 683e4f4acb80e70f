// Package table holds the rules that are data: formulas that are true for all values of their parameters.
// They stand in the .smt2 files of this folder, and README.md says how to write one.
package table

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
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

type contents struct {
	entries              []*Entry
	rules, abbreviations map[string]*Entry
}

var table = sync.OnceValue(func() *contents {
	t := &contents{rules: map[string]*Entry{}, abbreviations: map[string]*Entry{}}
	names, _ := fs.Glob(files, "*.smt2") // the pattern is well formed
	for _, name := range names {
		if err := t.load(name); err != nil {
			panic(fmt.Sprintf("the table of rules, %s: %v", name, err))
		}
	}
	return t
})

// Entries returns all rules, in the order of their files.
func Entries() []*Entry { return table().entries }

// Named returns a rule, or nil.
func Named(name string) *Entry { return table().rules[name] }

// Abbreviation returns the one with the given name, or nil.
func Abbreviation(name string) *Entry { return table().abbreviations[name] }

func (t *contents) load(name string) error {
	text, err := files.ReadFile(name)
	if err != nil {
		return err
	}
	reader := syntax.NewReader(bytes.NewReader(text))
	for {
		command, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case command.Err != nil:
			return fmt.Errorf("line %d: %s", command.Start.Line, command.Err.Cause)
		}
		cursor := command.Cursor()
		if err := t.add(sexpr.Read(&cursor)); err != nil {
			return fmt.Errorf("line %d: %w", command.Start.Line, err)
		}
	}
}

// add takes (rule NAME (PARAMETER...) FORMULA ATTRIBUTE...) or (define NAME (PARAMETER...) TERM).
func (t *contents) add(e sexpr.Expr) error {
	const least = 4
	if len(e.List) < least || e.Head() != "rule" && e.Head() != "define" {
		return errors.New("want a rule or an abbreviation")
	}
	entry := &Entry{Name: e.List[1].Text, Body: e.List[3], Attributes: e.List[least:]}
	entry.declare(e.List[2], false)
	entry.declareBound(entry.Body)
	named := t.abbreviations
	if e.Head() == "rule" {
		named = t.rules
		t.entries = append(t.entries, entry)
	}
	if named[entry.Name] != nil {
		return errors.New(entry.Name + " stands twice")
	}
	named[entry.Name] = entry
	return nil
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
