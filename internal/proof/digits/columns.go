package digits

// This file is the automaton. In each column the rows take turns to read a digit, or to end.

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/regular"
)

const base = 10

// A carry is the constant of a condition, and its modulus, for what is left of the rows.
type carry struct {
	sum, modulus int64
	isMet        bool // whatever follows
}

// A cursor is what may follow in a row, and what the row has done in this column, if that matters to a later one.
type cursor struct {
	rest *regular.Expr // nil once it has ended
	last rune          // a digit, ended, or 0
}

const ended = '$'

type state struct {
	turn    int
	cursors []cursor
	carries []carry
}

type run struct {
	*sheet
	seen    map[string]bool
	pending []state
	key     []byte
}

// isSolvable reports whether all rows can end with all conditions met.
func (s *sheet) isSolvable() bool {
	r := run{sheet: s, seen: map[string]bool{}}
	var start state
	for _, row := range s.rows {
		start.cursors = append(start.cursors, cursor{rest: row.language})
	}
	for _, c := range s.conditions {
		start.carries = append(start.carries, c.start)
	}
	for r.add(start); len(r.pending) > 0; r.pending = r.pending[1:] {
		switch at := r.pending[0]; {
		case at.turn < len(s.rows):
			r.takeTurn(at)
		case slices.ContainsFunc(at.cursors, func(c cursor) bool { return c.rest != nil }):
			r.endColumn(at)
		case r.accepts(at):
			return true
		}
	}
	return false
}

// add keeps a copy of a state, if it is new.
func (r *run) add(s state) {
	r.Tick(4 + len(s.cursors) + len(s.carries))
	key := append(r.key[:0], byte(s.turn))
	for _, c := range s.cursors {
		id := -1
		if c.rest != nil {
			id = c.rest.ID
		}
		key = append(binary.AppendVarint(key, int64(id)), byte(c.last))
	}
	for _, c := range s.carries {
		if c.isMet {
			c.modulus = -1
		}
		key = binary.AppendVarint(binary.AppendVarint(key, c.sum), c.modulus)
	}
	r.key = key
	if !r.seen[string(key)] {
		r.Tick(4 * (2 + len(s.cursors) + len(s.carries)))
		r.seen[string(key)] = true
		r.pending = append(r.pending, state{s.turn, slices.Clone(s.cursors), slices.Clone(s.carries)})
	}
}

func (r *run) takeTurn(at state) {
	i, rest := at.turn, at.cursors[at.turn].rest
	next := state{i + 1, at.cursors, slices.Clone(at.carries)}
	if rest == nil {
		r.add(next)
		return
	}
	lo, hi, mayEnd := '0', '9', true
	for _, e := range r.rows[i].ends {
		r.Tick(1)
		if other := at.cursors[e.row]; other.last == ended {
			rest = r.Inter(rest, e.before)
		} else if other.rest != nil {
			lo = max(lo, other.last)
			hi = min(hi, other.last)
			mayEnd = false
		}
	}
	reach := func(c cursor) {
		if !r.rows[i].isEnding {
			c.last = 0
		}
		next.cursors[i] = c
		r.add(next)
	}
	if mayEnd && rest.Nullable {
		reach(cursor{nil, ended})
	}
	for digit := lo; digit <= hi; digit++ {
		r.Tick(len(r.conditions))
		for j, c := range r.conditions {
			switch {
			case at.carries[j].isMet:
			case c.isOnLengths:
				next.carries[j].sum = at.carries[j].sum + c.weights[i]
				kernel.Require(max(next.carries[j].sum, -next.carries[j].sum) < 3*maxConstant, "a sum of lengths is too large")
			default:
				next.carries[j].sum = at.carries[j].sum + c.weights[i]*int64(digit-'0')
			}
		}
		for _, after := range r.Partial(rest, digit) {
			reach(cursor{after, digit})
		}
	}
}

func (r *run) endColumn(at state) {
	r.Tick(len(r.conditions) * len(r.rows))
	for i := range at.cursors {
		at.cursors[i].last = 0
	}
	for j, c := range r.conditions {
		isPossible := true
		switch {
		case at.carries[j].isMet:
		case c.isEquation:
			at.carries[j], isPossible = c.carryEquation(at.carries[j])
		default:
			at.carries[j], isPossible = c.carryBound(at.carries[j].sum, at.cursors)
		}
		if !isPossible {
			return
		}
	}
	r.add(state{0, at.cursors, at.carries})
}

// carryEquation uses that 10x + 10k is a multiple of m exactly if x + k is one of m / gcd(m, 10).
func (c condition) carryEquation(in carry) (out carry, isPossible bool) {
	for rounds := range int64(base) {
		sum := in.sum + rounds*in.modulus
		if sum%base != 0 {
			continue
		}
		out = carry{sum: sum / base, modulus: in.modulus}
		for _, prime := range []int64{2, 5} {
			if out.modulus%prime == 0 {
				out.modulus /= prime
			}
		}
		if out.modulus != 0 {
			out.sum = (out.sum%out.modulus + out.modulus) % out.modulus
		}
		return out, true
	}
	return carry{isMet: true}, c.isNot
}

// carryBound uses that 10x + s <= 0 exactly if x + ceil(s/10) <= 0. It settles a sum that can only move away from 0.
func (c condition) carryBound(sum int64, cursors []cursor) (out carry, isPossible bool) {
	out.sum = sum
	if !c.isOnLengths {
		out.sum = sum / base
		if sum%base > 0 {
			out.sum++
		}
	}
	mayRise, mayFall := false, false
	for i, weight := range c.weights {
		mayRise = mayRise || cursors[i].rest != nil && weight > 0
		mayFall = mayFall || cursors[i].rest != nil && weight < 0
	}
	if out.sum <= 0 && !mayRise {
		return carry{isMet: true}, true
	}
	return out, out.sum <= 0 || mayFall
}

// accepts is for a state in which all rows have ended.
func (r *run) accepts(at state) bool {
	for j, c := range r.conditions {
		last := at.carries[j]
		holds := last.sum <= 0
		if c.isEquation {
			isMultiple := last.sum == 0 || last.modulus != 0 && last.sum%last.modulus == 0
			holds = isMultiple != c.isNot
		}
		if !holds && !last.isMet {
			return false
		}
	}
	return true
}
