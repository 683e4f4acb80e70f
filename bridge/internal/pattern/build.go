package pattern

import (
	"slices"

	"github.com/weftsolver/weft/theory/term"
)

// A translator builds regular expressions, and keeps the trivial ones out of the others.
type translator struct {
	store              *term.Store
	alphabet           Alphabet
	none, epsilon, all *term.Term
	encodings          map[string]*term.Term // by class
}

func newTranslator(alphabet Alphabet) *translator {
	s := term.NewStore()
	t := &translator{store: s, alphabet: alphabet, none: s.App(term.OpReNone), all: s.App(term.OpReAll), encodings: map[string]*term.Term{}}
	t.epsilon = t.word()
	return t
}

func (t *translator) word(codes ...rune) *term.Term {
	return t.store.App(term.OpToRe, t.store.Str(codes))
}

// letters returns the words of one letter from a class.
func (t *translator) letters(c class) *term.Term {
	parts := make([]*term.Term, len(c))
	for i, s := range c {
		parts[i] = t.word(s.lo)
		if s.lo < s.hi {
			parts[i] = t.store.App(term.OpReRange, t.store.Str([]rune{s.lo}), t.store.Str([]rune{s.hi}))
		}
	}
	return t.union(parts...)
}

func (t *translator) union(parts ...*term.Term) *term.Term {
	parts = slices.Compact(slices.DeleteFunc(parts, func(p *term.Term) bool { return p == t.none }))
	switch {
	case len(parts) == 0:
		return t.none
	case slices.Contains(parts, t.all):
		return t.all
	}
	return t.store.App(term.OpReUnion, parts...)
}

func (t *translator) concat(parts ...*term.Term) *term.Term {
	parts = slices.DeleteFunc(parts, func(p *term.Term) bool { return p == t.epsilon })
	switch {
	case len(parts) == 0:
		return t.epsilon
	case slices.Contains(parts, t.none):
		return t.none
	}
	return t.store.App(term.OpReConcat, parts...)
}

func (t *translator) loop(body *term.Term, least, most int) *term.Term {
	switch s := t.store; {
	case body == t.epsilon || body == t.none && least == 0:
		return t.epsilon
	case most != unbounded:
		return s.App(term.OpReLoop, body, s.Int(int64(least)), s.Int(int64(most)))
	case least == 0:
		return s.App(term.OpReStar, body)
	default:
		return s.App(term.OpReLoop, body, s.Int(int64(least)))
	}
}
