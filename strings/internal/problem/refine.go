package problem

// Regular refinement passes languages through equations and relations, by images
// and pre-images. It makes no case split, and is enough to refute most queries
// about sanitisers, with few reasons.

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

const (
	// maxSweeps ends the refinement of cyclic problems, which need not settle.
	maxSweeps = 4
	// maxRefinedStates keeps a refined language from slowing down all later products.
	maxRefinedStates = 200
	// One visit to a constraint may take visitSteps, and stepsPerState more for each state that it starts from.
	visitSteps    = 100_000
	stepsPerState = 500
)

// Language returns the words that w can spell if each occurrence of a variable chooses on its own, and why.
func Language(pool *nfa.Pool, vars []Variable, w Word) (*nfa.NFA, Reasons) {
	var why Reasons
	for _, s := range w {
		if s.IsVar() {
			why = why.Union(vars[s.Var()].Why)
		}
	}
	langs, _ := factors(pool, vars, w)
	return pool.Concat(langs...), why
}

// factors returns the language and the first symbol of each variable and each run of letters in w.
func factors(pool *nfa.Pool, vars []Variable, w Word) (langs []*nfa.NFA, symbols Word) {
	for len(w) > 0 {
		letters := slices.IndexFunc(w, Symbol.IsVar)
		if letters < 0 {
			letters = len(w)
		}
		if letters == 0 {
			langs = append(langs, vars[w[0].Var()].Lang)
		} else {
			langs = append(langs, pool.Word(w[:letters].Eval(nil)))
		}
		symbols = append(symbols, w[0])
		w = w[max(letters, 1):]
	}
	return langs, symbols
}

// Constraints returns the relations, and the equations as relations without a machine.
func (p *Problem) Constraints() []Relation {
	all := slices.Clone(p.Relations)
	for _, e := range p.Equations {
		all = append(all, Relation{Tracks: []Word{e.Left, e.Right}, Why: e.Why})
	}
	return all
}

// Refine narrows the languages of p, which must be the caller's own copy, without
// losing a solution. It reports a refutation if one becomes empty. It uses at most a
// quarter of the steps that are left.
func (p *Problem) Refine(env *Env) (why Reasons, refuted bool) {
	constraints := p.Constraints()
	order, seen := make([]int, len(constraints)), make([][]*nfa.NFA, len(constraints))
	for i := range order {
		order[i] = i
	}
	env.Meter.Try(env.Meter.Left()/4, func() {
		for range maxSweeps {
			for _, i := range order {
				why, refuted = p.refineBy(env.Automata, constraints[i], &seen[i])
				if refuted {
					return
				}
			}
			slices.Reverse(order)
		}
	})
	return why, refuted
}

// refineBy narrows the variables of one constraint, unless its tracks still have the languages in seen.
func (p *Problem) refineBy(pool *nfa.Pool, r Relation, seen *[]*nfa.NFA) (Reasons, bool) {
	langs, why := make([]*nfa.NFA, len(r.Tracks)), r.Why
	for i, track := range r.Tracks {
		lang, because := Language(pool, p.Vars, track)
		langs[i] = lang
		why = why.Union(because)
	}
	if slices.Equal(langs, *seen) {
		return nil, false
	}
	*seen = langs
	states, refuted := 0, false
	for _, lang := range langs {
		states += lang.Size()
	}
	pool.Meter().Try(visitSteps+stepsPerState*int64(states), func() {
		images := r.Images(pool, langs)
		refuted = slices.ContainsFunc(images, (*nfa.NFA).IsEmpty)
		for i, track := range r.Tracks {
			refuted = refuted || images[i] != langs[i] && p.narrow(pool, track, images[i], why)
		}
		*seen = images
	})
	return why, refuted
}

// narrow restricts each variable of w to what it can spell when w is in lang. It reports whether that is nothing.
func (p *Problem) narrow(pool *nfa.Pool, w Word, lang *nfa.NFA, why Reasons) bool {
	if len(w) == 1 && w[0].IsVar() {
		return p.Vars[w[0].Var()].restrict(pool, lang, why)
	}
	if !slices.ContainsFunc(w, Symbol.IsVar) {
		return false
	}
	meter := pool.Meter()
	langs, symbols := factors(pool, p.Vars, w)
	parts := make([]*fst.Automaton, len(langs))
	for i, part := range langs {
		parts[i] = fst.FromNFA(meter, part)
	}
	aligned := fst.Join(meter, fst.Sequence(meter, parts...), 0, fst.FromNFA(meter, lang), 0)
	for i, s := range symbols {
		if s.IsVar() && p.Vars[s.Var()].restrict(pool, aligned.Language(pool, 1+i), why) {
			return true
		}
	}
	return false
}

func (v *Variable) restrict(pool *nfa.Pool, lang *nfa.NFA, why Reasons) (empty bool) {
	small := func(a *nfa.NFA) bool {
		_, single := a.OnlyWord()
		return single || a.Size() <= max(maxRefinedStates, v.Lang.Size())
	}
	if !small(lang) {
		return false
	}
	lang = pool.Intersect(v.Lang, lang)
	if small(lang) && !pool.Subset(v.Lang, lang) {
		v.Lang = lang
		v.Why = v.Why.Union(why)
	}
	return lang.IsEmpty()
}
