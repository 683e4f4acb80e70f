package stabilize

import (
	"slices"

	"github.com/weftsolver/weft/strings/internal/problem"
)

// stepOnCycle works on a cyclic component, in which both inclusions of each
// equation count. It takes turns among those that are not min-stable. With
// lengths, stability proves nothing, so after one turn each it aligns instead.
// Unless it decides n, it changes it.
func (n *node) stepOnCycle() (result problem.Result, decided bool) {
	if n.dropDuplicate() {
		return result, false
	}
	equations, isCounted := n.component()
	if !n.aligns && (!isCounted || n.refined < 2*len(equations)) {
		if e, ok := n.unstableInclusion(equations); ok {
			n.env.Stats.Add("stabilize-refinements", 1)
			n.refined, n.depth = n.refined+1, n.depth+stepCost
			for v := range variables(e.Left, e.Right) {
				// Automata can square in size with each step, so branches with small ones go first.
				n.depth += n.vars[v].lang.Size() / 2
			}
			n.include(e)
			return result, false
		}
		words := n.fillPositions(equations)
		if !isCounted {
			n.fix(words, nil)
			return result, false
		}
		if t := n.try(func(child *node, why choice) { child.fix(words, why.head) }); t.settles() {
			return t.Result, true
		}
		n.refined = 2 * len(n.equations)
	}
	shortest := slices.MinFunc(equations, func(e, f equation) int {
		return len(e.Left) + len(e.Right) - len(f.Left) - len(f.Right)
	})
	return n.align(shortest, true), true
}

// unstableInclusion returns an equation whose left side has a shortest word that the right side lacks.
func (n *node) unstableInclusion(equations []equation) (problem.Equation, bool) {
	for range 2 * len(equations) {
		e := orientations(equations[n.turn/2%len(equations)].Equation)[n.turn%2]
		n.turn++
		shortest := n.factors(e.Left)
		for i, lang := range shortest {
			shortest[i] = n.pool.Shortest(lang)
		}
		if right, _ := n.language(e.Right); !n.pool.Subset(n.pool.Concat(shortest...), right) {
			return e, true
		}
	}
	return problem.Equation{}, false
}

// fix gives each variable its word, unless that is nil.
func (n *node) fix(words [][]rune, why problem.Reasons) {
	for v, word := range words {
		if word != nil {
			n.substitute(problem.Var(v), problem.Letters(word), why)
		}
	}
}

// An atom is a position within a variable, or a letter.
type atom struct {
	symbol problem.Symbol
	offset int32
}

// A filling is the state of the position-filling construction. Every position
// whose two atoms are both fixed has the same letter on both sides.
type filling struct {
	sides [2][]atom // of all equations, joined
	words [][]rune
	fixed [][]bool
	first []int // by variable: the position of its first occurrence
}

// fillPositions solves min-stable equations with shortest words. At the leftmost
// position with one fixed atom, the variable of the other takes over the text
// opposite to it, which stability keeps in its language. The atoms before that
// position keep their letters, so the fixed set grows lexicographically.
func (n *node) fillPositions(equations []equation) [][]rune {
	f := n.newFilling(equations)
	for from, size := 0, len(f.sides[0]); ; {
		n.tick(4 + size/2)
		position, side := f.halfFull(from)
		if position >= 0 {
			from = f.copyOpposite(position, side)
			continue
		}
		from = slices.IndexFunc(f.sides[0], func(a atom) bool { return !f.isFixed(a) })
		if from < 0 {
			return f.words
		}
		a := f.sides[0][from]
		f.fixed[a.symbol.Var()][a.offset] = true
	}
}

func (n *node) newFilling(equations []equation) *filling {
	f := &filling{words: make([][]rune, len(n.vars)), fixed: make([][]bool, len(n.vars)), first: make([]int, len(n.vars))}
	for _, e := range equations {
		for side, w := range [2]problem.Word{e.Left, e.Right} {
			for _, s := range w {
				if !s.IsVar() {
					f.sides[side] = append(f.sides[side], atom{symbol: s})
					continue
				}
				v, at := s.Var(), len(f.sides[side])
				if f.words[v] == nil {
					f.words[v] = n.vars[v].lang.ShortestWord()
					f.fixed[v], f.first[v] = make([]bool, len(f.words[v])), at
				}
				f.first[v] = min(f.first[v], at)
				n.tick(1 + len(f.words[v]))
				for i := range f.words[v] {
					f.sides[side] = append(f.sides[side], atom{s, int32(i)})
				}
			}
		}
	}
	return f
}

func (f *filling) isFixed(a atom) bool { return !a.symbol.IsVar() || f.fixed[a.symbol.Var()][a.offset] }

// halfFull returns the leftmost position with just one fixed atom, or -1, and the side of the other.
func (f *filling) halfFull(from int) (position, side int) {
	for i := from; i < len(f.sides[0]); i++ {
		if left, right := f.isFixed(f.sides[0][i]), f.isFixed(f.sides[1][i]); left && !right {
			return i, 1
		} else if right && !left {
			return i, 0
		}
	}
	return -1, 0
}

// copyOpposite fixes an atom, and returns the leftmost position that this affects.
func (f *filling) copyOpposite(position, side int) int {
	a := f.sides[side][position]
	v, start := a.symbol.Var(), position-int(a.offset)
	text := make([]rune, len(f.words[v]))
	for i, opposite := range f.sides[1-side][start : start+len(text)] {
		text[i] = rune(opposite.symbol)
		if opposite.symbol.IsVar() {
			text[i] = f.words[opposite.symbol.Var()][opposite.offset]
		}
	}
	if !slices.Equal(text, f.words[v]) {
		f.words[v] = text
		clear(f.fixed[v][a.offset:])
	}
	f.fixed[v][a.offset] = true
	return f.first[v] + int(a.offset)
}
