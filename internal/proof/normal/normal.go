// Package normal gives terms the form in which the checker compares them. Two terms with the same
// normal form have the same value in every model, so no certificate needs a step between them.
//
// It knows connectives, sums, concatenations and constants, and nothing else. Each rule looks at one
// operator whose arguments are normal already. docs/certificate-format.md lists them.
package normal

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A Normalizer remembers its results. It belongs to one goroutine.
type Normalizer struct {
	store *term.Store
	tick  func(steps int)
	done  map[*term.Term]*term.Term
}

// New returns a normalizer that tells tick of its work. tick may panic to stop it.
func New(store *term.Store, tick func(steps int)) *Normalizer {
	return &Normalizer{store: store, tick: tick, done: map[*term.Term]*term.Term{}}
}

// Of returns the normal form of t.
func (n *Normalizer) Of(t *term.Term) *term.Term {
	if len(t.Args()) == 0 {
		return t
	}
	if result := n.done[t]; result != nil {
		return result
	}
	n.tick(4 + len(t.Args()))
	result := n.combine(t, n.operands(t))
	n.done[t] = result
	n.done[result] = result
	return result
}

// operands returns the normal forms of t's arguments. A nest of one associative operator is
// taken as a whole, since its lower part would otherwise be copied at every level.
func (n *Normalizer) operands(t *term.Term) []*term.Term {
	op := t.Op()
	isAssociative := op == term.OpAnd || op == term.OpOr || op == term.OpAdd || op == term.OpConcat ||
		op == term.OpReConcat || op == term.OpReUnion || op == term.OpReInter
	operands := make([]*term.Term, 0, len(t.Args()))
	opened := map[*term.Term]bool{}
	var gather func(nest *term.Term)
	gather = func(nest *term.Term) {
		for _, arg := range nest.Args() {
			if isAssociative && arg.Op() == op && !opened[arg] && n.done[arg] == nil {
				n.tick(len(arg.Args()))
				opened[arg] = true
				gather(arg)
			} else {
				operands = append(operands, n.Of(arg))
			}
		}
	}
	gather(t)
	return operands
}

// combine applies the operator of t to normal arguments.
func (n *Normalizer) combine(t *term.Term, args []*term.Term) *term.Term {
	switch op := t.Op(); op {
	case term.OpNot:
		return n.Not(args[0])
	case term.OpAnd, term.OpOr:
		return n.junction(op, args)
	case term.OpImplies:
		return n.junction(term.OpOr, []*term.Term{n.Not(args[0]), args[1]})
	case term.OpXor:
		return n.Not(n.equation(args[0], args[1]))
	case term.OpEq:
		return n.equation(args[0], args[1])
	case term.OpIte:
		return n.conditional(args[0], args[1], args[2])
	case term.OpForall, term.OpExists:
		return n.quantifier(op, t.Bound(), args[len(args)-1])
	case term.OpLe, term.OpLt:
		return n.comparison(op, n.difference(args[0], args[1]))
	case term.OpConcat:
		return n.concatenation(t.Sort(), args)
	case term.OpReConcat:
		return n.store.App(op, n.flattened(op, args)...)
	case term.OpReUnion, term.OpReInter:
		return n.store.App(op, withoutRepeats(n.flattened(op, args))...)
	case term.OpLen:
		return n.spell(n.length(args[0]), term.Int)
	}
	if sum, isSum := n.arithmetic(t.Op(), args); isSum {
		return n.spell(sum, t.Sort())
	}
	return n.evaluated(n.store.With(t, args))
}

// evaluated returns the value of t if it has no variables and the reference evaluator finds one, and else t.
func (n *Normalizer) evaluated(t *term.Term) *term.Term {
	switch t.Op() {
	case term.OpUnit, term.OpConstruct, term.OpStore, term.OpConstArray: // these spell values
		return t
	case term.OpPattern, term.OpAttribute:
		return t
	}
	if !t.IsGround() || t.IsHard() || t.Sort() == term.RegLan {
		return t
	}
	value, err := term.Fixed(t, n.tick)
	if err != nil {
		return t
	}
	return n.store.Const(value)
}

func byID(a, b *term.Term) int { return cmp.Compare(a.ID(), b.ID()) }

// flattened replaces each application of op among the terms by its arguments.
func (n *Normalizer) flattened(op term.Op, terms []*term.Term) []*term.Term {
	flat := make([]*term.Term, 0, len(terms))
	for _, t := range terms {
		if t.Op() == op {
			n.tick(16 * len(t.Args())) // they are copied, hashed and kept
			flat = append(flat, t.Args()...)
		} else {
			flat = append(flat, t)
		}
	}
	return flat
}

func withoutRepeats(terms []*term.Term) []*term.Term {
	seen := map[*term.Term]bool{}
	return slices.DeleteFunc(terms, func(t *term.Term) bool {
		isRepeat := seen[t]
		seen[t] = true
		return isRepeat
	})
}

// concatenation flattens words, drops the empty ones and joins neighbouring constants.
func (n *Normalizer) concatenation(sort term.Sort, words []*term.Term) *term.Term {
	var parts []*term.Term
	var text []rune
	endText := func() {
		if len(text) > 0 {
			parts = append(parts, n.store.Str(slices.Clip(text)))
			text = nil
		}
	}
	for _, part := range n.flattened(term.OpConcat, words) {
		if part.IsConst() {
			n.tick(2 * len(part.Runes())) // for the memory
			text = append(text, part.Runes()...)
			continue
		}
		endText()
		parts = append(parts, part)
	}
	endText()
	if len(parts) == 0 {
		return n.store.Empty(sort)
	}
	return n.store.App(term.OpConcat, parts...)
}
