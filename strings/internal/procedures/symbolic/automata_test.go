package symbolic

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
)

// In these tests a system is a text such as "Xa=aX,Y=b,", in which capitals are variables.

func symbol(c rune) problem.Symbol {
	if 'A' <= c && c <= 'Z' {
		return problem.Var(c - 'A').Symbol()
	}
	return problem.Symbol(c)
}

func equationsOf(system string) (list [][2]string) {
	for _, e := range strings.FieldsFunc(system, func(c rune) bool { return c == ',' }) {
		left, right, _ := strings.Cut(e, "=")
		list = append(list, [2]string{left, right})
	}
	return list
}

func pairs(system string) (word []pair) {
	for _, e := range equationsOf(system) {
		var sides [2]problem.Word
		for i, side := range e {
			for _, c := range side {
				sides[i] = append(sides[i], symbol(c))
			}
		}
		word = append(word, spell(sides[0], sides[1])...)
	}
	return word
}

func testMachine() *machine { return newMachine(nfa.NewPool(&budget.Meter{})) }

func (m *machine) setOf(lengths presburger.Set, systems ...string) (s set) {
	for _, system := range systems {
		s = m.union(s, m.prefixed(pairs(system), m.state(leaf{unconstrained, lengths}.exit())))
	}
	return s
}

// list returns the words of s up to their exits.
func (m *machine) list(s set, prefix []pair) (words []string) {
	for _, e := range m.edges(s) {
		if _, isExit := e.leaf(); isExit {
			words = append(words, fmt.Sprint(prefix))
		} else {
			words = append(words, m.list(e.to, append(prefix, e.label))...)
		}
	}
	return words
}

func (m *machine) requireHolds(t *rapid.T, s set, systems []string) {
	var want []string
	for _, system := range systems {
		want = append(want, fmt.Sprint(pairs(system)))
	}
	slices.Sort(want)
	require.ElementsMatch(t, slices.Compact(want), m.list(s, nil))
	require.Equal(t, m.setOf(presburger.All, systems...), s, "equal sets are one state")
}

func drawSystems(t *rapid.T) []string {
	return rapid.SliceOfN(rapid.StringMatching(`([XYab]{0,5}=[XYab]{0,5},){0,2}`), 0, 12).Draw(t, "systems")
}

// trimmed drops common prefixes and empty equations, and fails on a clash.
func trimmed(system string) (out string, ok bool) {
	for _, e := range equationsOf(system) {
		left, right := e[0], e[1]
		for left != "" && right != "" && left[0] == right[0] {
			left, right = left[1:], right[1:]
		}
		switch {
		case left == right:
			continue
		case left == "" || right == "":
			if strings.ContainsAny(left+right, "ab") {
				return "", false
			}
		case left[0] >= 'a' && right[0] >= 'a':
			return "", false
		}
		out += left + "=" + right + ","
	}
	return out, true
}

// renamed turns the third and fourth X, read column by column, into Z.
func renamed(system string) (out string) {
	count := 0
	for _, e := range equationsOf(system) {
		sides := [2][]byte{[]byte(e[0]), []byte(e[1])}
		for i := range 2 * max(len(e[0]), len(e[1])) {
			if side := sides[i%2]; i/2 < len(side) && side[i/2] == 'X' {
				if count++; count == 3 || count == 4 {
					side[i/2] = 'Z'
				}
			}
		}
		out += fmt.Sprintf("%s=%s,", sides[0], sides[1])
	}
	return out + "Z=X,"
}

func TestSetOperationsMatchLists(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, shared := testMachine(), drawSystems(t)
		a, b := append(drawSystems(t), shared...), append(drawSystems(t), shared...)
		setA, setB := m.setOf(presburger.All, a...), m.setOf(presburger.All, b...)
		m.requireHolds(t, m.union(setA, setB), slices.Concat(a, b))
		m.requireHolds(t, m.beyond(setA, setB), slices.DeleteFunc(a, func(s string) bool { return slices.Contains(b, s) }))
	})
}

func TestInclusionReadsLengths(t *testing.T) {
	m := testMachine()
	upTo := func(n int64) set { return m.setOf(m.numbers.AtMost(presburger.Form{0: 1}, n), "A=B,") }
	require.Equal(t, none, m.beyond(upTo(3), upTo(5)))
	require.Equal(t, upTo(5), m.beyond(upTo(5), upTo(3)))
	require.Equal(t, upTo(5), m.union(upTo(3), upTo(5)))
}

func TestImagesMatchRewriting(t *testing.T) {
	replacing := func(by string) func(string) string {
		return func(s string) string { return strings.ReplaceAll(s, "X", by) }
	}
	x := symbol('X')
	for _, tt := range []struct {
		name    string
		rule    rule
		leastX  int
		rewrite func(string) string
	}{
		{"tidy", rule{kind: tidy}, 0, replacing("X")},
		{"erase", rule{kind: erase, x: x}, 0, replacing("")},
		{"extend by a letter", rule{extend, x, 'a'}, 0, replacing("aX")},
		{"extend by a variable", rule{extend, x, symbol('Y')}, 0, replacing("YX")},
		{"crowded", rule{kind: crowded, x: x}, 4, replacing("X")},
		{"split", rule{split, x, symbol('Z')}, 4, renamed},
	} {
		t.Run(tt.name, rapid.MakeCheck(func(t *rapid.T) {
			m, systems := testMachine(), drawSystems(t)
			var want []string
			for _, s := range systems {
				if out, ok := trimmed(tt.rewrite(s)); ok && strings.Count(s, "X") >= tt.leastX {
					want = append(want, out)
				}
			}
			m.requireHolds(t, m.image(m.start(tt.rule, true), m.setOf(presburger.All, systems...)), want)
		}))
	}
}

func TestPumpSaturatesLoopsOfLetters(t *testing.T) {
	m, x := testMachine(), presburger.Form{presburger.Track('X' - 'A'): 1}
	n := m.numbers
	loops := []string{"XY=abaXb,Y=a,", "abaXb=Xab,"}
	others := []string{"XY=aYX,", "XY=abaX,X=a,", "XX=abaX,", "XY=aba,", "YX=abaX,", "X=X,"}
	image := m.image(m.start(rule{kind: pump, x: symbol('X')}, true), m.setOf(n.Equal(x, 100), slices.Concat(loops, others)...))
	require.Equal(t, m.setOf(n.Intersect(n.AtMost(x, 100), n.Congruent(x, 100, 3)), loops...), image)
}

func TestImageDoesNotListWords(t *testing.T) {
	m := testMachine()
	before, after := m.setOf(presburger.All, ""), m.setOf(presburger.All, "")
	for range 60 { // 2^60 systems
		before = m.union(m.prefixed(pairs("XY=aX,"), before), m.prefixed(pairs("Xb=YY,"), before))
		after = m.union(m.prefixed(pairs("XY=aX,"), after), m.prefixed(pairs("aXb=YY,"), after))
	}
	require.True(t, m.meter.Try(100_000, func() {
		require.Equal(t, after, m.image(m.start(rule{extend, symbol('X'), 'a'}, false), before))
	}))
}
