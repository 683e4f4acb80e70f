package hosting

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/theory/term"
)

// A Maker builds simplified terms, for the rewrite rules and axioms of a theory.
type Maker struct {
	formula.Builder
	Meter    *budget.Meter
	Simplify func(*term.Term) *term.Term
	Hints    *hint.Book // nil unless certificates are wanted
}

// Maker returns a maker that uses the rules of all the host's theories.
func (h *Host) Maker() *Maker {
	return &Maker{Builder: h.Build(), Meter: h.Meter(), Simplify: h.Simplify, Hints: h.Hints()}
}

// Hints returns the book for notes on why formulas hold. It is nil, and takes none, unless certificates are wanted.
func (h *Host) Hints() *hint.Book {
	if keeper, ok := h.Host.(interface{ Hints() *hint.Book }); ok {
		return keeper.Hints()
	}
	return nil
}

// Make returns the simplified form of op applied to args.
func (m *Maker) Make(op term.Op, args ...*term.Term) *term.Term {
	return m.Simplify(m.App(op, args...))
}

// Lazy returns a maker that only folds constants. With it, a rewrite rule shows its first step, for a certificate.
func (m *Maker) Lazy() *Maker {
	lazy := *m
	lazy.Simplify = func(t *term.Term) *term.Term {
		if t.IsGround() && !t.IsHard() {
			return m.Simplify(t)
		}
		return t
	}
	return &lazy
}

// Unfolding returns the simplified body of the function that a term calls, at its arguments.
func (m *Maker) Unfolding(call *term.Term) *term.Term {
	arguments := map[*term.Term]*term.Term{}
	for i, param := range call.Func().Params {
		arguments[param] = call.Arg(i)
	}
	body := m.Substitute(call.Func().Body, arguments)
	m.Meter.Tick(8 * len(arguments))
	return m.Simplify(body)
}

// ElementAt is for a string the word of length one.
func (m *Maker) ElementAt(word, position *term.Term) *term.Term {
	if word.Sort().IsSeq() {
		return m.Make(term.OpNth, word, position)
	}
	return m.Make(term.OpAt, word, position)
}

// Operands returns the conjuncts or the disjuncts of f, as op says, also through negations.
func (m *Maker) Operands(op term.Op, f *term.Term) []*term.Term {
	var all []*term.Term
	seen := map[*term.Term]bool{}
	var gather func(*term.Term)
	gather = func(f *term.Term) {
		if seen[f] {
			return
		}
		seen[f] = true
		m.Meter.Tick(4)
		atom, positive := formula.Atom(f)
		isJunction := atom.Op() == term.OpAnd || atom.Op() == term.OpOr
		if !isJunction || (atom.Op() == op) != positive {
			all = append(all, f)
			return
		}
		for _, arg := range atom.Args() {
			gather(m.Signed(arg, positive))
		}
	}
	gather(f)
	return all
}

// WalkOpen visits the subterms that hold a bound variable, arguments first.
func (m *Maker) WalkOpen(root *term.Term, visit func(*term.Term)) {
	seen := map[*term.Term]bool{}
	var walk func(*term.Term)
	walk = func(t *term.Term) {
		if len(t.Loose()) == 0 || seen[t] {
			return
		}
		seen[t] = true
		m.Meter.Tick(4)
		for _, arg := range t.Args() {
			walk(arg)
		}
		visit(t)
	}
	walk(root)
}
