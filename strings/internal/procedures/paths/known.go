package paths

// This file says what the facts, and the conditions of a branch, tell of a single word.

import (
	"cmp"
	"slices"

	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/terms/premise"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory/term"
)

const (
	// maxStates is the size beyond which an automaton gives way to one that accepts more.
	maxStates = 400
	// compileSteps bounds the work on the automaton of one expression of the query.
	compileSteps = 200_000
	// maxSpelling bounds the size of the expression in a new atom.
	maxSpelling = 20_000
)

// knowledge is what some facts say of single words, and the translation between automata and formulas.
type knowledge struct {
	rewriter     *rewrite.Rewriter
	pool         *nfa.Pool
	reader       premise.Reader
	guards       *guards
	restrictions map[*term.Term][]restriction
	automata     map[*regex.Regex]*nfa.NFA
	spellings    map[*nfa.NFA]*regex.Regex
}

// A restriction is a part of a fact that puts a word in a language whenever its guards hold.
type restriction struct {
	language *regex.Regex
	guards   []*term.Term
	fact     *term.Term
}

func gather(view *row.View, facts []*term.Term) *knowledge {
	k := &knowledge{
		rewriter:     view.Rewriter,
		pool:         view.Regexes.Automata(),
		reader:       premise.Reader{Regexes: view.Regexes},
		guards:       newGuards(view, facts),
		restrictions: map[*term.Term][]restriction{},
		automata:     map[*regex.Regex]*nfa.NFA{},
		spellings:    map[*nfa.NFA]*regex.Regex{},
	}
	for _, fact := range facts {
		k.noteRestrictions(fact, fact, nil, maxNesting)
	}
	return k
}

// noteRestrictions takes note of what f, a part of a fact that holds under the guards, says of single words.
func (k *knowledge) noteRestrictions(fact, f *term.Term, guards []*term.Term, depth int) {
	r := k.rewriter
	r.Meter.Tick(4)
	if word, language := k.membershipIn(f); word != nil {
		k.restrictions[word] = append(k.restrictions[word], restriction{language, guards, fact})
		return
	}
	atom, isPositive := formula.Atom(f)
	op := atom.Op()
	hasTooManyGuards := isBranching(f) && len(guards)+len(atom.Args()) > maxConditions
	if depth == 0 || !isJunction(op) || hasTooManyGuards {
		return
	}
	for i, arg := range atom.Args() {
		further := slices.Clip(guards)
		switch {
		case op == term.OpIte && i == 0:
			continue
		case op == term.OpIte:
			further = append(further, r.Signed(atom.Arg(0), i == 1))
		case isBranching(f):
			for _, other := range slices.Concat(atom.Args()[:i], atom.Args()[i+1:]) {
				further = append(further, r.Signed(other, !isPositive))
			}
		}
		k.noteRestrictions(fact, r.Signed(arg, isPositive), further, depth/2)
	}
}

// membershipIn reads a formula as one that holds exactly if a word is in a language, or returns nil.
func (k *knowledge) membershipIn(f *term.Term) (*term.Term, *regex.Regex) {
	if fact, ok := k.reader.Fact(f); ok {
		return fact.Word, fact.Language
	}
	atom, isPositive := formula.Atom(f)
	if atom.Op() != term.OpEq && atom.Op() != term.OpLe || atom.Arg(0).Op() != term.OpToCode {
		return nil, nil
	}
	code, isConstant := linear.Of(atom.Arg(1)).Int64()
	if !isConstant || code < 0 || code >= charset.Max {
		return nil, nil
	}
	p := k.rewriter.Regexes
	language := p.Letter(rune(code))
	if atom.Op() == term.OpLe {
		language = k.rewriter.CodesUpTo(num.Int(code))
	}
	if !isPositive {
		language = p.Comp(language)
	}
	return atom.Arg(0).Arg(0), language
}

// known returns a language that holds a word on a branch with the given conditions, and adds the facts used to why.
// It does not look at the step of the word.
func (k *knowledge) known(word *term.Term, when []*term.Term, why *grounds) *nfa.NFA {
	language := k.byOperator(word, when, why)
	for _, r := range k.restrictions[word] {
		k.rewriter.Meter.Tick(2)
		if constraint.All(r.guards, func(guard *term.Term) bool { return k.guards.follows(guard, when, why) }) {
			language = k.pool.Intersect(language, k.automaton(r.language))
			why.facts = append(why.facts, r.fact)
		}
	}
	for _, condition := range conjuncts(when) {
		if subject, stated := k.membershipIn(condition); subject == word {
			language = k.pool.Intersect(language, k.automaton(stated))
		}
	}
	return language
}

func conjuncts(formulas []*term.Term) (parts []*term.Term) {
	for _, f := range formulas {
		if f.Op() == term.OpAnd {
			parts = append(parts, f.Args()...)
		} else {
			parts = append(parts, f)
		}
	}
	return parts
}

// byOperator returns what the operator of a word says of it.
func (k *knowledge) byOperator(word *term.Term, when []*term.Term, why *grounds) *nfa.NFA {
	r := k.rewriter
	switch word.Op() {
	case term.OpConst:
		return k.pool.Word(word.Runes())
	case term.OpIte: // the conditions of the branch may decide that of the word
		for i, value := range word.Args()[1:] {
			if len(when) > 0 && k.guards.follows(r.Signed(word.Arg(0), i == 0), conjuncts(when), why) {
				return k.byOperator(value, when, why)
			}
		}
	case term.OpFromCode:
		return k.automaton(r.Regexes.Loop(r.Regexes.Any, 0, 1))
	case term.OpFromInt:
		if k.guards.follows(r.Simplify(r.Le(linear.Int(0), linear.Of(word.Arg(0)))), when, why) {
			return k.automaton(r.Numerals())
		}
		return k.automaton(r.Regexes.Star(r.Digit()))
	}
	return k.pool.All()
}

// automaton returns one for a language, or for all words if that is too costly.
func (k *knowledge) automaton(language *regex.Regex) *nfa.NFA {
	if a := k.automata[language]; a != nil {
		return a
	}
	a := k.pool.All()
	k.rewriter.Meter.Try(compileSteps, func() {
		if exact := k.rewriter.Regexes.Automaton(language); exact.Size() <= maxStates {
			a = exact
			k.spellings[a] = cmp.Or(k.spellings[a], language) // lemmas then use the query's own atoms
		}
	})
	k.automata[language] = a
	return a
}

// in returns the formula that a word is in a language. It abandons the work if that has no short expression.
func (k *knowledge) in(word *term.Term, language *nfa.NFA) *term.Term {
	if word.IsConst() {
		return k.rewriter.Bool(language.Accepts(word.Runes()))
	}
	if k.spellings[language] == nil {
		k.spellings[language] = k.rewriter.Regexes.FromAutomaton(language, maxSpelling)
	}
	if k.spellings[language] == nil {
		k.rewriter.Meter.Abandon()
	}
	return k.rewriter.Member(word, k.spellings[language])
}
