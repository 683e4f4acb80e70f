package nielsen

// Words are read back from a run, last event first.

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/theory/term"
)

// A rope grows at both ends in time linear in what is added.
type rope struct{ reversedFront, back []rune }

type ropes []rope

func (rs ropes) appendText(text []rune, w problem.Word) []rune {
	for _, symbol := range w {
		if !symbol.IsVar() {
			text = append(text, rune(symbol))
			continue
		}
		r, start := rs[symbol.Var()], len(text)
		text = append(text, r.reversedFront...)
		slices.Reverse(text[start:])
		text = append(text, r.back...)
	}
	return text
}

func (rs ropes) length(w problem.Word) (n int) {
	for _, symbol := range w {
		if symbol.IsVar() {
			n += len(rs[symbol.Var()].reversedFront) + len(rs[symbol.Var()].back)
		} else {
			n++
		}
	}
	return n
}

// undo gives the variable of a definition or a peeling step the value that it had before.
func (s *solver) undo(rs ropes, st step) {
	r, n := &rs[st.v], rs.length(st.word)
	if n+len(r.reversedFront)+len(r.back) > term.MaxWordLen {
		s.Meter.Abandon()
	}
	s.Meter.Tick(1 + len(st.word) + n/4)
	if st.kind != peelPrefix {
		r.back = rs.appendText(r.back, st.word)
		return
	}
	start := len(r.reversedFront)
	r.reversedFront = rs.appendText(r.reversedFront, st.word)
	slices.Reverse(r.reversedFront[start:])
}

// valueOf returns the value of one of an event's counts in the run's last model.
func (s *solver) valueOf(r *run, e event, c count) int64 {
	if e.model != r.model {
		return r.model.Int(c.expr)
	}
	n, ok := c.value.Int64()
	if !ok {
		s.Meter.Abandon()
	}
	return n
}

// words returns the solution of a run that has gone through all parts.
func (s *solver) words(r *run) [][]rune {
	rs := make(ropes, len(s.p.Vars))
	for e := range r.events.all {
		switch {
		case e.lap != nil:
			for range s.valueOf(r, e, e.length) / s.valueOf(r, e, e.period) {
				for _, st := range slices.Backward(e.lap) {
					s.undo(rs, st)
				}
			}
		case e.kind == release:
			rs[e.v].back = s.pick(r, e)
		default:
			s.undo(rs, e.step)
		}
	}
	words := make([][]rune, len(rs))
	for v := range words {
		words[v] = rs.appendText(nil, problem.Word{problem.Var(v).Symbol()})
	}
	return words
}

// pick returns a word for a released variable.
func (s *solver) pick(r *run, e event) []rune {
	if code := r.codeOf(e.v); code != nil {
		return []rune{rune(r.model.Of(code))}
	}
	if !e.counted {
		return e.lang.ShortestWord()
	}
	word, _ := s.Automata.WordOfLength(e.lang, s.valueOf(r, e, e.length))
	return word
}

func (r *run) codeOf(v problem.Var) *term.Term {
	if r.codes == nil {
		return nil
	}
	return r.codes[v]
}

// requireCodes ties each code to where its letter comes from, as far as the run
// has got. Languages are split at states, so of the pieces of a one-letter
// variable, one is a letter or has only one-letter words, and the rest are empty.
func (s *solver) requireCodes(r *run) {
	if !slices.ContainsFunc(s.p.Vars, func(v problem.Variable) bool { return v.Code != nil }) {
		return
	}
	sources := make([]*step, len(s.p.Vars)) // a release, or a step whose word is the letter
	for e := range r.events.all {
		s.Meter.Tick(4 + len(e.word))
		if e.kind == release && e.lang.MinLen() > 0 {
			sources[e.v] = &e.step
		}
		for i, symbol := range e.word {
			if !symbol.IsVar() {
				sources[e.v] = &step{word: e.word[i:]}
			} else if source := sources[symbol.Var()]; source != nil {
				sources[e.v] = source
			}
		}
	}
	r.codes, r.witnessed = make([]*term.Term, len(s.p.Vars)), false
	for i, v := range s.p.Vars {
		switch source := sources[i]; {
		case v.Code == nil || source == nil:
		case source.kind != release:
			s.require(r, s.Build.Equal(linear.Of(v.Code), linear.Int(int64(source.word[0]))), false)
		case r.codes[source.v] != nil:
			s.require(r, s.Build.Eq(v.Code, r.codes[source.v]), false)
		default:
			r.codes[source.v] = v.Code
			s.require(r, problem.InSet(s.Env, linear.Of(v.Code), source.lang.Letters()), false)
		}
	}
}
