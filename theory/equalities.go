package theory

import (
	"iter"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// Equalities is the congruence closure that all plugins share. It keeps the terms
// that the current assignment makes equal in classes, and follows Push and Pop.
//
// It knows the sides of all equations, except that a number takes part only once it
// is an argument or result of an added term. It uses irrelevant equations too, so
// the terms of a class need not have one value in the candidate model unless a
// [Valuer] or [Equalities.Share] sees to that.
type Equalities interface {
	// Add applies congruence to t: it equals each added term with the same operator
	// and equal arguments. Where both are relevant, that equality is shared.
	// The plugins are shown t if they do not know it.
	Add(t *term.Term)
	// AddDefined is Add for an operator that its plugin decides without congruence.
	// Its equalities are only lemmas, and so stay out of the relevant atoms.
	AddDefined(t *term.Term)
	// Merge makes a and b equal until the current level is undone. If the engine needs
	// to know why, it calls because, for literals that were true when Merge was called.
	Merge(rule *Rule, a, b *term.Term, because func() []sat.Lit)
	// Share makes the search decide a = b, trying true first. The equation is relevant
	// whenever both terms are, so every theory's values obey it. Share reports whether that is news.
	Share(a, b *term.Term) bool

	// Root returns the same term for all terms of a class.
	Root(t *term.Term) *term.Term
	// Class yields the terms that are equal to t, itself first.
	Class(t *term.Term) iter.Seq[*term.Term]
	// Constant returns the constant that is equal to t, or nil.
	Constant(t *term.Term) *term.Term
	// Why returns true literals that entail a = b, for two terms of a class. They
	// were all true when the two became equal.
	Why(a, b *term.Term) []sat.Lit
}

// A Listener is a plugin that hears of merges.
type Listener interface {
	// Merged reports that the class with the root absorbed has joined that with the
	// root kept. Pop undoes it. Formulas are not reported.
	Merged(kept, absorbed *term.Term)
}

// A Valuer is a plugin that gives one value to each class of some sorts, when asked.
// So its values can hold those of other theories, and be held by them.
type Valuer interface {
	// Owns reports whether the plugin gives the values of a sort.
	Owns(sort term.Sort) bool
	// ValueOf serves [Host.Value], from the plugin's own final check until the next.
	ValueOf(t *term.Term) term.Value
}

// A Reviewer is a plugin that checks the finished candidate model.
type Reviewer interface {
	// Review is called when every plugin has accepted in its final check, so all
	// relevant terms have values. It may do what a final check may, but set no value.
	Review() Outcome
}
