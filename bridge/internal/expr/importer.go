package expr

import (
	"fmt"
	"maps"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// An Importer turns nodes into terms of one store. It belongs to one goroutine.
//
// It has scopes. A symbol comes into scope with the first node that holds it,
// and then yields its condition, if it has one. Out of scope it keeps its terms
// until [Importer.Sweep], so that what a solver has learned about them still applies.
type Importer struct {
	store   *term.Store
	symbols map[symbolKey]*symbol
	names   Names
	model   *Model // if set, symbols get values and not conditions

	terms      map[*Node]*term.Term
	imported   []*Node
	inScope    []*symbol
	conditions []*term.Term
	wording    *Wording // nil unless it is noted
}

// A symbolKey has the fields set that tell one kind of symbol apart.
type symbolKey struct {
	name, domain string
	sort         Sort
	helper       string
	origin       *Node
	args         string     // of a helper: their addresses
	narrowed     *term.Term // must stay within its Go type
	machine      *Machine
	recursion    *Recursion
}

type symbol struct {
	key     symbolKey
	args    []*term.Term // of a helper
	vars    []*term.Term
	funcs   []*term.Func
	applies []*symbol // the functions that a machine applies to what it reads
	inScope bool
}

// NewImporter returns an importer with nothing in scope.
func NewImporter(store *term.Store) *Importer {
	return &Importer{store: store, symbols: map[symbolKey]*symbol{}, names: Names{}, terms: map[*Node]*term.Term{}}
}

// A Mark is a scope that [Importer.Release] can return to.
type Mark struct{ imported, inScope int }

// Mark opens a scope.
func (im *Importer) Mark() Mark { return Mark{len(im.imported), len(im.inScope)} }

// Release closes the scopes opened since m.
func (im *Importer) Release(m Mark) {
	for _, n := range im.imported[m.imported:] {
		delete(im.terms, n)
	}
	for _, s := range im.inScope[m.inScope:] {
		s.inScope = false
	}
	clear(im.imported[m.imported:])
	clear(im.inScope[m.inScope:])
	im.imported = im.imported[:m.imported]
	im.inScope = im.inScope[:m.inScope]
	im.conditions = nil
}

// Sweep forgets the symbols that are out of scope, and returns all terms that im will use again.
func (im *Importer) Sweep() []*term.Term {
	var roots []*term.Term
	for _, n := range im.imported {
		roots = append(roots, im.terms[n])
	}
	maps.DeleteFunc(im.symbols, func(_ symbolKey, s *symbol) bool { return !s.inScope })
	clear(im.names)
	for _, s := range im.inScope {
		roots = append(roots, s.vars...)
		for _, v := range s.vars {
			im.names.take(v.Name())
		}
		for _, f := range s.funcs {
			im.names.take(f.Name)
			if f.Body != nil {
				roots = append(append(roots, f.Body), f.Params...)
			}
		}
	}
	return roots
}

// Conditions returns, once, the formulas that must hold beside the terms imported so far.
func (im *Importer) Conditions() []*term.Term {
	conditions := im.conditions
	im.conditions = nil
	return conditions
}

// refusal unwinds an import.
type refusal struct{ err error }

func refuse(format string, args ...any) { panic(refusal{Invalid(format, args...).err}) }

// Import returns the term for n. After an error it has changed no scope.
func (im *Importer) Import(n *Node) (t *term.Term, err error) {
	mark, conditions := im.Mark(), im.conditions
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refusal:
			im.Release(mark)
			im.conditions, err = conditions, r.err
		default:
			panic(r)
		}
	}()
	t = im.term(n)
	refuseBound("a term outside its function", t)
	return t, nil
}

const strayLetter = "a letter that an automaton reads is used outside its guards"

func (im *Importer) term(n *Node) *term.Term {
	if t := im.terms[n]; t != nil {
		return t
	}
	if err := n.Err(); err != nil {
		panic(refusal{err})
	}
	switch {
	case n.open:
		refuse(strayLetter)
	case n.op == term.OpConst && n.phrase == nil:
		return im.store.Const(n.leaf.value)
	}
	var few [4]*term.Term
	args := few[:0]
	for _, arg := range n.args {
		args = append(args, im.term(arg))
	}
	t := im.apply(n, args)
	im.terms[n] = t // narrowing speaks of n
	im.imported = append(im.imported, n)
	t = im.narrow(n, t)
	im.terms[n] = t
	im.noteWording(n, t)
	return t
}

