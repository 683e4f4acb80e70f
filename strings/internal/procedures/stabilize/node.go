package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A node is the problem as one branch has rewritten it.
type node struct {
	*search
	vars        []variable
	equations   []equation
	memberships []membership
	facts       []fact        // about variables that are gone
	spelled     []problem.Var // have just one word left
	trail       *definition

	depth   int
	refined int // inclusions of cyclic equations, so far
	turn    int // the inclusion to test next

	failed   bool
	conflict problem.Reasons
}

type variable struct {
	lang *nfa.NFA
	why  problem.Reasons
	// length is set if the search is measured. That of a piece is a difference, not a new term.
	length  linear.Expr
	code    *term.Term
	serial  int // unlike its index, it is not used again in another branch
	counted bool
	gone    bool
}

type equation struct {
	problem.Equation
	origin  int  // its index in the problem
	settled bool // simplification has nothing to add
}

func (s *search) root() *node {
	n := &node{search: s}
	for i, v := range s.problem.Vars {
		s.tick(8)
		x := variable{lang: v.Lang, why: v.Why, counted: s.counted[i]}
		if x.counted {
			x.code = v.Code
		}
		if s.measured {
			if v.Length == nil {
				v.Length = problem.FreshLength(s.env.Build.Store)
			}
			x.length = linear.Of(v.Length)
		}
		n.add(x)
	}
	for i, e := range s.problem.Equations {
		n.equations = append(n.equations, equation{Equation: e, origin: i})
	}
	return n
}

func (n *node) clone() *node {
	n.tick(16 + 3*(len(n.vars)+len(n.equations)+len(n.memberships)))
	c := *n
	c.vars, c.equations, c.memberships = slices.Clone(n.vars), slices.Clone(n.equations), slices.Clone(n.memberships)
	c.facts, c.spelled = slices.Clip(n.facts), slices.Clone(n.spelled)
	return &c
}

func (n *node) fail(why problem.Reasons) {
	if !n.failed {
		n.failed, n.conflict = true, why
	}
}

func (n *node) add(x variable) problem.Var {
	x.serial = n.nextSerial()
	n.vars = append(n.vars, x)
	v := problem.Var(len(n.vars) - 1)
	n.inspect(v)
	return v
}

// inspect notices a language with fewer than two words.
func (n *node) inspect(v problem.Var) {
	if x := n.vars[v]; x.lang.IsEmpty() {
		n.fail(x.why)
	} else if _, ok := x.lang.OnlyWord(); ok {
		n.spelled = append(n.spelled, v)
	}
}

// restrict intersects the language of v with lang.
func (n *node) restrict(v problem.Var, lang *nfa.NFA, why problem.Reasons) {
	if lang.IsEmpty() {
		n.fail(why)
		return
	}
	x := &n.vars[v]
	lang = n.pool.Intersect(x.lang, lang)
	if lang == x.lang {
		return
	}
	x.lang, x.why = lang, x.why.Union(why)
	n.inspect(v)
	for i := range n.equations {
		if e := &n.equations[i]; n.has(e.Left, v) || n.has(e.Right, v) {
			e.settled = false
		}
	}
	for i := range n.memberships {
		if m := &n.memberships[i]; n.has(m.word, v) {
			m.cuts = nil
		}
	}
}

func (s *search) has(w problem.Word, v problem.Var) bool {
	s.tick(1 + len(w)/16)
	return slices.Contains(w, v.Symbol())
}

// substitute replaces v everywhere. A variable with a code is only ever replaced by one symbol.
func (n *node) substitute(v problem.Var, by problem.Word, why problem.Reasons) {
	old := n.vars[v]
	n.define(by, problem.Word{v.Symbol()})
	for i := range n.equations {
		if e := &n.equations[i]; n.has(e.Left, v) || n.has(e.Right, v) {
			e.Left, e.Right, e.Why, e.settled = n.replace(e.Left, v, by), n.replace(e.Right, v, by), e.Why.Union(why), false
		}
	}
	for i := range n.memberships {
		if m := &n.memberships[i]; n.has(m.word, v) {
			m.word, m.why, m.cuts = n.replace(m.word, v, by), m.why.Union(why), nil
		}
	}
	n.require(by, old.lang, old.why.Union(why))
	if old.counted {
		n.inherit(old, by, why)
	}
}

// replace pays for the new word before it is made.
func (s *search) replace(w problem.Word, v problem.Var, by problem.Word) problem.Word {
	size := len(w)
	for _, symbol := range w {
		if symbol == v.Symbol() {
			size += len(by)
		}
	}
	if size > term.MaxWordLen {
		s.env.Meter.Abandon()
	}
	s.tick(2 + size/2)
	return w.Substitute(v, by)
}

// language returns the concatenation of the languages of w's symbols.
func (n *node) language(w problem.Word) (lang *nfa.NFA, why problem.Reasons) {
	for _, s := range w {
		if s.IsVar() {
			why = why.Union(n.vars[s.Var()].why)
		}
	}
	return n.pool.Concat(n.factors(w)...), why
}

// factors returns a language for each variable of w and each run of letters.
func (n *node) factors(w problem.Word) []*nfa.NFA {
	var parts []*nfa.NFA
	for len(w) > 0 {
		if k := leadingLetters(w); k > 0 {
			parts, w = append(parts, n.pool.Word(w[:k].Eval(nil))), w[k:]
		} else {
			parts, w = append(parts, n.vars[w[0].Var()].lang), w[1:]
		}
	}
	return parts
}

func leadingLetters(w problem.Word) int {
	if i := slices.IndexFunc(w, problem.Symbol.IsVar); i >= 0 {
		return i
	}
	return len(w)
}

// variables yields the variable of each occurrence in the words.
func variables(words ...problem.Word) func(func(problem.Var) bool) {
	return func(yield func(problem.Var) bool) {
		for _, w := range words {
			for _, s := range w {
				if s.IsVar() && !yield(s.Var()) {
					return
				}
			}
		}
	}
}

// isSingle reports whether s always stands for one letter, and why.
func (n *node) isSingle(s problem.Symbol) (problem.Reasons, bool) {
	if !s.IsVar() {
		return nil, true
	}
	x := &n.vars[s.Var()]
	return x.why, x.code != nil || x.lang.IsOneLetter()
}
