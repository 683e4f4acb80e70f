// Package prooftest damages certificates, to test that the checker accepts no false one.
package prooftest

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// Damage returns a copy of a certificate in which one step has lost a premise or an argument, or has another one.
func Damage(random *rand.Rand, store *term.Store, certificate proof.Certificate) proof.Certificate {
	d := damager{random, store}
	damaged := slices.Clone(certificate)
	index := random.IntN(len(damaged))
	step := &damaged[index]
	switch {
	case len(step.Premises) > 0 && random.IntN(2) == 0:
		at := random.IntN(len(step.Premises))
		step.Premises = slices.Delete(slices.Clone(step.Premises), at, at+1)
		if random.IntN(2) == 0 {
			step.Premises = slices.Insert(step.Premises, at, random.IntN(index))
		}
	case len(step.Args) > 0:
		step.Args = d.list(step.Args)
	}
	return damaged
}

// Change returns a term that differs from t in one place: by a constant, a negation or a dropped argument.
func Change(random *rand.Rand, store *term.Store, t *term.Term) *term.Term {
	return damager{random, store}.term(t)
}

type damager struct {
	*rand.Rand
	store *term.Store
}

func (d damager) list(args []kernel.Arg) []kernel.Arg {
	args = slices.Clone(args)
	at := d.IntN(len(args))
	switch arg := &args[at]; {
	case d.IntN(8) == 0:
		return slices.Delete(args, at, at+1)
	case d.IntN(8) == 0:
		*arg = args[d.IntN(len(args))]
	case arg.Term != nil:
		arg.Term = d.term(arg.Term)
	case len(arg.List) > 0:
		arg.List = d.list(arg.List)
	}
	return args
}

func (d damager) term(t *term.Term) *term.Term {
	switch {
	case t.IsConst():
		return d.constant(t)
	case t.Sort() == term.Bool && (len(t.Args()) == 0 || d.IntN(6) == 0):
		return d.store.App(term.OpNot, t)
	case len(t.Args()) == 0:
		return t
	}
	args := slices.Clone(t.Args())
	at := d.IntN(len(args))
	if d.IntN(6) == 0 && args[at].Sort() == t.Sort() {
		return args[at]
	}
	args[at] = d.term(args[at])
	if t.Func() == nil && term.Check(t.Op(), args...) != nil {
		return t
	}
	return d.store.With(t, args)
}

func (d damager) constant(t *term.Term) *term.Term {
	switch sort, value := t.Sort(), t.Value(); {
	case sort == term.Bool:
		return d.store.Bool(!value.Bool())
	case sort.IsNumeric():
		return d.store.Number(sort, new(big.Rat).Add(value.Rat(), big.NewRat(2*d.Int64N(2)-1, 1)))
	case sort.IsBitVec():
		bits, at := value.Unsigned(), d.IntN(sort.Width())
		return d.store.Const(term.BitVecValue(sort.Width(), new(big.Int).SetBit(bits, at, 1-bits.Bit(at))))
	case sort != term.String:
		return t
	case value.Len() == 0 || d.IntN(3) == 0:
		return d.store.Str(append(slices.Clone(t.Runes()), 'a'))
	}
	text := slices.Clone(t.Runes())
	text[d.IntN(len(text))] ^= 1 + d.Int32N(3)
	return d.store.Str(text)
}
