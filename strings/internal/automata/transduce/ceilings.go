package transduce

// A call that computes with its letters, or remembers them, has a finite transducer once they are few.
// Its guards may say so, but often only the other constraints do: the input is a word of bytes. So each
// word gets a ceiling for its letters, from memberships, equations and the transducers found so far,
// and the call is compiled for the letters up to the ceilings of its tracks.

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/theory/term"
)

// The numbers of letters that a table may have. Narrow tables are made first, since the ceilings
// that they give may spare the wide ones. A wide one holds all planes but the first, not all letters.
const (
	narrowTable = 1 << 9
	wideTable   = 1 << 17
)

const (
	// tableSteps, about a second, bound the work on one call.
	tableSteps = 1 << 26
	// languageSteps bound the work to find the letters of a language.
	languageSteps = 1 << 18
)

// MaxByte is the lowest ceiling. Each is one less than a power of two, so that few automata are made.
const MaxByte = 0xff

// A ceiling is a letter that no letter of a word exceeds, with the literals that say so.
type ceiling struct {
	letter rune
	why    []sat.Lit
}

func roundUp(letter rune) rune {
	return min(charset.Max, rune(1)<<bits.Len32(uint32(letter|MaxByte))-1)
}

type survey struct {
	*Compiler
	set      *constraint.Set
	ceilings map[*term.Term]ceiling
	changed  bool
}

// Tabulate gives a table to each call of the set that has one, unless [Compiler.Predicate] decides it.
func (c *Compiler) Tabulate(set *constraint.Set) {
	if !c.wantsTables(set) {
		return
	}
	s := survey{Compiler: c, set: set, ceilings: map[*term.Term]ceiling{}}
	for _, m := range set.Memberships {
		s.lower(m.Word, ceiling{c.largestLetter(m.Language), []sat.Lit{m.Lit}})
	}
	for _, width := range []rune{narrowTable, wideTable} {
		for s.propagate(); s.addTable(width); {
			s.propagate()
		}
	}
}

// wantsTables leaves a set with parameters alone: the procedures for those need all calls in one form.
func (c *Compiler) wantsTables(set *constraint.Set) bool {
	return set.Sort == term.String && slices.ContainsFunc(set.Calls, c.lacksAutomaton) && !slices.ContainsFunc(set.Calls, c.hasParameters)
}

// WantingBytes returns the calls that [Compiler.Tabulate] has left without a table, but would not if their tracks were bytes.
func (c *Compiler) WantingBytes(set *constraint.Set) (calls []constraint.Call) {
	if !c.wantsTables(set) {
		return nil
	}
	for _, call := range set.Calls {
		blank, tracks := c.withoutTracks(call.App)
		ceilings := slices.Repeat([]rune{MaxByte}, len(tracks))
		if c.lacksAutomaton(call) && c.table(blank, call.Lit.Positive(), ceilings, narrowTable) != nil {
			calls = append(calls, call)
		}
	}
	return calls
}

func (c *Compiler) lacksAutomaton(call constraint.Call) bool {
	a, _ := c.Automaton(call)
	return a == nil
}

func (c *Compiler) hasParameters(call constraint.Call) bool {
	blank, tracks := c.withoutTracks(call.App)
	return len(tracks) == 0 || !c.hasConstantGuards(blank)
}

// Automaton returns the table of a call, or else what [Compiler.Predicate] does.
func (c *Compiler) Automaton(call constraint.Call) (a *fst.Automaton, tracks []*term.Term) {
	if call.Table == nil {
		return c.Predicate(call.App, call.Lit.Positive())
	}
	_, tracks = c.withoutTracks(call.App)
	return call.Table, tracks
}

func (c *Compiler) largestLetter(language *regex.Regex) rune {
	largest, known := c.largest[language]
	if !known {
		largest = charset.Max
		c.meter.Try(languageSteps, func() {
			letters := c.regexes.Automaton(language).Letters()
			largest = 0
			if len(letters) > 0 {
				largest = letters[len(letters)-1].Hi
			}
		})
		c.largest[language] = largest
	}
	return largest
}

func (s *survey) of(w *term.Term) ceiling {
	if w.IsConst() {
		s.meter.Tick(1 + len(w.Runes())/8)
		largest := rune(0)
		for _, letter := range w.Runes() {
			largest = max(largest, letter)
		}
		return ceiling{letter: roundUp(largest)}
	}
	if known, ok := s.ceilings[w]; ok {
		return known
	}
	return ceiling{letter: charset.Max}
}

