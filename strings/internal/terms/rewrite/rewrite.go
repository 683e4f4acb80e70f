// Package rewrite holds the equivalences that simplify string, sequence and
// regular terms before the search. It folds constants, uses what lengths entail,
// and turns predicates on one word and constants into regular constraints.
//
// What it leaves has no at, prefixof, suffixof, is_digit or str.<=; no contains
// with a short constant string as its needle; and no equation with the empty word.
package rewrite

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/theory/term"
)

// A Rewriter holds the rules. Its exported methods take and return simplified terms.
type Rewriter struct {
	*hosting.Maker
	Regexes *regex.Pool

	lengths map[*term.Term]linear.Expr
	bounds  map[*term.Term][]linear.Expr // from above
	short   map[*term.Term]bool
}

// For returns a rewriter whose rules the maker's simplifier must come to use.
func For(maker *hosting.Maker) *Rewriter {
	return &Rewriter{
		Maker: maker, Regexes: regex.NewPool(maker.Meter),
		lengths: map[*term.Term]linear.Expr{}, bounds: map[*term.Term][]linear.Expr{}, short: map[*term.Term]bool{},
	}
}

// Rewrite implements [theory.Rewriter].
func (r *Rewriter) Rewrite(t *term.Term) *term.Term {
	if folded := r.foldLongText(t); folded != nil {
		return folded
	}
	if rewritten := r.rewrite(t, t.Args()); rewritten != nil {
		return rewritten
	}
	return t
}

// rewrite returns nil if no rule applies; so do the rules that it calls.
func (r *Rewriter) rewrite(t *term.Term, args []*term.Term) *term.Term {
	switch t.Op() {
	case term.OpEq:
		switch sort := args[0].Sort(); {
		case sort == term.RegLan:
			return r.languageEquation(t)
		case sort.IsWord():
			return r.equation(args[0], args[1])
		case sort.IsNumeric():
			return r.comparison(t)
		}
		return nil
	case term.OpLe, term.OpLt:
		return r.comparison(t)
	case term.OpConcat:
		return r.spliceAsUpdate(r.Concat(t.Sort(), args...))
	case term.OpLen:
		return r.length(args[0])
	case term.OpAt:
		return r.Make(term.OpSubstr, args[0], args[1], r.Int(1))
	case term.OpSubstr:
		return r.substr(args[0], linear.Of(args[1]), linear.Of(args[2]))
	case term.OpPrefixOf, term.OpSuffixOf:
		return r.affix(args[0], args[1], t.Op() == term.OpPrefixOf)
	case term.OpContains:
		return r.contains(args[0], args[1])
	case term.OpIndexOf:
		return r.indexOf(args[0], args[1], linear.Of(args[2]))
	case term.OpLastIndexOf:
		return r.lastIndexOf(args[0], args[1])
	case term.OpIndexOfRe:
		return r.indexOfRegex(t)
	case term.OpReplace:
		return r.replace(args[0], args[1], args[2])
	case term.OpReplaceAll:
		return r.replaceAll(t)
	case term.OpReplaceRe, term.OpReplaceReAll:
		return r.replaceRegex(t)
	case term.OpReConcat:
		if joined := r.joinWords(t); joined != nil {
			return joined
		}
	case term.OpRev:
		return r.reverse(args[0])
	case term.OpUpdate:
		return r.update(args[0], linear.Of(args[1]), args[2])
	case term.OpNth:
		return r.nth(args[0], linear.Of(args[1]))
	case term.OpLexLt:
		return r.less(args[0], args[1])
	case term.OpLexLe:
		return r.Not(r.Make(term.OpLexLt, args[1], args[0]))
	case term.OpIsDigit:
		return r.Member(args[0], r.Digit())
	case term.OpToCode, term.OpFromCode, term.OpToInt, term.OpFromInt:
		return r.conversion(t.Op(), args[0])
	case term.OpToLower, term.OpToUpper:
		return r.fold(t.Op(), args[0])
	case term.OpInRe:
		return r.membership(args[0], args[1])
	}
	return r.liftLanguageIte(t)
}

// Length returns the length of a word.
func (r *Rewriter) Length(s *term.Term) linear.Expr {
	if s.IsConst() {
		return linear.Int(int64(len(s.Runes())))
	}
	length, ok := r.lengths[s]
	if !ok {
		length = linear.Of(r.Make(term.OpLen, s))
		r.lengths[s] = length
	}
	return length
}

// IsEmpty returns the formula that s is the empty word.
func (r *Rewriter) IsEmpty(s *term.Term) *term.Term {
	return r.Make(term.OpLe, r.Make(term.OpLen, s), r.Int(0))
}

// Same returns x = y.
func (r *Rewriter) Same(x, y *term.Term) *term.Term { return r.Make(term.OpEq, x, y) }

// Substr returns the n elements of s from position i on.
func (r *Rewriter) Substr(s *term.Term, i, n linear.Expr) *term.Term {
	return r.Make(term.OpSubstr, s, r.Integer(i), r.Integer(n))
}

// Suffix returns s from position i on.
func (r *Rewriter) Suffix(s *term.Term, i linear.Expr) *term.Term {
	return r.Substr(s, i, r.Length(s).Sub(i))
}

// Element returns the element of s at i: for a string, its code.
func (r *Rewriter) Element(s *term.Term, i linear.Expr) *term.Term {
	if s.Sort().IsSeq() {
		return r.Make(term.OpNth, s, r.Integer(i))
	}
	return r.Make(term.OpToCode, r.Substr(s, i, linear.Int(1)))
}
