package languages

import (
	"slices"

	"github.com/weftsolver/weft/internal/certify"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

// A Prover finds its proofs with the solver's own rewriter and expressions.
type Prover struct {
	*certify.Prover
	rewriter *rewrite.Rewriter
	regexes  *regex.Pool
	anyWord  *term.Term // a variable of which the rewriter knows nothing
}

// New returns a prover for the plugin that has the rewriter.
func New(p *certify.Prover, rewriter *rewrite.Rewriter) *Prover {
	return &Prover{Prover: p, rewriter: rewriter, regexes: rewriter.Regexes, anyWord: p.Store.Var("word", term.String)}
}

func (p *Prover) member(word, language *term.Term) *term.Term {
	return p.App(term.OpInRe, word, language)
}

func (p *Prover) spell(language *regex.Regex) *term.Term { return p.regexes.Term(p.Store, language) }

// subject returns the string that an atom compares with constants, or nil if it is not of that kind.
func (p *Prover) subject(atom *term.Term) *term.Term {
	if len(atom.Args()) != 2 {
		return nil
	}
	x, y := atom.Arg(0), atom.Arg(1)
	switch atom.Op() {
	case term.OpInRe:
		if p.regexes.FromTerm(y) != nil {
			return x
		}
	case term.OpEq, term.OpLe, term.OpLexLt, term.OpContains, term.OpPrefixOf, term.OpSuffixOf:
		if x.IsConst() {
			x, y = y, x
		}
		if x.Op() == term.OpLen || x.Op() == term.OpToCode || x.Op() == term.OpToInt {
			x = x.Arg(0)
		}
		if y.IsConst() && !x.IsConst() && x.Sort() == term.String {
			return x
		}
	}
	return nil
}

// core returns a string without the reversals and the constants around it.
func (p *Prover) core(word *term.Term) *term.Term {
	parts := word.Args()
	switch last := len(parts) - 1; {
	case word.Op() == term.OpRev:
		return p.core(parts[0])
	case word.Op() != term.OpConcat:
		return word
	case parts[0].IsConst():
		return p.core(p.App(term.OpConcat, parts[1:]...))
	case parts[last].IsConst():
		return p.core(p.App(term.OpConcat, parts[:last]...))
	}
	return word
}

// atoms returns those of the formulas, each once.
func (p *Prover) atoms(formulas ...*term.Term) (atoms []*term.Term) {
	seen := map[*term.Term]bool{}
	for pending := slices.Clone(formulas); len(pending) > 0; pending = pending[1:] {
		p.Tick(2)
		atom, _ := formula.Atom(pending[0])
		switch {
		case seen[atom]:
		case premise.IsConnective(atom):
			pending = append(pending, atom.Args()...)
		default:
			atoms = append(atoms, atom)
		}
		seen[atom] = true
	}
	return atoms
}

// aboutOneWord is [Clause] for the word of the first atom that has one.
func (p *Prover) aboutOneWord(literals []*term.Term) *certify.Fact {
	for _, atom := range p.atoms(literals...) {
		if word := p.subject(atom); word != nil {
			return Clause(p.Prover, word, literals...)
		}
	}
	var counted *term.Term // of a membership that stands in a sum
	term.Walk(func(t *term.Term) {
		p.Tick(1)
		if t.Op() == term.OpInRe {
			counted = t.Arg(0)
		}
	}, literals...)
	if counted == nil {
		return nil
	}
	return Clause(p.Prover, counted, literals...)
}
