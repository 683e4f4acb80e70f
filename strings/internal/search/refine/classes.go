// Package refine reasons about strings while the search runs. It keeps a regular
// language for each class of the equality engine, and refines that language with
// every membership, constant and concatenation in the class. An empty language
// is a conflict; a smaller one may settle other atoms, and bounds a length.
//
// Everything here is cheap and may be skipped: the final check is what decides.
package refine

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/image"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// A member is a string. The fields of its class count only at the root.
type member struct {
	term     *term.Term
	parts    []*member // of a concatenation
	users    []*member // the concatenations that hold it
	atoms    []*atom
	measured bool  // arithmetic knows its length
	spelled  *fact // of a constant
	class
	visits int32 // in the current propagation
	dirty  bool
}

type class struct {
	stated   []*fact // the memberships
	facts    []*fact // all that language rests on
	language *regex.Regex
	informed int // how many members' users know of it
}

// An atom says that a word lies in a language, or equals a constant.
type atom struct {
	lit      sat.Lit
	word     *member
	language *regex.Regex // of an equation: nil until it is needed
	constant *term.Term
	bounded  [2]bool // by sign: arithmetic has been told its length bounds
}

type change struct {
	root   *member
	before class
}

// Classes is the state of the refinement.
type Classes struct {
	*reduce.Reducer
	host        *hosting.Host
	images      *image.Engine
	equalities  theory.Equalities
	members     map[*term.Term]*member
	memberships map[sat.Var]*atom
	trail       []change
	levels      []int
	dirty       []*member
	hard        map[*regex.Regex]bool
	quota       *schedule.Quota
}

// New returns the classes for the plugin of host.
func New(host *hosting.Host, reducer *reduce.Reducer, images *image.Engine) *Classes {
	return &Classes{
		Reducer: reducer, host: host, images: images, equalities: host.Equalities(), quota: schedule.NewQuota(host.Meter()),
		members: map[*term.Term]*member{}, memberships: map[sat.Var]*atom{}, hard: map[*regex.Regex]bool{},
	}
}

func (c *Classes) member(t *term.Term) *member {
	m := c.members[t]
	if m != nil {
		return m
	}
	m = &member{term: t}
	c.members[t] = m
	switch {
	case t.Op() == term.OpConcat:
		c.depend(m, t.Args())
	case constraint.IsTransduction(t):
		c.depend(m, t.Args()[:1])
	}
	return m
}

func (c *Classes) depend(m *member, args []*term.Term) {
	for _, arg := range args {
		part := c.member(arg)
		m.parts = append(m.parts, part)
		part.users = append(part.users, m)
	}
	c.touch(m)
}

// Register takes note of a term, and reports whether it is a membership that the classes follow.
func (c *Classes) Register(t *term.Term, lit sat.Lit) bool {
	if len(t.Args()) == 0 || t.Arg(0).Sort() != term.String {
		return false
	}
	switch t.Op() {
	case term.OpLen:
		c.member(t.Arg(0)).measured = true
	case term.OpEq:
		word := c.member(t.Arg(0))
		if other := c.member(t.Arg(1)); isSpelled(other.term) {
			word.atoms = append(word.atoms, &atom{lit: lit, word: word, constant: other.term})
		}
	case term.OpInRe:
		if language := c.Regexes.FromTerm(t.Arg(1)); language != nil {
			a := &atom{lit: lit, word: c.member(t.Arg(0)), language: language}
			a.word.atoms = append(a.word.atoms, a)
			c.memberships[lit.Var()] = a
			return true
		}
	}
	return false
}

func (c *Classes) root(m *member) *member {
	if root := c.equalities.Root(m.term); root != m.term {
		return c.member(root)
	}
	return m
}

// touch has the class of m refined again.
func (c *Classes) touch(m *member) {
	if root := c.root(m); !root.dirty {
		root.dirty = true
		c.dirty = append(c.dirty, root)
	}
}

func (c *Classes) save(root *member) { c.trail = append(c.trail, change{root, root.class}) }

// Assign takes note of a true literal.
func (c *Classes) Assign(lit sat.Lit) {
	a := c.memberships[lit.Var()]
	if a == nil {
		return
	}
	f := &fact{at: a.word, language: a.language, lit: lit, stated: true}
	if !lit.Positive() {
		f.language = c.Regexes.Comp(a.language)
	}
	root := c.root(a.word)
	c.save(root)
	root.stated = append(root.stated, f)
	c.touch(root)
	if told := &a.bounded[lit&1]; !*told && (a.word.measured || a.word.term.Op() == term.OpConcat) {
		*told = true
		axiom := c.LengthBounds(a.word.term, f.language)
		c.host.Lemma(axiom.Rule, axiom.Formula, lit)
	}
}

// Merged takes note that two classes of strings have become one.
func (c *Classes) Merged(kept, absorbed *term.Term) {
	root := c.member(kept)
	c.save(root)
	root.stated = append(root.stated, c.member(absorbed).stated...)
	c.touch(root)
}

// Push opens a level.
func (c *Classes) Push() { c.levels = append(c.levels, len(c.trail)) }

// Pop undoes levels.
func (c *Classes) Pop(levels int) {
	keep := c.levels[len(c.levels)-levels]
	for i := len(c.trail) - 1; i >= keep; i-- {
		c.trail[i].root.class = c.trail[i].before
	}
	c.trail = c.trail[:keep]
	c.levels = c.levels[:len(c.levels)-levels]
}
