package elab

// This file reads z3's characters, and seq.nth on a string. That gives a character
// in z3 and its code in cvc5. Here it is the code, and turns into a character where one is wanted.

import (
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// characterBits is the width of a character as a bit-vector.
const characterBits = 18

func characterOperator(name []byte) derivation {
	switch string(name) {
	case "char.to_int":
		return func(e *Env, c *call) *term.Term { return e.codes(c, 1)[0] }
	case "char.<=":
		return func(e *Env, c *call) *term.Term { return e.store.App(term.OpLe, e.codes(c, 2)...) }
	case "char.is_digit":
		return func(e *Env, c *call) *term.Term { return e.between('0', e.codes(c, 1)[0], '9') }
	case "char.to_bv":
		return func(e *Env, c *call) *term.Term {
			return e.store.App(term.OpBVFromInt, e.codes(c, 1)[0], e.store.Int(characterBits))
		}
	case "char.from_bv":
		return func(e *Env, c *call) *term.Term {
			c.wantCount(1)
			c.wantSort(0, term.BitVec(characterBits))
			return e.characterOf(e.store.App(term.OpBVToNat, c.args[0]))
		}
	}
	return nil
}

// codes returns those of the n arguments of c.
func (e *Env) codes(c *call, n int) []*term.Term {
	c.wantCount(n)
	codes := make([]*term.Term, n)
	for i := range codes {
		codes[i] = e.store.Field(characterConstructor(), 0, e.argument(c, i, term.Character()))
	}
	return codes
}

func characterConstructor() *term.Constructor { return term.Character().Constructors()[0] }

func isCharacter(t *term.Term) bool { return t.Sort().IsDatatype() && t.Sort() == term.Character() }

func (e *Env) between(least int64, n *term.Term, most int64) *term.Term {
	s := e.store
	return s.App(term.OpAnd, s.App(term.OpLe, s.Int(least), n), s.App(term.OpLe, n, s.Int(most)))
}

// characterOf returns the character with the given code, or the first if that is out of range.
func (e *Env) characterOf(code *term.Term) *term.Term {
	s := e.store
	return s.Construct(characterConstructor(), s.App(term.OpIte, e.between(0, code, term.MaxChar), code, s.Int(0)))
}

// numberedCharacter reads the rest of (_ Char 97).
func (e *Env) numberedCharacter() *term.Term {
	offset := e.c.Offset
	index := e.index()
	if code, fits := index.Int64(); !fits || code > term.MaxChar {
		syntax.Fail(offset, "the code of a character is at most %d", term.MaxChar)
	}
	e.c.Close()
	return e.store.Construct(characterConstructor(), index)
}

// nth leaves the result open where the index is outside a string, as it is for a sequence.
func (e *Env) nth(c *call) *term.Term {
	c.wantCount(2)
	if c.args[0].Sort() != term.String {
		return e.app(c, term.OpNth, c.args...)
	}
	if e.outsideString == nil {
		e.outsideString = &term.Func{Name: "nth-outside", Domain: []term.Sort{term.String, term.Int}, Range: term.Int}
	}
	s := e.store
	code := s.App(term.OpToCode, e.app(c, term.OpAt, c.args...))
	return s.App(term.OpIte, s.App(term.OpLe, s.Int(0), code), code, s.Apply(e.outsideString, c.args...))
}

// isLetterOfString reports whether t is seq.nth on a string.
func (e *Env) isLetterOfString(t *term.Term) bool {
	return t.Op() == term.OpIte && t.Arg(2).Op() == term.OpApply && t.Arg(2).Func() == e.outsideString
}

// asCharacter converts seq.nth on a string, and leaves all else.
func (e *Env) asCharacter(t *term.Term) *term.Term {
	if !e.isLetterOfString(t) {
		return t
	}
	s := e.store
	outside := e.characterOf(t.Arg(2)).Arg(0)
	return s.Construct(characterConstructor(), s.App(term.OpIte, t.Arg(0), t.Arg(1), outside))
}

// unit makes a string of a character, since a string is a sequence of them in z3.
func (e *Env) unit(c *call) *term.Term {
	c.wantCount(1)
	if isCharacter(e.asCharacter(c.args[0])) {
		return e.store.App(term.OpFromCode, e.codes(c, 1)[0])
	}
	return e.app(c, term.OpUnit, c.args...)
}
