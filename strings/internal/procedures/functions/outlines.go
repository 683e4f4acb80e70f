package functions

// Open memberships, and replacements with variables, may be unfolded for ever. When the
// candidate model gets one wrong, this file first looks for a lemma that covers all lengths.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/procedures/outline"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

var (
	ruleInclusion = &theory.Rule{Name: "pattern-inclusion", Why: "one pattern covers the other, whatever their variables stand for"}
	ruleImage     = &theory.Rule{Name: "replace-image", Why: "the result consists of pieces of the text and of copies of the new text"}
)

// imageSteps bound the work on the image of one replacement.
const imageSteps = 200_000

func (k *checker) facts() *outline.Facts {
	var literals []*term.Term
	for _, t := range k.State.Relevant() {
		if op := t.Op(); op == term.OpInRe || op == term.OpContains || op == term.OpEq && t.Arg(0).Sort() == term.String {
			literals = append(literals, k.Signed(t, k.Holds(t)))
		}
	}
	return outline.Gather(k.Rewriter, literals)
}

// refuteByInclusion reports whether it has found a new lemma. It tries once in a final check.
func (k *checker) refuteByInclusion(value func(*term.Term) []rune) bool {
	if k.triedInclusion {
		return false
	}
	k.triedInclusion = true
	clause := k.facts().Refute(value)
	return clause != nil && k.out.Lemma(ruleInclusion, clause)
}

func (k *checker) textOf(w *term.Term) []rune { return k.State.Value(w).Runes() }

// relateOpenMemberships states what open memberships imply together, in a final check that has found no words.
func (k *checker) relateOpenMemberships() {
	news := false
	var open []*term.Term
	for _, t := range k.State.Relevant() {
		if t.Op() != term.OpInRe || k.Regexes.FromTerm(t.Arg(1)) != nil {
			continue
		}
		k.Meter.Tick(len(open))
		for _, earlier := range open {
			if axiom := k.PowersCommute(earlier, t); axiom.Formula != nil {
				news = k.out.Lemma(axiom.Rule, axiom.Formula) || news
			}
		}
		open = append(open, t)
	}
	if !news && len(open) > 0 {
		noText := func(*term.Term) []rune { return nil }
		k.refuteByInclusion(noText)
	}
}

// boundReplacement states what a wrong replacement with variables is like, and reports whether that is news.
func (k *checker) boundReplacement(t *term.Term) (news bool) {
	isEverywhere := t.Op() == term.OpReplaceAll || t.Op() == term.OpReplaceReAll
	if _, isComputed := k.TransductionOf(t); isComputed || !isEverywhere || !slices.Contains(k.State.Relevant(), t) {
		return false
	}
	if t.Sort() == term.String {
		k.Meter.Try(imageSteps, func() { news = k.boundImage(t) })
	}
	if t.Op() == term.OpReplaceAll && !news {
		axiom := k.ReplacedText(t)
		news = k.out.Lemma(axiom.Rule, axiom.Formula)
		k.boundLength(t) // there is no end of such lemmas, so they must not hold up the unfolding
	}
	return news
}

func (k *checker) boundLength(t *term.Term) {
	old, fresh := k.Position(k.Length(t.Arg(1))), k.Position(k.Length(t.Arg(2)))
	if old > 0 && fresh >= 0 {
		axiom := k.ReplacedAtMost(t, int64(old), int64(fresh))
		k.out.Lemma(axiom.Rule, axiom.Formula)
	}
}

func (k *checker) boundImage(t *term.Term) bool {
	facts := k.facts()
	bound, premises := facts.ImageOf(k.Images, t)
	if bound.Accepts(k.State.Value(t).Runes()) {
		return false
	}
	wanted, because := facts.Of(k.Images, t)
	if k.Regexes.Automata().Intersect(bound, k.Regexes.Automaton(wanted)).IsEmpty() {
		return k.out.Lemma(ruleImage, k.Not(k.And(append(premises, because...)...)))
	}
	inImage := k.App(term.OpInRe, t, k.Regexes.Term(k.Store, k.Images.Spell(bound)))
	return k.out.Lemma(ruleImage, k.Implies(k.And(premises...), k.Simplify(inImage)))
}
