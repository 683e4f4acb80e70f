package spell

// This file builds concatenations and unions that say nothing twice.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// A run is an expression seen as repetitions of a body.
type run struct {
	body        *regex.Regex
	least, most int64
}

func runOf(r *regex.Regex) run {
	if r.Kind() != regex.Loop {
		return run{r, 1, 1}
	}
	least, most := r.Counts()
	return run{r.Parts()[0], least, most}
}

func (w *writer) loop(r run) *regex.Regex {
	return w.Loop(r.body, r.least, min(r.most, regex.Infinite))
}

// concat joins repetitions of one body where two expressions meet.
func (w *writer) concat(a, b *regex.Regex) *regex.Regex {
	if a == w.Epsilon || b == w.Epsilon {
		return w.Concat(a, b)
	}
	left, right := a.Factors(), b.Factors()
	w.automata.Meter().Tick(len(left) + len(right))
	last, first := runOf(left[len(left)-1]), runOf(right[0])
	taken, given := 1, 1
	if body := first.body.Factors(); len(body) > 1 && len(body) <= len(left) && slices.Equal(left[len(left)-len(body):], body) {
		last = run{first.body, 1, 1}
		taken = len(body)
	} else if body := last.body.Factors(); len(body) > 1 && len(body) <= len(right) && slices.Equal(right[:len(body)], body) {
		first = run{last.body, 1, 1}
		given = len(body)
	}
	if inner := runOf(last.body); inner.body == first.body && last.body != first.body && taken == 1 && given == 1 {
		// Repetitions of one body commute. With the plain ones first, they meet those before them.
		return w.Concat(w.concat(w.Concat(left[:len(left)-1]...), right[0]), left[len(left)-1], w.Concat(right[1:]...))
	}
	if last.body != first.body {
		return w.Concat(a, b)
	}
	joined := w.loop(run{last.body, last.least + first.least, last.most + first.most})
	return w.concat(w.concat(w.Concat(left[:len(left)-taken]...), joined), w.Concat(right[given:]...))
}

// union takes out the factors that cases begin or end with, and joins repetitions of one body.
func (w *writer) union(expressions ...*regex.Regex) *regex.Regex {
	var cases []*regex.Regex
	isOptional := false
	for pending := slices.Clone(expressions); len(pending) > 0; pending = pending[1:] {
		w.automata.Meter().Tick(8)
		switch r := runOf(pending[0]); {
		case r.least == 0 && r.most == 1:
			isOptional = true
			pending = append(pending, r.body)
		case pending[0].Kind() == regex.Union:
			pending = append(pending, r.body.Parts()...)
		case pending[0] == w.Epsilon:
			isOptional = true
		case pending[0] != w.None:
			cases = append(cases, pending[0])
		}
	}
	cases = w.joinRuns(w.factored(w.factored(w.joinRuns(cases), true), false))
	all := w.Union(cases...)
	if isOptional {
		return w.Loop(all, 0, 1)
	}
	return all
}

func (w *writer) joinRuns(cases []*regex.Regex) (joined []*regex.Regex) {
	byBody := map[*regex.Regex]int{}
	for _, c := range cases {
		r := runOf(c)
		if i, isSeen := byBody[r.body]; isSeen {
			if other := runOf(joined[i]); other.body == r.body && r.least <= other.most+1 && other.least <= r.most+1 {
				joined[i] = w.loop(run{r.body, min(r.least, other.least), max(r.most, other.most)})
				continue
			}
		}
		byBody[r.body] = len(joined)
		joined = append(joined, c)
	}
	return joined
}

// factored makes one case of all those that have the same first factor, or the same last.
func (w *writer) factored(cases []*regex.Regex, atStart bool) []*regex.Regex {
	var ends []*regex.Regex
	sharing := map[*regex.Regex][]*regex.Regex{}
	for _, c := range cases {
		end, _ := w.peel(c, atStart)
		if sharing[end] == nil {
			ends = append(ends, end)
		}
		sharing[end] = append(sharing[end], c)
	}
	for i, end := range ends {
		group := sharing[end]
		if len(group) == 1 {
			ends[i] = group[0]
			continue
		}
		for j, c := range group {
			_, rest := w.peel(c, atStart)
			group[j] = w.Concat(rest...)
		}
		if atStart {
			ends[i] = w.concat(end, w.union(group...))
		} else {
			ends[i] = w.concat(w.union(group...), end)
		}
	}
	return ends
}

func (w *writer) peel(r *regex.Regex, atStart bool) (end *regex.Regex, rest []*regex.Regex) {
	factors := r.Factors()
	w.automata.Meter().Tick(len(factors))
	if atStart {
		return factors[0], factors[1:]
	}
	return factors[len(factors)-1], factors[:len(factors)-1]
}

// rolled turns x(yx)*y into (xy)+.
func (w *writer) rolled(r *regex.Regex) *regex.Regex {
	factors := r.Factors()
	for i, factor := range factors {
		loop := runOf(factor)
		body := loop.body.Factors()
		for split := 1; factor.Kind() == regex.Loop && split < len(body); split++ {
			w.automata.Meter().Tick(2)
			y, x := body[:split], body[split:]
			start, end := i-len(x), i+1+len(y)
			if start >= 0 && end <= len(factors) && slices.Equal(factors[start:i], x) && slices.Equal(factors[i+1:end], y) {
				longer := w.loop(run{w.Concat(slices.Concat(x, y)...), loop.least + 1, loop.most + 1})
				return w.rolled(w.Concat(slices.Concat(factors[:start], []*regex.Regex{longer}, factors[end:])...))
			}
		}
	}
	return r
}
