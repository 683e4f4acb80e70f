// Package ematch finds the terms that match patterns up to equality, incrementally
// (de Moura and Bjørner, "Efficient E-matching for SMT solvers").
//
// A [Matcher] is told of new terms, new triggers and merged classes, and follows the
// search through Push and Pop. [Matcher.Run] looks only at the terms for which those
// news can matter (index.go), and runs the code of a trigger on them (code.go, run.go).
// It finds every match, up to equal terms, at least once. A trigger that matches nothing costs nothing.
package ematch

import (
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/internal/undo"
	"github.com/weftsolver/weft/theory/term"
)

// A Matcher belongs to one goroutine.
type Matcher struct {
	*hosting.Maker
	classOf func(*term.Term) int

	heads        map[headKey]*head
	applications paged.Table[*application] // by the ID of the term
	classes      paged.Table[class]

	news news
	trail
	machine
}

// New returns an empty matcher. Two terms are equal if classOf gives both the same small number.
func New(maker *hosting.Maker, classOf func(*term.Term) int) *Matcher {
	return &Matcher{Maker: maker, classOf: classOf, heads: map[headKey]*head{}}
}

// ClassOf returns the number of a term's class.
func (m *Matcher) ClassOf(t *term.Term) int { return m.classOf(t) }

// A Match is valid only until the function that gets it returns.
type Match struct {
	Trigger *Trigger
	Terms   []*term.Term // by variable
	Matched []*term.Term // the applications that it rests on
}

// A trail holds the changes that [Matcher.Pop] undoes.
type trail struct {
	saved   []savedClass
	listed  []*head  // each has got an application
	indexed []*place // each has got a site
	enabled []*Trigger
	levels  []level
}

// A savedClass holds what a class was before. Its lists only grow.
type savedClass struct {
	class         *class
	members, uses int32
	wants, offers labels
}

func (s savedClass) restore() {
	c := s.class
	c.members = c.members[:s.members]
	c.uses = c.uses[:s.uses]
	c.wants = s.wants
	c.offers = s.offers
}

// A level holds the heights of the stacks at which it began.
type level struct {
	saved, listed, indexed, enabled int
	news                            newsMark
}

// Push opens a level.
func (m *Matcher) Push() {
	m.levels = append(m.levels, level{len(m.saved), len(m.listed), len(m.indexed), len(m.enabled), m.news.mark()})
}

// Pop forgets what was added in that many levels. Older news that they have used up count again.
func (m *Matcher) Pop(levels int) {
	back := m.levels[len(m.levels)-levels]
	m.levels = m.levels[:len(m.levels)-levels]
	for i := len(m.saved) - 1; i >= back.saved; i-- {
		m.saved[i].restore()
	}
	for _, h := range m.listed[back.listed:] {
		h.applications = h.applications[:len(h.applications)-1]
	}
	for _, p := range m.indexed[back.indexed:] {
		p.sites = p.sites[:len(p.sites)-1]
	}
	for _, tr := range m.enabled[back.enabled:] {
		for _, p := range tr.patterns {
			p.root.head.patterns = p.root.head.patterns[:len(p.root.head.patterns)-1]
		}
	}
	m.saved = m.saved[:back.saved]
	m.listed = m.listed[:back.listed]
	m.indexed = m.indexed[:back.indexed]
	m.enabled = m.enabled[:back.enabled]
	m.news.restore(back.news)
}

// change returns a class that is about to change.
func (m *Matcher) change(number int) *class {
	c := m.classes.At(number)
	if len(m.levels) > 0 {
		m.saved = append(m.saved, savedClass{c, int32(len(c.members)), int32(len(c.uses)), c.wants, c.offers})
	}
	return c
}

// news is what [Matcher.Run] has to look at.
type news struct {
	terms    undo.Queue[*term.Term]
	triggers undo.Queue[*Trigger]
	meetings undo.Queue[meeting]
}

type newsMark struct{ terms, triggers, meetings undo.Mark }

func (n *news) mark() newsMark { return newsMark{n.terms.Mark(), n.triggers.Mark(), n.meetings.Mark()} }

func (n *news) restore(to newsMark) {
	n.terms.Restore(to.terms)
	n.triggers.Restore(to.triggers)
	n.meetings.Restore(to.meetings)
}

// AddTerm offers an application to the triggers. Its arguments must have been offered before.
func (m *Matcher) AddTerm(t *term.Term) { m.news.terms.Add(t) }

// Enable lets a trigger match, old terms too.
func (m *Matcher) Enable(tr *Trigger) { m.news.triggers.Add(tr) }

// Run reports the matches that the news since its last call have brought about.
func (m *Matcher) Run(found func(Match)) {
	m.found = found
	m.candidates = m.candidates[:0]
	for _, t := range m.news.terms.TakeAll() {
		m.admit(t)
	}
	for _, met := range m.news.meetings.TakeAll() {
		m.follow(met)
	}
	for _, tr := range m.news.triggers.TakeAll() {
		m.index(tr)
	}
	for _, c := range m.candidates {
		m.match(c.pattern, c.application)
	}
	for _, a := range m.climbed {
		a.climbed = a.climbed[:0]
	}
	m.climbed = m.climbed[:0]
}
