// Package constraint reads the string constraints off an assignment, and splits
// them into components that share no word.
package constraint

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/nesting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A Pair is a true literal about two words.
type Pair struct {
	A, B *term.Term
	Lit  sat.Lit
}

// A Membership is a true literal that puts a word in a language.
type Membership struct {
	Word     *term.Term
	Language *regex.Regex
	Lit      sat.Lit
}

// A Call is an application of a recursive definition, with its true literal.
type Call struct {
	App *term.Term
	Lit sat.Lit
	// Table, if set, agrees with the literal wherever those in Given hold, which bound the letters of the tracks.
	Table *fst.Automaton
	Given []sat.Lit
}

// A Set is a conjunction of constraints on words of one sort.
type Set struct {
	Sort term.Sort
	// Words lists the words other than constants, arguments first. A concatenation,
	// substring or unit has its meaning; any other word counts as a variable.
	Words        []*term.Term
	Equations    []Pair
	Disequations []Pair
	Absences     []Pair // A does not contain B
	Memberships  []Membership
	Readings     []*term.Term // the to_code and nth terms, which read one element
	Calls        []Call
	Lengths      []*term.Term // the words whose length arithmetic speaks of
}

// A Component is a set of constraints that shares no word with any other.
type Component struct {
	Set          // with what lemmas have added
	Relevant Set // what a model must satisfy
	Depth    int // of its sort; see [nesting.Traits]
}

// IsTransduction reports whether t is a function of its first argument that a
// transducer may compute.
func IsTransduction(t *term.Term) bool {
	switch t.Op() {
	case term.OpReplaceAll, term.OpReplaceRe, term.OpReplaceReAll, term.OpRev, term.OpToLower, term.OpToUpper:
		return true
	}
	return false
}

// IsCall reports whether t applies a recursive definition that is a transducer.
func IsCall(t *term.Term) bool { return t.IsTransducerCall() }

// IsSpelled reports whether the value of w follows from those of its arguments alone.
func IsSpelled(w *term.Term) bool {
	return w.IsConst() || w.Op() == term.OpConcat || w.Op() == term.OpUnit
}

// Tracks returns the words among the arguments of a call.
func Tracks(app *term.Term) (tracks []*term.Term) {
	for _, arg := range app.Args() {
		if arg.Sort().IsWord() {
			tracks = append(tracks, arg)
		}
	}
	return tracks
}

