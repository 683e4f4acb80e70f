package stabilize_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/strings/internal/procedures/stabilize"
	"github.com/weftsolver/weft/theory/term"
)

const plenty = 50_000_000

// parse reads constraints such as "XY=Za X!=Y X:a* |X|=|Yaa| |X|<|Y|".
func parse(text string) *problemtest.Case {
	c := problemtest.New()
	for _, f := range strings.Fields(text) {
		if left, right, ok := strings.Cut(f, "|=|"); ok {
			c.Assume(c.Env.Build.Equal(c.Len(left[1:]), c.Len(right[:len(right)-1])))
		} else if left, right, ok := strings.Cut(f, "|<|"); ok {
			c.Assume(c.Env.Build.Lt(c.Len(left[1:]), c.Len(right[:len(right)-1])))
		} else if f[1] == ':' {
			c.In(rune(f[0]), f[2:])
		} else if left, right, ok := strings.Cut(f, "!="); ok {
			c.Differ(left, right)
		} else {
			left, right, _ := strings.Cut(f, "=")
			c.Equal(left, right)
		}
	}
	return c
}

var examples = []struct {
	name, text string
	want       sat.Verdict
}{
	{"cyclic graph", "Z=U U=V UVX=X X:(ab)+", sat.Sat},
	{"endless refinement", "XY=X X:a+ Y:a", sat.Unsat},
	{"endless split", "ZYX=XXZ X:a* Y:a+b+ Z:b*", sat.Unsat},
	{"repeated variable", "XX=Y X:a|b Y:ab", sat.Unsat},
	{"shortest words trap", "X=Y Y=Z X:a Y:a|aa Z:aa", sat.Unsat},
	{"square", "XY=ZZ X:a+ Y:b+", sat.Unsat},
	{"square with lengths", "XY=ZZ X:(ab)+a Y:b(ab)+ |X|=|" + strings.Repeat("a", 37) + "| |Z|=|" + strings.Repeat("a", 100) + "|", sat.Sat},
	{"two equations", "XYX=ZU WW=Xa U:(baba)*a Z:a(ba)*", sat.Sat},
	{"swap keeps parity", "A=LbaR B=LabR A:a*(ba*ba*)* B:a*ba*(ba*ba*)*", sat.Unsat},
	{"powers commute", "X:(<>)+ Y:(<><>)* X<>Y!=YX<>", sat.Unsat},
	{"equal windows", "S=ATB S=CUD |A|=|C| |T|=|U| T!=U", sat.Unsat},
	{"overlapping windows", "S=ATB S=CUD |Aa|=|C| T:ab[cd] U:[ab]d+ S:[^c]*", sat.Sat},
	{"clashing windows", "S=ATB S=CUD |Aa|=|C| T:abc+ U:[ab]d+", sat.Unsat},
	{"small automata first", "ZYY=YZZ Z:([ab][ab])*a", sat.Sat},
	{"few lengths matter", "S=ATB S=CUD S=EVF S=GWH S=IXJ |A|<|S| |C|<|S| |E|<|S| |T|=|U| T:a+ U:b+ V:c+ W:d+ X:e+ |G|=|I|", sat.Unsat},
	{"three letters from two", "S=ATB S=CUD S=EVF T!=U U!=V T!=V S:[ab]* |T|=|a| |U|=|a| |V|=|a|", sat.Unsat},
	{"positions filled", "XY=YX X:[ab]{3}b Y:a[ab]{5}", sat.Sat},
	{"cycle with lengths", "XY=YX X:a.* Y:.*b |X|=|aaaa| |Y|=|aaaaaa|", sat.Sat},
	{"repeated equation", "XaY=ZZ ZZ=XaY Z:b*", sat.Unsat},
	{"long fields", "AbBbCc=" + strings.Repeat(strings.Repeat("a", 100)+"b", 3) + "c B:a+ C:a+b", sat.Sat},
	{"a first field that must pass early ends", "AbBbC=" + strings.Repeat("ab", 100) + "cbd B:c", sat.Sat},
	{"many noodles", "W=ABCDEFGHIJKLMNOP W:((a*b){5})*a*c Q=PPa Q:[ab]* O:[ab]* N:[ab]+", sat.Unsat},
}

func TestExamples(t *testing.T) {
	for _, tt := range examples {
		t.Run(tt.name, func(t *testing.T) {
			c := parse(tt.text)
			result := c.Run(stabilize.Solve, plenty)
			require.Equal(t, tt.want, result.Verdict)
			if tt.want == sat.Sat || len(c.Vars) <= 4 {
				c.Verify(t, result)
			}
		})
	}
}

