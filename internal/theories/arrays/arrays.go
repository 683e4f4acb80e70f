// Package arrays is the plugin for arrays, with extensionality and constant arrays.
//
// During the search only congruence is at work. The axioms are stated where a finished
// candidate model breaks them: read-over-write by package cells, and extensionality here.
package arrays

import (
	"cmp"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/hint"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/nesting"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

type plugin struct {
	hosting.Passive
	cells.Rewriter
	host   *hosting.Host
	sorts  nesting.Table
	isUsed bool

	differences map[*term.Term]*term.Term // for an equation, the index at which its sides differ if it is false
	model       *model                    // of this final check; nil until it is needed
}

// New returns the plugin for arrays. It must be asked before the plugins whose values hold arrays.
func New(h theory.Host) theory.Plugin {
	host := hosting.Of(h)
	return &plugin{Rewriter: cells.Rewriter{Builder: cells.Builder{Maker: host.Maker()}}, host: host}
}

var (
	_ theory.Rewriter = (*plugin)(nil)
	_ theory.Valuer   = (*plugin)(nil)
	_ theory.Reviewer = (*plugin)(nil)
)

var ruleExtensionality = &theory.Rule{Name: "extensionality", Why: "different arrays differ at some index", Defines: true}

func (p *plugin) Register(t *term.Term, _ sat.Lit) bool {
	p.isUsed = p.isUsed || t.Sort().IsArray()
	switch t.Op() {
	case term.OpSelect, term.OpStore, term.OpConstArray:
		p.host.Equalities().Add(t)
	}
	return false
}

func (p *plugin) FinalCheck() theory.Outcome {
	p.model = nil
	return theory.Accepted
}

func (p *plugin) Owns(sort term.Sort) bool { return sort.IsArray() }

func (p *plugin) ValueOf(t *term.Term) term.Value { return p.candidate().valueOf(t) }

func (p *plugin) candidate() *model {
	if p.model == nil {
		p.model = newModel(p.host, &p.sorts)
	}
	return p.model
}

// Review stops at the first step that has news. A fault may leave a step with nothing new to
// say while a later one has: reads disagree until the arrays that index them are told apart.
func (p *plugin) Review() theory.Outcome {
	if !p.isUsed {
		return theory.Accepted
	}
	progress := p.host.Progress()
	var cause string
	for _, step := range []func() (fault string){p.reviewCells, p.reviewConstants, p.reviewDisequations, p.reviewValues} {
		cause = cmp.Or(step(), cause)
		if p.host.Progress() != progress {
			return theory.Refined
		}
	}
	if cause != "" {
		return p.host.GiveUp(cause)
	}
	return theory.Accepted
}

const (
	faultCells    = "cannot make the reads of an array agree"
	faultEqual    = "cannot make two arrays differ"
	faultCircular = "the value of an array would depend on itself"
)

func (p *plugin) reviewCells() (fault string) {
	for _, family := range p.candidate().families {
		if family.Refine() {
			fault = faultCells
		}
	}
	return fault
}

// reviewDisequations names a difference for the arrays that should differ, and do not by chance.
func (p *plugin) reviewDisequations() (fault string) {
	for _, t := range p.host.Relevant() {
		if t.Op() != term.OpEq || !t.Arg(0).Sort().IsArray() || p.host.Value(t).Bool() {
			continue
		}
		a, b := t.Arg(0), t.Arg(1)
		if p.ValueOf(a).Equal(p.ValueOf(b)) {
			fault = faultEqual
			index := p.difference(t)
			differ := p.Not(p.Same(p.Read(a, index), p.Read(b, index)))
			p.Hints.Name(index, "extensionality", a, b)
			p.host.Define(ruleExtensionality, t, p.Hints.Cite(p.Or(t, differ), hint.Chosen, index))
		}
	}
	return fault
}

func (p *plugin) difference(equation *term.Term) *term.Term {
	if p.differences == nil {
		p.differences = map[*term.Term]*term.Term{}
	}
	if p.differences[equation] == nil {
		p.differences[equation] = p.Fresh("differ", equation.Arg(0).Sort().Index())
	}
	return p.differences[equation]
}

// reviewValues finds fault only if a value was asked for while it was being made, as
// happens when an array of records holds a record with that array in it.
func (p *plugin) reviewValues() (fault string) {
	for _, t := range p.host.Relevant() {
		if t.Sort().IsArray() {
			p.ValueOf(t)
		}
	}
	if p.candidate().isCircular {
		return faultCircular
	}
	return ""
}