// All reports whether holds is true of each item.
func All[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// tied returns the words that t constrains together, beside t itself.
func tied(host *hosting.Host, t *term.Term) []*term.Term {
	switch op := t.Op(); {
	case op == term.OpConcat, op == term.OpEq && t.Arg(0).Sort().IsWord():
		return t.Args()
	case op == term.OpContains && !host.TrueLiteral(t).Positive():
		return t.Args()
	case op == term.OpSubstr, op == term.OpInRe, op == term.OpToCode, op == term.OpLen, IsTransduction(t):
		return t.Args()[:1]
	case IsCall(t):
		return Tracks(t)
	}
	return nil
}

// A Splitter finds components. It keeps its tables from one call to the next.
type Splitter struct {
	Host    *hosting.Host
	Regexes *regex.Pool

	classes graph.Partition // of the IDs of words
	sorts   nesting.Table
}

// anchor returns a word of the component that t belongs to, after joining all that t ties.
func (s *Splitter) anchor(t *term.Term) *term.Term {
	var anchor *term.Term
	if t.Sort().IsWord() {
		anchor = t
	}
	for _, word := range tied(s.Host, t) {
		switch {
		case word.IsConst():
		case anchor == nil || word.Sort() != anchor.Sort():
			anchor = word
		default:
			s.classes.Join(anchor.ID(), word.ID())
		}
	}
	return anchor
}

// Components returns the components of the current assignment. Those of elements
// come before those of the sequences that hold them.
func (s *Splitter) Components() []*Component {
	s.classes.Reset()
	needed, relevant := s.Host.Needed(), len(s.Host.Relevant())
	s.Host.Tick(4 * len(needed))
	anchors := make([]*term.Term, len(needed))
	for i, t := range needed {
		anchors[i] = s.anchor(t)
		// Lemmas about elements that hold words are about words, and must be obeyed.
		if t.Sort().IsSeq() && s.sorts.Of(t.Sort().Elem()).HasWord {
			relevant = len(needed)
		}
	}
	var all []*Component
	byRoot := map[int]*Component{}
	add := func(i int, anchor *term.Term, to func(*Set, *term.Term)) {
		root := s.classes.Find(anchor.ID())
		c := byRoot[root]
		if c == nil {
			c = &Component{Set: Set{Sort: anchor.Sort()}, Relevant: Set{Sort: anchor.Sort()}}
			if anchor.Sort().IsSeq() {
				c.Depth = s.sorts.Of(anchor.Sort()).Depth
			}
			byRoot[root] = c
			all = append(all, c)
		}
		to(&c.Set, needed[i])
		if i < relevant {
			c.Relevant = c.Set
		}
	}
	for i, t := range needed {
		if t.Op() == term.OpNth {
			add(i, t.Arg(0), func(set *Set, t *term.Term) { set.Readings = append(set.Readings, t) })
		}
		if anchors[i] != nil {
			add(i, anchors[i], s.add)
		}
	}
	slices.SortStableFunc(all, func(a, b *Component) int { return a.Depth - b.Depth })
	return all
}

func (s *Splitter) add(set *Set, t *term.Term) {
	switch {
	case t.Sort().IsWord():
		set.Words = append(set.Words, t)
		return
	case t.Op() == term.OpLen:
		set.Lengths = append(set.Lengths, t.Arg(0))
		return
	case t.Op() == term.OpToCode:
		set.Readings = append(set.Readings, t)
		return
	}
	switch lit := s.Host.TrueLiteral(t); {
	case t.Op() == term.OpEq && lit.Positive():
		set.Equations = append(set.Equations, Pair{t.Arg(0), t.Arg(1), lit})
	case t.Op() == term.OpEq:
		set.Disequations = append(set.Disequations, Pair{t.Arg(0), t.Arg(1), lit})
	case t.Op() == term.OpContains:
		set.Absences = append(set.Absences, Pair{t.Arg(0), t.Arg(1), lit})
	case IsCall(t):
		set.Calls = append(set.Calls, Call{App: t, Lit: lit})
	default:
		if language := Language(s.Regexes, t, lit.Positive()); language != nil {
			set.Memberships = append(set.Memberships, Membership{t.Arg(0), language, lit})
		}
	}
}

// Language returns the language that a membership atom, or its negation, puts
// its word in, or nil if the expression holds variables.
func Language(regexes *regex.Pool, atom *term.Term, positive bool) *regex.Regex {
	language := regexes.FromTerm(atom.Arg(1))
	if language == nil || positive {
		return language
	}
	return regexes.Comp(language)
}

// About returns the memberships of a string, with its equations and disequations with constants among them.
func (s *Set) About(regexes *regex.Pool, w *term.Term) []Membership {
	memberships := slices.DeleteFunc(slices.Clone(s.Memberships), func(m Membership) bool { return m.Word != w })
	for _, e := range slices.Concat(s.Equations, s.Disequations) {
		if e.A != w || !e.B.IsConst() {
			continue
		}
		language := regexes.Word(e.B.Runes())
		if !e.Lit.Positive() {
			language = regexes.Comp(language)
		}
		memberships = append(memberships, Membership{w, language, e.Lit})
	}
	return memberships
}

// Literals returns the literals of all constraints.
func (s *Set) Literals() []sat.Lit {
	var lits []sat.Lit
	for _, p := range slices.Concat(s.Equations, s.Disequations, s.Absences) {
		lits = append(lits, p.Lit)
	}
	for _, m := range s.Memberships {
		lits = append(lits, m.Lit)
	}
	for _, c := range s.Calls {
		lits = append(lits, c.Lit)
	}
	return lits
}

// Include adds the constraints of another set of the same sort. s must own its slices.
func (s *Set) Include(other *Set) {
	s.Words = append(s.Words, other.Words...)
	s.Equations = append(s.Equations, other.Equations...)
	s.Disequations = append(s.Disequations, other.Disequations...)
	s.Absences = append(s.Absences, other.Absences...)
	s.Memberships = append(s.Memberships, other.Memberships...)
	s.Readings = append(s.Readings, other.Readings...)
	s.Calls = append(s.Calls, other.Calls...)
	s.Lengths = append(s.Lengths, other.Lengths...)
}

// Shrink drops items for as long as the rest still fail, first in halves and then one by one.
func Shrink[T any](items []T, fails func([]T) bool) []T {
	for block := (len(items) + 1) / 2; block > 0 && len(items) > 1; block /= 2 {
		for i := 0; i < len(items); {
			if rest := slices.Concat(items[:i], items[min(i+block, len(items)):]); len(rest) > 0 && fails(rest) {
				items = rest
			} else {
				i += block
			}
		}
	}
	return items
}

// RuleEmpty is the rule for memberships of one word that contradict each other.
var RuleEmpty = &theory.Rule{Name: "empty-language", Why: "no word is in all these languages"}

// Intersection returns the language that all the memberships together describe.
func Intersection(regexes *regex.Pool, memberships []Membership) *regex.Regex {
	languages := make([]*regex.Regex, len(memberships))
	for i, m := range memberships {
		languages[i] = m.Language
	}
	return regexes.Inter(languages...)
}

// Reasons returns the literals of the memberships.
func Reasons(memberships []Membership) []sat.Lit {
	return (&Set{Memberships: memberships}).Literals()
}
