package clause

// This file forgets the letters of words, and keeps their lengths. What is left derives more, so its invariants hold of
// the clauses too. Its checks are plain arithmetic, and their models need not spell a word of 2^48 letters.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/theory/term"
)

// A Relaxation has a predicate and a clause for each of the original system, in the same order.
type Relaxation struct {
	*System
	// Back renames its parameters to those of the original, or to their lengths.
	Back Renaming
}

// HasWords reports whether a clause holds a string or a sequence.
func (s *System) HasWords() (found bool) {
	for _, c := range s.Clauses {
		term.Walk(func(t *term.Term) { found = found || isWord(t) }, c.Terms()...)
	}
	return found
}

func isWord(t *term.Term) bool { return t.Sort().IsWord() }

// Relaxed returns the clauses over lengths. They have no origins, since their derivations show nothing.
func (s *System) Relaxed() Relaxation {
	r := Relaxation{System: &System{Builder: s.Builder, Meter: s.Meter}, Back: Renaming{}}
	twins := map[*Predicate]*Predicate{}
	for _, p := range s.Predicates {
		twins[p] = &Predicate{Call: p.Call, Params: slices.Clone(p.Params)}
		for i, x := range p.Params {
			if isWord(x) {
				length := s.Var(x.Name(), term.Int)
				twins[p].Params[i] = length
				r.Back[length] = s.App(term.OpLen, x)
			}
		}
		r.Predicates = append(r.Predicates, twins[p])
	}
	for _, c := range s.Clauses {
		r.Clauses = append(r.Clauses, s.relaxed(c, twins))
	}
	return r
}

type relaxer struct {
	*System
	images map[*term.Term]*term.Term // of a word, its length
	given  map[*term.Term]*term.Term // the truth of the atoms that are constraints
	facts  []*term.Term
}

func (s *System) relaxed(c *Clause, twins map[*Predicate]*Predicate) *Clause {
	r := &relaxer{System: s, images: Renaming{}, given: Renaming{}}
	for _, f := range c.Constraints {
		r.given[f] = s.Bool(true)
		r.given[s.Not(f)] = s.Bool(false)
	}
	term.Walk(func(t *term.Term) {
		s.Meter.Tick(12)
		r.images[t] = r.image(t)
	}, c.Terms()...)
	result := &Clause{Constraints: append(r.all(c.Constraints), r.facts...)}
	result.Constraints = slices.DeleteFunc(result.Constraints, func(f *term.Term) bool { return f == s.Bool(true) })
	for _, a := range c.Body {
		result.Body = append(result.Body, Atom{twins[a.Predicate], r.all(a.Args)})
	}
	if c.Head != nil {
		result.Head = &Atom{twins[c.Head.Predicate], r.all(c.Head.Args)}
	}
	return s.normalized(result)
}

func (r *relaxer) all(terms []*term.Term) []*term.Term {
	images := make([]*term.Term, len(terms))
	for i, t := range terms {
		images[i] = r.images[t]
	}
	return images
}

func (r *relaxer) image(t *term.Term) *term.Term {
	args := r.all(t.Args())
	switch {
	case t.Sort() == term.RegLan:
		return t
	case isWord(t):
		return r.length(t, args)
	case t.Op() == term.OpNot:
		return r.Not(args[0])
	case !slices.ContainsFunc(t.Args(), isWord):
		return r.With(t, args)
	case t.Op() == term.OpLen:
		return args[0]
	case t.Sort() == term.Bool:
		return r.test(t, args)
	}
	return r.reading(t, args)
}

func (r *relaxer) length(word *term.Term, args []*term.Term) *term.Term {
	switch word.Op() {
	case term.OpConst:
		return r.Int(int64(word.Value().Len()))
	case term.OpUnit:
		return r.Int(1)
	case term.OpConcat:
		return r.App(term.OpAdd, args...)
	case term.OpIte:
		return r.Ite(args[0], args[1], args[2])
	case term.OpRev, term.OpUpdate, term.OpToLower, term.OpToUpper:
		return args[0]
	case term.OpAt:
		return r.window(args[0], args[1], r.Int(1))
	case term.OpSubstr:
		return r.window(args[0], args[1], args[2])
	}
	length := r.Var("length", term.Int)
	r.facts = append(r.facts, r.atMost(r.Int(0), length))
	return length
}

// window returns the length of a substring.
func (r *relaxer) window(length, start, count *term.Term) *term.Term {
	rest := r.App(term.OpSub, length, start)
	isInside := r.And(r.atMost(r.Int(0), start), r.atMost(r.Int(1), rest), r.atMost(r.Int(1), count))
	if count == r.Int(1) {
		return r.Ite(isInside, count, r.Int(0))
	}
	return r.Ite(isInside, r.Ite(r.atMost(count, rest), count, rest), r.Int(0))
}

func (r *relaxer) atMost(x, y *term.Term) *term.Term { return r.Le(linear.Of(x), linear.Of(y)) }

// test returns a flag for an atom on words, and notes what it says of their lengths.
func (r *relaxer) test(atom *term.Term, lengths []*term.Term) *term.Term {
	flag := r.given[atom]
	if flag == nil {
		flag = r.Var("test", term.Bool)
	}
	switch op := atom.Op(); {
	case len(lengths) != 2:
	case op == term.OpEq, op == term.OpDistinct:
		isEqual := r.Signed(flag, op == term.OpEq)
		isSomething := r.atMost(r.Int(1), r.App(term.OpAdd, lengths...))
		r.facts = append(r.facts, r.Ite(isEqual, r.Eq(lengths[0], lengths[1]), isSomething))
	case op == term.OpPrefixOf, op == term.OpSuffixOf:
		r.facts = append(r.facts, r.Implies(flag, r.atMost(lengths[0], lengths[1])))
	case op == term.OpContains:
		r.facts = append(r.facts, r.Implies(flag, r.atMost(lengths[1], lengths[0])))
	}
	return flag
}

// reading returns a variable for a value that is read from words, and notes its range.
func (r *relaxer) reading(t *term.Term, args []*term.Term) *term.Term {
	x := r.Var("read", t.Sort())
	none := r.Int(-1)
	switch t.Op() {
	case term.OpToCode:
		isCode := r.And(r.atMost(r.Int(0), x), r.atMost(x, r.Int(term.MaxChar)))
		r.facts = append(r.facts, r.Ite(r.Eq(args[0], r.Int(1)), isCode, r.Eq(x, none)))
	case term.OpIndexOf, term.OpLastIndexOf:
		isMatch := r.And(r.atMost(r.Int(0), x), r.atMost(r.App(term.OpAdd, x, args[1]), args[0]))
		if t.Op() == term.OpIndexOf {
			isMatch = r.And(isMatch, r.atMost(args[2], x))
		}
		r.facts = append(r.facts, r.Or(r.Eq(x, none), isMatch))
	case term.OpToInt:
		r.facts = append(r.facts, r.atMost(none, x))
	}
	return x
}
