package elab

// This file reads sorts. Within a definition they hold a [term.Parameter] for each of its parameters.

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A sortDefinition is the meaning of the name of a sort. A declared sort has neither body nor datatype.
type sortDefinition struct {
	name     string
	arity    int
	body     term.Sort
	datatype *term.Datatype

	unfinished bool        // the datatype is being declared
	named      []term.Sort // the first two of its instances that the script names
}

// sortParameters gives the position of each, from 0.
type sortParameters map[string]int

// maxSortNodes bounds a sort, which each of a few definitions can double. Building one value of
// an array takes time quadratic in its depth, and cannot be stopped: here some tens of milliseconds.
const maxSortNodes = 2048

// DeclareSort reads the rest of declare-sort.
func (e *Env) DeclareSort() {
	b := e.newSort()
	if e.c.Kind != syntax.Close {
		b.sort.arity = e.arity()
	}
	e.c.Close()
	e.add(b)
}

// DeclareSortParameter refuses the rest of declare-sort-parameter, and so whatever uses the name.
func (e *Env) DeclareSortParameter() {
	offset := e.c.Offset
	e.newSort()
	e.c.Close()
	panic(&syntax.Error{Offset: offset, Cause: "the sort parameters of SMT-LIB 2.7 are not supported", Unsupported: true})
}

func (e *Env) arity() int { return int(min(e.c.TakeCount(), syntax.MaxBytes)) }

// DefineSort reads the rest of define-sort.
func (e *Env) DefineSort() {
	b := e.newSort()
	params := e.sortParameters()
	b.sort.arity = len(params)
	b.sort.body = e.sortWith(params)
	e.c.Close()
	e.add(b)
}

func (e *Env) sortParameters() sortParameters {
	params := sortParameters{}
	for e.c.Take(syntax.Open, "a list of sort parameters"); e.c.Kind != syntax.Close; {
		name, offset := e.c.TakeSymbol("a sort parameter")
		if _, twice := params[name]; twice {
			syntax.Fail(offset, "%s is bound twice", quote(name))
		}
		params[name] = len(params)
	}
	e.c.Next()
	return params
}

func (e *Env) newSort() *Binding {
	name, offset := e.c.TakeSymbol("a name")
	_, builtIn := standardSort([]byte(name))
	isTaken := builtIn && !e.isFree(name) || e.isOpaque(term.Uninterpreted(name))
	if old := e.sorts[name]; isTaken || old != nil && old.Role != refused {
		syntax.Fail(offset, "the sort %s is already declared", quote(name))
	}
	e.hasHidden = e.hasHidden || builtIn
	b := &Binding{Name: name, Role: sortName, sort: &sortDefinition{name: name}}
	e.declaringSorts = append(e.declaringSorts, b)
	return b
}

// standardSort knows the names that a script may declare only if its logic frees them.
func standardSort(name []byte) (term.Sort, bool) {
	switch string(name) {
	case "Bool":
		return term.Bool, true
	case "Int":
		return term.Int, true
	case "Real":
		return term.Real, true
	case "String":
		return term.String, true
	case "RegLan":
		return term.RegLan, true
	}
	return term.Sort{}, false
}

func (e *Env) sort() term.Sort { return e.sortWith(nil) }

func (e *Env) sortWith(params sortParameters) term.Sort {
	e.tick()
	c, start := e.c, e.c.Offset
	applied := c.Kind == syntax.Open
	if applied {
		c.Next()
		if c.Is("_") {
			return e.indexedSort()
		}
	}
	c.Want(syntax.Symbol, "a sort")
	offset, name := c.Offset, c.Name()
	c.Next()
	if i, ok := params[string(name)]; ok && !applied {
		return term.Parameter(i)
	}
	sort, builtIn := standardSort(name)
	builtIn = builtIn && !e.hides(e.sorts, name)
	switch b := e.sorts[string(name)]; {
	case builtIn && applied:
		syntax.Fail(offset, "the sort %s takes no arguments", name)
	case builtIn:
		return sort
	case b != nil:
		return e.definedSort(b.usable(offset).sort, applied, params, offset, start)
	case !applied && len(name) > 0 && name[0] == '(':
		return e.spelledSort(name, offset)
	}
	return e.extraSort(string(name), applied, params, offset, start)
}

// extraSort reads the arguments of a sort that a declaration may shadow. Its name is at offset, and it begins at start.
func (e *Env) extraSort(name string, applied bool, params sortParameters, offset, start int) term.Sort {
	if sort, isOpaque := e.namedOpaqueSort(name); isOpaque && !applied {
		return sort
	}
	if e.LikeZ3 && name == "=>" {
		name = "Array"
	}
	if !slices.Contains([]string{"Seq", "Array", "Tuple", "UnitTuple", "Unicode", "RegEx"}, name) {
		failUnknownSort(name, offset)
	}
	args := e.sortArguments(applied, params)
	switch name {
	case "Seq":
		wantSortCount(name, 1, len(args), offset)
		if args[0].IsDatatype() && args[0] == term.Character() {
			return term.String
		}
		return wantBuildable(term.Seq(args[0]), args, start)
	case "Array":
		wantSortCount(name, max(2, len(args)), len(args), offset)
		return wantBuildable(arraySort(args), args, start)
	case "Unicode":
		wantSortCount(name, 0, len(args), offset)
		return term.Character()
	case "RegEx":
		wantSortCount(name, 1, len(args), offset)
		if !args[0].IsWord() {
			syntax.Fail(offset, "a regular expression is over strings or sequences, not %s", sortText(args[0]))
		}
		return term.RegLan
	}
	return e.tupleSort(args, start)
}

