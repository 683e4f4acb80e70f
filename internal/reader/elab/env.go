// Package elab turns the tokens of declarations and terms into sorted terms.
//
// It works in one pass over a [syntax.Cursor]. Derived operators, let and
// define-fun are gone from its results; terms are shared, so expanding a
// definition twice costs no more than once. Faults unwind as a [*syntax.Error].
package elab

import (
	"maps"
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A Role says what introduced a name.
type Role uint8

// The roles.
const (
	Declared Role = iota // a constant or an uninterpreted function
	Defined
	Named // by a :named attribute
	sortName
	refused // the declaration failed; the name only improves later messages
)

// A Binding is the meaning of a name.
type Binding struct {
	Name string
	Role Role
	Term *term.Term // a constant, or the body of a definition
	Func *term.Func // an uninterpreted or recursive function

	params []*term.Term // of a definition
	sort   *sortDefinition
	fault  *syntax.Error // why it was refused
	global bool
	popped bool

	isOfRules bool // declare-var made it

	byResult  bool // the sort of its result may tell it from others of its name
	member    *datatypeMember
	overloads *Binding // an older function or member of the same name
}

// An Env holds the names of one script.
type Env struct {
	// Logic is the name that set-logic gave, if any.
	Logic string
	// Global makes new names outlive [Env.Pop].
	Global bool
	// LikeZ3 lets constants share a name, and functions a name and a domain. It also
	// admits the sort (=> A B), and opaque sorts; see [Env.HoldsOpaque].
	LikeZ3 bool
	// Poll is called now and then during long work. It may panic to stop it.
	Poll func()
	// OldEscape is told the offset of a \x in a literal.
	OldEscape func(offset int)

	store          *term.Store
	funcs, sorts   map[string]*Binding
	trail          []*Binding
	macroParams    map[paramKey]*term.Term
	boundVariables map[boundKey]*term.Term
	listed         int // see maxListed
	smallInts      [128]*term.Term
	tuples         map[int]*term.Datatype // by the number of fields
	outsideString  *term.Func             // gives seq.nth where the index is outside a string
	elementLetters elementLetters
	opaque         opaqueSymbols
	lacking        theorySet // in the logic
	hasHidden      bool      // some declaration has taken a standard name

	// The rest concerns the current command.
	c              *syntax.Cursor
	locals         map[string]*term.Term
	shadowed       []local
	args           []*term.Term // a stack of the arguments of the open applications
	offsets        []int        // of args
	steps          int
	expanded       int
	inFunction     bool
	declaring      *Binding
	declaringSorts []*Binding
	labels         []Label
	scope          binderScope
	recursion      *recursion
	repeats        repeats
	substitution   substitution
}

type local struct {
	name string
	term *term.Term
}

// New returns an environment without names.
func New(store *term.Store) *Env {
	return &Env{store: store, funcs: map[string]*Binding{}, sorts: map[string]*Binding{}, locals: map[string]*term.Term{}}
}

// Begin starts a command with the given text, whose tokens the other methods read from c.
func (e *Env) Begin(c *syntax.Cursor, text []byte) {
	e.unbindTo(0)
	e.repeats.begin(text)
	e.c = c
	e.args = e.args[:0]
	e.offsets = e.offsets[:0]
	e.steps = 0
	e.expanded = 0
	e.inFunction = false
	e.declaring = nil
	e.recursion = nil
	e.declaringSorts = nil
	e.labels = nil
	e.scope = binderScope{}
}

// Abort undoes a command that began at mark and failed with fault.
func (e *Env) Abort(mark int, fault *syntax.Error) {
	for _, b := range e.trail[mark:] {
		b.global = false
	}
	e.Pop(mark)
	for _, b := range append(e.declaringSorts, e.declaring) {
		if b != nil && e.table(b)[b.Name] == nil {
			e.add(&Binding{Name: b.Name, Role: refused, sort: b.sort, fault: fault})
		}
	}
}

// Mark returns a point to go back to.
func (e *Env) Mark() int { return len(e.trail) }

// Pop forgets the names since mark that are not global.
func (e *Env) Pop(mark int) {
	for _, b := range e.trail[mark:] {
		if !b.global {
			e.remove(b)
		}
	}
	kept := slices.DeleteFunc(e.trail[mark:], func(b *Binding) bool { return b.popped })
	e.trail = e.trail[:mark+len(kept)]
}

// remove gives the name of b back to what b overloads, if anything.
func (e *Env) remove(b *Binding) {
	b.popped = true
	table := e.table(b)
	if table[b.Name] != b {
		return
	}
	delete(table, b.Name)
	for b != nil && b.popped {
		b = b.overloads
	}
	if b != nil {
		table[b.Name] = b
	}
}

// Bindings returns the names since mark, oldest first.
func (e *Env) Bindings(mark int) []*Binding { return e.trail[mark:] }

// Roots returns the terms that e will use again beside the given ones, and lets go of all others; see [term.Store.Keep].
func (e *Env) Roots(kept ...*term.Term) []*term.Term {
	clear(e.smallInts[:])
	clear(e.args[:cap(e.args)])
	e.macroParams = nil
	e.repeats = repeats{}
	e.substitution = substitution{}
	e.scope = binderScope{}
	roots := slices.Clone(kept)
	for _, b := range e.trail {
		if b.Term != nil {
			roots = append(append(roots, b.Term), b.params...)
		} else if b.Func != nil && b.Func.Body != nil {
			roots = append(append(roots, b.Func.Body), b.Func.Params...)
		}
	}
	e.keepBoundVariables(roots)
	return roots
}

// keepBoundVariables forgets the others. Those in use stay, so that how a script is read does not depend on collections.
func (e *Env) keepBoundVariables(roots []*term.Term) {
	if len(e.boundVariables) == 0 {
		return
	}
	isUsed := map[*term.Term]bool{}
	term.Walk(func(t *term.Term) {
		if t.IsBound() {
			isUsed[t] = true
		}
	}, roots...)
	maps.DeleteFunc(e.boundVariables, func(_ boundKey, v *term.Term) bool { return !isUsed[v] })
}

func (e *Env) table(b *Binding) map[string]*Binding {
	if b.sort != nil {
		return e.sorts
	}
	return e.funcs
}

func (e *Env) add(b *Binding) {
	e.repeats.forget()
	b.global = e.Global
	e.table(b)[b.Name] = b
	e.trail = append(e.trail, b)
}

// newName reads the name of a new constant or function.
func (e *Env) newName(role Role) *Binding {
	name, offset := e.c.TakeSymbol("a name")
	e.wantUnused(name, offset)
	return &Binding{Name: name, Role: role}
}

func (e *Env) wantUnused(name string, offset int) {
	if old := e.funcs[name]; old != nil && old.Role != refused {
		syntax.Fail(offset, "%s is already declared", quote(name))
	}
	if name == "true" || name == "false" || standardOperator([]byte(name)).exists() {
		if !e.isFree(name) {
			syntax.Fail(offset, "%s is a standard operator and cannot be declared", name)
		}
		e.hasHidden = true
	}
}

// usable fails if the declaration of b did.
func (b *Binding) usable(offset int) *Binding {
	if b.Role == refused {
		const refusal = "the declaration of "
		cause := b.fault.Cause
		if !strings.HasPrefix(cause, refusal) { // a chain of refusals names only the first
			cause = refusal + quote(b.Name) + " was refused: " + cause
		}
		panic(&syntax.Error{Offset: offset, Cause: cause, Unsupported: b.fault.Unsupported})
	}
	return b
}

// bindAll gives local names their terms, all at once.
func (e *Env) bindAll(locals []local) {
	e.repeats.forget()
	for _, l := range locals {
		e.shadowed = append(e.shadowed, local{l.name, e.locals[l.name]})
		e.locals[l.name] = l.term
	}
}

func (e *Env) unbindTo(n int) {
	e.repeats.forget()
	for _, l := range slices.Backward(e.shadowed[n:]) {
		if l.term == nil {
			delete(e.locals, l.name)
		} else {
			e.locals[l.name] = l.term
		}
	}
	clear(e.shadowed[n:])
	e.shadowed = e.shadowed[:n]
}

// pollEvery is some tens of milliseconds of work, which few commands reach.
const pollEvery = 1 << 16

func (e *Env) tick() { e.tickBy(1) }

func (e *Env) tickBy(steps int) {
	e.steps += steps
	if e.steps >= pollEvery && e.Poll != nil {
		e.steps = 0
		e.Poll()
	}
}

func quote(name string) string { return syntax.Excerpt(term.Symbol(name)) }