func (im *Importer) apply(n *Node, args []*term.Term) *term.Term {
	switch l := n.leaf; {
	case n.op == term.OpConst:
		return im.store.Const(l.value)
	case n.op == term.OpForall || n.op == term.OpExists:
		return im.store.Quantify(n.op, args[:1], args[1])
	case n.op != term.OpVar && n.op != term.OpApply:
		return operator(im.store, n, args)
	case l.helper != nil:
		return im.helper(n, args).vars[l.index]
	case l.machine != nil:
		return im.call(l.machine, args)
	case l.recursion != nil:
		return im.store.Apply(im.recursion(l.recursion), args...)
	case l.isBound:
		return im.store.BoundVar(im.names.New(l.name), l.sort.Sort)
	case n.op == term.OpVar:
		return im.variable(l)
	}
	s := im.function(n.leaf.fn)
	im.enter(s)
	return im.store.Apply(s.funcs[0], args...)
}

// symbol returns the symbol for a key, which declare fills in if it is new.
func (im *Importer) symbol(key symbolKey, declare func(*symbol)) *symbol {
	s := im.symbols[key]
	if s == nil {
		s = &symbol{key: key}
		declare(s)
		im.symbols[key] = s
	}
	return s
}

// enter brings s into scope, and reports whether it was out.
func (im *Importer) enter(s *symbol) bool {
	if s.inScope {
		return false
	}
	s.inScope = true
	im.inScope = append(im.inScope, s)
	return true
}

func (im *Importer) variable(l *leaf) *term.Term {
	s := im.symbol(symbolKey{name: l.name, sort: l.sort}, func(s *symbol) {
		s.vars = []*term.Term{im.store.Var(im.names.New(l.name), l.sort.Sort)}
		if im.model != nil {
			im.model.bind(s)
		}
	})
	im.enter(s)
	return s.vars[0]
}

// Func returns what the applications of f in im's terms apply.
func (im *Importer) Func(f Func) *term.Func { return im.function(&f).funcs[0] }

func (f *Func) key() symbolKey {
	var spelled []byte
	for _, s := range f.Domain {
		spelled = fmt.Appendf(spelled, "%v %v %p ", s.Sort, s.Bytes, s.Kind)
	}
	return symbolKey{name: f.Name, domain: string(spelled), sort: f.Range}
}

func (im *Importer) function(f *Func) *symbol {
	return im.symbol(f.key(), func(s *symbol) {
		domain := make([]term.Sort, len(f.Domain))
		for i, sort := range f.Domain {
			domain[i] = sort.Sort
		}
		s.funcs = []*term.Func{{Name: im.names.New(f.Name), Domain: domain, Range: f.Range.Sort}}
		if im.model != nil {
			im.model.bind(s)
		}
	})
}

func (im *Importer) helper(n *Node, args []*term.Term) *symbol {
	h := n.leaf.helper
	refuseBound("the helper "+h.Name, args...)
	key := h.key()
	for _, arg := range args {
		key.args += fmt.Sprintf("%p ", arg)
	}
	s := im.symbol(key, func(s *symbol) {
		s.args = slices.Clone(args)
		for _, result := range h.Results {
			s.vars = append(s.vars, im.store.Var(im.names.New(fmt.Sprint(h.Name, ".", result)), h.sort().Sort))
		}
		if im.model != nil {
			im.model.compute(h, s)
		}
	})
	if im.enter(s) && im.model == nil {
		im.require(h.Condition(n.args, h.Call(n.args...)), phrase{h.Format, n.args})
	}
	return s
}

func (im *Importer) require(condition *Node, defines phrase) {
	t := im.term(condition)
	refuseBound("the condition of a helper", t)
	if im.wording != nil {
		im.wording.Defines[t] = im.phrase(defines)
	}
	im.conditions = append(im.conditions, t)
}
