package vectors

// Writes of single elements tie no words into a component. So these rows look at all components
// of one depth of nesting, before those get words and again afterwards.

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/theory/term"
)

// Rows holds the vectors of the current final check. Unlike any other procedure it has
// the host, since package cells, which it shares with the plugin for arrays, states its own lemmas.
type Rows struct {
	host    *hosting.Host
	check   *row.Check
	vectors *Vectors // nil if that check has no writes
	plain   map[*row.Problem]bool
}

// NewRows returns the rows for the plugin of host.
func NewRows(host *hosting.Host) *Rows { return &Rows{host: host} }

// Carry is the row that carries reads over writes, before the parts of p have words.
func (r *Rows) Carry(p *row.Problem, out *row.Reply) {
	r.check = p.Check
	r.vectors = nil
	var sorts []term.Sort
	for _, c := range p.Parts {
		if HasWrite(&c.Relevant) && !slices.Contains(sorts, c.Sort) {
			sorts = append(sorts, c.Sort)
		}
	}
	if len(sorts) == 0 {
		return
	}
	r.plain = map[*row.Problem]bool{}
	var anchored, plain []*constraint.Set
	for _, c := range p.Parts {
		switch {
		case !slices.Contains(sorts, c.Sort):
		case !p.HasCalls && IsPlain(&c.Relevant):
			r.plain[c] = true
			plain = append(plain, &c.Relevant)
		default:
			anchored = append(anchored, &c.Relevant)
		}
	}
	r.vectors = New(r.host, p.Reducer, anchored, plain)
	if r.vectors.Refine() && !out.HasNews() {
		out.GiveUp("cannot decide these writes to sequences")
	}
}

// HasWrites reports whether [Rows.Carry] has found any.
func (r *Rows) HasWrites(p *row.Problem) bool { return r.check == p.Check && r.vectors != nil }

// IsPlain reports whether [Rows.Complete] will give a component its words.
func (r *Rows) IsPlain(p *row.Problem) bool { return r.plain[p] }

// Accept is the row for such a component.
func (r *Rows) Accept(p *row.Problem, out *row.Reply) { out.Accept(p) }

// Complete is the row that gives the plain components their words, once the others have theirs.
func (r *Rows) Complete(p *row.Problem, out *row.Reply) {
	isTooLong := func(c *row.Problem) bool { return r.plain[c] && c.Longest() > term.MaxWordLen }
	if slices.ContainsFunc(p.Parts, isTooLong) {
		out.GiveUp("a model would have a sequence of more than 2^26 elements")
		return
	}
	define(p, out, r.vectors.Complete(!p.HasCalls))
	r.vectors = nil
}

// Disentangle is the row that turns writes into word equations, where their families have kept components from getting words.
func (r *Rows) Disentangle(p *row.Problem, out *row.Reply) { define(p, out, r.vectors.Entangled()) }

func define(p *row.Problem, out *row.Reply, writes []*term.Term) {
	for _, write := range writes {
		out.Axiom(write, p.Definition(write, false))
	}
}
