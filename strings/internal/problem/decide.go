package problem

import (
	"slices"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/theory/term"
)

// Decide runs a procedure and checks the words that it finds. It first leaves
// the disequations out, and splits one only if the words violate it.
func Decide(env *Env, p *Problem, procedure Procedure) Result {
	env.Meter.Tick(4 * (len(p.Vars) + len(p.Equations) + len(p.Disequations)))
	relaxed := *p
	relaxed.Disequations = nil
	relaxed.Unsplit = p.Disequations
	result := procedure(env, &relaxed)
	if result.Verdict != sat.Sat {
		result.Why = result.Why.Union(p.Always)
		return result
	}
	if !relaxed.Holds(env, result.Words) {
		return Result{}
	}
	violated := slices.IndexFunc(p.Disequations, func(e Equation) bool { return e.holds(result.Words) })
	if violated < 0 {
		return result
	}
	outcome := Refuted(nil)
	for _, branch := range p.splitDisequation(env, violated) {
		switch r := Decide(env, branch, procedure); r.Verdict {
		case sat.Sat:
			return r
		case sat.Unsat:
			outcome.Why = outcome.Why.Union(r.Why)
		default:
			outcome.Verdict = sat.Unknown
		}
	}
	return outcome
}

func (e Equation) holds(words [][]rune) bool {
	return slices.Equal(e.Left.Eval(words), e.Right.Eval(words))
}

// splitDisequation returns two cases: the lengths differ, or the letters at one position do.
func (p *Problem) splitDisequation(env *Env, i int) [2]*Problem {
	b, e := env.Build, p.Disequations[i]
	lengths := p.Clone()
	lengths.Disequations = slices.Delete(lengths.Disequations, i, i+1)
	lengths.Always = p.Always.Union(e.Why)
	letters := lengths.Clone()
	lengths.Side = append(lengths.Side, b.Not(b.Equal(lengths.Length(b.Store, e.Left), lengths.Length(b.Store, e.Right))))

	position := FreshLength(b.Store)
	var codes [2]linear.Expr
	for j, side := range [2]Word{e.Left, e.Right} {
		code := b.Fresh("code", term.Int)
		before := letters.Add(Variable{Lang: env.Automata.All(), Length: position})
		at := letters.Add(Variable{Lang: env.Automata.Char(charset.All()), Code: code})
		after := letters.Add(Variable{Lang: env.Automata.All()})
		letters.Equations = append(letters.Equations, Equation{side, Word{before.Symbol(), at.Symbol(), after.Symbol()}, e.Why})
		codes[j] = linear.Leaf(code)
	}
	letters.Side = append(letters.Side, b.Not(b.Equal(codes[0], codes[1])))
	return [2]*Problem{lengths, letters}
}

// Holds reports whether the words satisfy all of p, and arithmetic allows them.
func (p *Problem) Holds(env *Env, words [][]rune) bool {
	for i, v := range p.Vars {
		env.Meter.Tick(1 + len(words[i]))
		if !v.Lang.Accepts(words[i]) {
			return false
		}
	}
	if slices.ContainsFunc(p.Equations, func(e Equation) bool { return !e.holds(words) }) ||
		slices.ContainsFunc(p.Disequations, func(e Equation) bool { return e.holds(words) }) ||
		slices.ContainsFunc(p.Relations, func(r Relation) bool { return !r.Holds(env, words) }) {
		return false
	}
	if !p.Counted() && len(p.Side) == 0 {
		return true
	}
	used := env.used
	_, verdict := env.Solve(p, p.Measures(env, words)...)
	env.used = used
	return verdict == sat.Sat
}

// Measures says that the lengths and codes of the variables are those of the words.
func (p *Problem) Measures(env *Env, words [][]rune) []*term.Term {
	var formulas []*term.Term
	for i, v := range p.Vars {
		if v.Length != nil {
			formulas = append(formulas, env.Build.Equal(linear.Of(v.Length), linear.Int(int64(len(words[i])))))
		}
		if v.Code != nil {
			formulas = append(formulas, env.Build.Equal(linear.Of(v.Code), linear.Int(int64(words[i][0]))))
		}
	}
	return formulas
}

// InSet says that the integer x is a code point of s.
func InSet(env *Env, x linear.Expr, s charset.Set) *term.Term {
	options := make([]*term.Term, len(s))
	for i, r := range s {
		options[i] = env.Build.Between(linear.Int(int64(r.Lo)), x, linear.Int(int64(r.Hi)))
	}
	return env.Build.Or(options...)
}