// indexedSort reads from the _ of (_ BitVec n) on.
func (e *Env) indexedSort() term.Sort {
	e.c.Next()
	name, offset := e.c.TakeSymbol("the name of a sort")
	if e.LikeZ3 && name == "FloatingPoint" {
		return e.floatSort(e.floatFormat())
	}
	if name != "BitVec" {
		failUnknownSort(name, offset)
	}
	return term.BitVec(e.width())
}

func (e *Env) sortArguments(applied bool, params sortParameters) []term.Sort {
	if !applied {
		return nil
	}
	var args []term.Sort
	for e.c.Kind != syntax.Close {
		args = append(args, e.sortWith(params))
	}
	e.c.Next()
	return args
}

func wantSortCount(name string, want, got, offset int) {
	if got != want {
		syntax.Fail(offset, "the sort %s takes %s, got %d", quote(name), arguments(want), got)
	}
}

// definedSort reads the arguments of d, whose name is at offset, in a sort that begins at start.
func (e *Env) definedSort(d *sortDefinition, applied bool, params sortParameters, offset, start int) term.Sort {
	if d.unfinished && !applied && d.arity == len(params) { // z3 lets it leave out its own parameters
		return d.datatype.Generic()
	}
	args := e.sortArguments(applied, params)
	wantSortCount(d.name, d.arity, len(args), offset)
	sort := d.apply(args, start)
	if len(args) > 0 {
		e.tickBy(sort.Nodes())
	}
	if len(params) == 0 && sort.IsDatatype() {
		e.noteInstance(sort)
	}
	return sort
}

func (d *sortDefinition) apply(args []term.Sort, offset int) term.Sort {
	switch {
	case d.datatype != nil:
		return wantBuildable(d.datatype.Sort(args...), args, offset)
	case d.body == term.Sort{}:
		return wantSmall(term.Declared(d.name, args...), offset)
	case len(args) == 0:
		return d.body
	}
	return wantBuildable(d.body.Instantiate(args), args, offset)
}

func (e *Env) noteInstance(sort term.Sort) {
	b := e.sorts[sort.Datatype().Name()]
	if b != nil && b.sort.datatype == sort.Datatype() && len(b.sort.named) < 2 && !slices.Contains(b.sort.named, sort) {
		b.sort.named = append(b.sort.named, sort)
	}
}

// onlyInstance returns the zero Sort unless the script has named just one instance of the datatype.
func (d *sortDefinition) onlyInstance() term.Sort {
	if len(d.named) != 1 {
		return term.Sort{}
	}
	return d.named[0]
}

func wantSmall(sort term.Sort, offset int) term.Sort {
	if sort.Nodes() > maxSortNodes {
		syntax.Fail(offset, "the sort is too large")
	}
	return sort
}

// wantBuildable checks a sort that was just made from args, which have been checked.
func wantBuildable(sort term.Sort, args []term.Sort, offset int) term.Sort {
	wantSmall(sort, offset)
	if slices.Contains(args, term.RegLan) {
		wantNoStoredLanguage(sort, offset)
	}
	return sort
}

func wantNoStoredLanguage(sort term.Sort, offset int) {
	for _, arg := range sort.Args() {
		switch {
		case arg != term.RegLan:
			wantNoStoredLanguage(arg, offset)
		case sort.IsSeq():
			syntax.Fail(offset, "sequences of RegLan are not supported")
		case sort.IsArray():
			syntax.Fail(offset, "arrays of RegLan are not supported")
		case sort.IsDatatype():
			syntax.Fail(offset, "datatypes over RegLan are not supported")
		}
	}
}

// spelledSort reads a symbol such as |(Pair Int Int)|, by which older models
// name an instance of a declared sort. If its text is no sort, it is one of its own.
func (e *Env) spelledSort(name []byte, offset int) (sort term.Sort) {
	const longest = 4096 // that those models hold
	head, _, _ := strings.Cut(string(name[1:]), " ")
	if b := e.sorts[head]; b == nil || b.sort.arity == 0 || b.sort.body != (term.Sort{}) || len(name) > longest {
		failUnknownSort(string(name), offset)
	}
	outer := e.c
	defer func() {
		e.c = outer
		r := recover()
		if _, unreadable := r.(*syntax.Error); r != nil && !unreadable {
			panic(r)
		}
		if sort.Name() != string(name) {
			sort = term.Uninterpreted(string(name))
		}
	}()
	inner := (&syntax.Command{Text: name}).Cursor()
	e.c = &inner
	return e.sort()
}