func TestRefutationNamesOnlyWhatItUsed(t *testing.T) {
	c := parse("XY=ZZ X:a+ Y:b+ UV=WcW U:c+ V:[cd]+ |U|<|V|")
	result := c.Run(stabilize.Solve, plenty)
	require.Equal(t, sat.Unsat, result.Verdict)
	require.Equal(t, []int{0, 1, 2}, slices.Collect(result.Why.Each))
	require.Empty(t, c.Env.Used())
}

func TestCodePassesToThePieceWithTheLetter(t *testing.T) {
	for letter, want := range map[rune]sat.Verdict{'b': sat.Unsat, 'c': sat.Sat, 'e': sat.Sat, 'f': sat.Unsat} {
		c := parse("C:. C=XY XY=UV U:[c-d]* V:e*")
		code := c.Env.Build.Fresh("code", term.Int)
		c.Vars[c.Var('C')].Code = code
		c.Side = append(c.Side, c.Env.Build.Equal(linear.Of(code), linear.Int(int64(letter))))
		require.Equal(t, want, c.Run(stabilize.Solve, plenty).Verdict, "%c", letter)
	}
}

// checked also fails the test if stabilization gives up.
func checked(t *rapid.T) problem.Procedure {
	return problemtest.Checked(t, func(env *problem.Env, p *problem.Problem) problem.Result {
		result := stabilize.Solve(env, p)
		require.NotEqual(t, sat.Unknown, result.Verdict)
		return result
	})
}

func drawWord(t *rapid.T, symbols string) string { return problemtest.DrawWord(t, symbols, 4) }

func TestAgreesWithEnumeration(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.Draw(t, 4, rapid.Bool().Draw(t, "lengths"))
		if rapid.Bool().Draw(t, "disequation") {
			c.Differ(drawWord(t, "XYZab"), drawWord(t, "XYZab"))
		}
		return c, c.Run(checked(t), 200_000)
	})
}

func TestFindsSolutionsWithoutLengths(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.Draw(t, 4, false)
		if _, found := c.Enumerate("ab", 2, c.Reasons(), nil); found {
			require.Equal(t, sat.Sat, c.Run(checked(t), plenty).Verdict, "%v", c)
		}
	})
}

func TestFillsPositionsOfStableCycles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.New()
		left := []rune(drawWord(t, "XYZ") + "XY")
		c.Equal(string(left), string(rapid.Permutation(left).Draw(t, "right")))
		for _, name := range "XYZ" {
			c.In(name, strings.ReplaceAll(drawWord(t, "....ab"), ".", "[ab]"))
		}
		c.Verify(t, c.Run(checked(t), plenty))
	})
}

// drawChainFree gives each equation a side whose variables occur in no earlier one.
func drawChainFree(t *rapid.T) *problemtest.Case {
	c, known, fresh := problemtest.New(), "X", "YZW"
	for range rapid.IntRange(1, 3).Draw(t, "equations") {
		left, right := drawWord(t, known+known+"ab"), []byte(drawWord(t, "??ab"))
		for i, s := range right {
			if s == '?' && fresh != "" {
				right[i], known, fresh = fresh[0], known+fresh[:1], fresh[1:]
			} else if s == '?' {
				right[i] = 'a'
			}
		}
		c.Equal(left, string(right))
	}
	patterns := []string{"", "", "", "[ab]", "a*", "[ab]+", "(ab)*", ".*b.*", "a|bb", "([ab][ab])*a", "[ab]*a[ab]"}
	for _, name := range known {
		if pattern := rapid.SampledFrom(patterns).Draw(t, "pattern"); pattern != "" {
			c.In(name, pattern)
		}
	}
	for range rapid.IntRange(0, 2).Draw(t, "lengths") {
		x, y, b := c.Len(drawWord(t, known+"a")), c.Len(drawWord(t, known+"a")), c.Env.Build
		if f := rapid.SampledFrom([]*term.Term{b.Equal(x, y), b.Le(x, y)}).Draw(t, "literal"); !f.IsConst() {
			c.Assume(f)
		}
	}
	if rapid.Bool().Draw(t, "disequation") {
		c.Differ(drawWord(t, known+"a"), drawWord(t, known+"b"))
	}
	return c
}

func TestDecidesChainFreeSystems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawChainFree(t)
		c.Verify(t, c.Run(checked(t), plenty))
	})
}

func BenchmarkExamples(b *testing.B) {
	for _, tt := range examples {
		b.Run(tt.name, func(b *testing.B) {
			for b.Loop() {
				parse(tt.text).Run(stabilize.Solve, plenty)
			}
		})
	}
}