// lower gives a word a ceiling, unless it has one as low. The ceiling may rest on further literals.
func (s *survey) lower(w *term.Term, to ceiling, also ...sat.Lit) {
	s.meter.Tick(8 + len(to.why))
	letter := roundUp(to.letter)
	if w.IsConst() || letter >= s.of(w).letter {
		return
	}
	why := slices.Concat(to.why, also)
	slices.Sort(why)
	s.ceilings[w] = ceiling{letter, slices.Compact(why)}
	s.changed = true
}

func (s *survey) propagate() {
	for s.changed = true; s.changed; {
		s.changed = false
		for _, w := range s.set.Words {
			s.throughWord(w)
		}
		for _, e := range s.set.Equations {
			s.lower(e.A, s.of(e.B), e.Lit)
			s.lower(e.B, s.of(e.A), e.Lit)
		}
		for _, call := range s.set.Calls {
			if a, tracks := s.Automaton(call); a != nil {
				s.throughAutomaton(a, tracks, append([]sat.Lit{call.Lit}, call.Given...))
			}
		}
	}
}

func (s *survey) throughWord(w *term.Term) {
	switch {
	case w.Op() == term.OpConcat:
		var whole ceiling
		for _, part := range w.Args() {
			s.lower(part, s.of(w))
			own := s.of(part)
			whole = ceiling{max(whole.letter, own.letter), append(whole.why, own.why...)}
		}
		s.lower(w, whole)
	case w.Op() == term.OpSubstr, w.Op() == term.OpRev:
		s.lower(w, s.of(w.Arg(0)))
	case constraint.IsTransduction(w):
		if a := s.Function(w); a != nil {
			s.throughAutomaton(a, []*term.Term{w.Arg(0), w}, nil)
		}
	}
}

// throughAutomaton lowers the ceiling of each track to what the edges allow under those of the others.
func (s *survey) throughAutomaton(a *fst.Automaton, tracks []*term.Term, why []sat.Lit) {
	ceilings, reasons := s.ofTracks(tracks)
	largest := make([]rune, len(tracks))
	for _, l := range a.Labels() {
		s.meter.Tick(4 * len(tracks))
		l = below(l, ceilings)
		if l == nil {
			continue
		}
		for _, tape := range l.Tapes() {
			_, hi := l.Range(tape)
			largest[tape] = max(largest[tape], hi)
		}
	}
	for tape, track := range tracks {
		s.lower(track, ceiling{largest[tape], reasons}, why...)
	}
}

func (s *survey) ofTracks(tracks []*term.Term) (ceilings []rune, why []sat.Lit) {
	for _, track := range tracks {
		own := s.of(track)
		ceilings = append(ceilings, own.letter)
		why = append(why, own.why...)
	}
	return ceilings, why
}

// below returns the part of a label whose letters keep to a ceiling for each tape, or nil.
func below(l *fst.Label, ceilings []rune) *fst.Label {
	if l == nil || ceilings == nil {
		return l
	}
	for _, tape := range l.Tapes() {
		l = l.AtMost(tape, fst.Zero, ceilings[tape])
	}
	return l
}

// addTable gives a table to the first call that lacks one and can get one. It reports whether there was such a call.
func (s *survey) addTable(width rune) bool {
	for i, call := range s.set.Calls {
		if !s.lacksAutomaton(call) {
			continue
		}
		blank, tracks := s.withoutTracks(call.App)
		ceilings, why := s.ofTracks(tracks)
		if a := s.table(blank, call.Lit.Positive(), ceilings, width); a != nil {
			s.set.Calls[i].Table = a
			s.set.Calls[i].Given = why
			return true
		}
	}
	return false
}

// A tableKey names a call and the letters that its table is for.
type tableKey struct {
	shape
	ceilings string
	width    rune
}

// table returns an automaton that agrees with a call, or its negation, on all words that keep to the ceilings; or nil.
func (c *Compiler) table(blank *term.Term, positive bool, ceilings []rune, width rune) *fst.Automaton {
	key := tableKey{shape{blank, positive}, fmt.Sprint(ceilings), width}
	a, known := c.tables[key]
	if known {
		return a
	}
	c.meter.Try(tableSteps, func() {
		if positive {
			a = c.definition(blank, scope{ceilings: ceilings, width: width})
		} else if plain := c.table(blank, true, ceilings, width); plain != nil {
			a = c.complement(plain)
		}
	})
	c.tables[key] = a
	return a
}
