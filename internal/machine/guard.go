package machine

// This file rewrites guards so that they speak of heads and not of tracks.

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// assume returns t for a track that starts with head or, if head is nil, is empty.
func (a *analysis) assume(t, track, head *term.Term, done map[*term.Term]*term.Term) *term.Term {
	if t.IsGround() || len(t.Args()) == 0 {
		return t
	}
	if known, ok := done[t]; ok {
		return known
	}
	a.meter.Tick(12 + len(t.Args()))
	if look, ok := observe(t); ok && look.track == track {
		return a.seen(t, look, head)
	}
	args := make([]*term.Term, len(t.Args()))
	for i, arg := range t.Args() {
		args[i] = a.assume(arg, track, head, done)
	}
	switch {
	case t.Func() != nil: // also a constructor, a selector, a tester or a constant array
		done[t] = a.store.With(t, args)
	case t.Op() == term.OpToCode && head != nil && args[0].Op() == term.OpFromCode && args[0].Arg(0) == head &&
		track.Sort() == term.String:
		done[t] = head
	default:
		done[t] = a.fold(t.Op(), args...)
	}
	return done[t]
}

func (a *analysis) seen(t *term.Term, look observation, head *term.Term) *term.Term {
	sort := look.track.Sort()
	switch look.view {
	case isEmpty, isNotEmpty:
		return a.store.Bool((head == nil) == (look.view == isEmpty))
	case headElement:
		if head == nil {
			return a.store.App(term.OpNth, a.store.Empty(sort), t.Arg(1))
		}
		return head
	}
	word := a.store.Empty(sort)
	if head != nil && sort == term.String {
		word = a.store.App(term.OpFromCode, head)
	} else if head != nil {
		word = a.store.App(term.OpUnit, head)
	}
	if look.view == startsWith {
		return a.fold(term.OpEq, word, t.Arg(0))
	}
	return word
}

// fold applies op and removes the constants that tests for emptiness leave behind.
func (a *analysis) fold(op term.Op, args ...*term.Term) *term.Term {
	switch op {
	case term.OpAnd, term.OpOr:
		decisive, neutral := a.store.Bool(op == term.OpOr), a.store.Bool(op == term.OpAnd)
		if slices.Contains(args, decisive) {
			return decisive
		}
		args = slices.DeleteFunc(slices.Clone(args), func(t *term.Term) bool { return t == neutral })
		if len(args) == 0 {
			return neutral
		}
	case term.OpImplies:
		return a.fold(term.OpOr, a.fold(term.OpNot, args[0]), args[1])
	case term.OpNot:
		if args[0].IsConst() {
			return a.store.Bool(!args[0].Value().Bool())
		}
	case term.OpIte:
		if args[0] == a.store.Bool(true) {
			return args[1]
		} else if args[0].IsConst() {
			return args[2]
		}
	case term.OpEq:
		if args[0].IsConst() && args[1].IsConst() {
			return a.store.Bool(args[0] == args[1])
		}
	case term.OpToCode:
		if args[0] == a.store.Empty(term.String) {
			return a.store.Int(-1)
		}
	}
	return a.store.App(op, args...)
}
