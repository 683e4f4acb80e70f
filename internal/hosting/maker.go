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
