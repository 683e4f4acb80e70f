package chainfree

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/internal/num"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/fst"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
	"github.com/weftsolver/weft/strings/internal/automata/transduce"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/problem/problemtest"
	"github.com/weftsolver/weft/theory/term"
)

// relation returns the relation with a given name. "from/to" replaces all matches.
func relation(c *problemtest.Case, name string) problem.Relation {
	meter, store := c.Env.Meter, c.Env.Build.Store
	loop := func(labels ...*fst.Label) problem.Relation {
		return problem.Relation{Machine: fst.Loop(meter, 2, labels...)}
	}
	switch name {
	case "rev":
		return problem.Relation{Reversed: true}
	case "swap":
		return loop(fst.Copy(0, 'a'-1, 0), fst.Copy('a', 'a', 1), fst.Copy('b', 'b', -1), fst.Copy('c', charset.Max, 0))
	case "rot13":
		return loop(fst.Copy(0, 'a'-1, 0), fst.Copy('a', 'm', 13), fst.Copy('n', 'z', -13), fst.Copy('z'+1, charset.Max, 0))
	case "below":
		return loop(fst.Letters(0, 1).AtMost(0, 1, 0))
	case "rising": // the output, less its first letter, is above the input at each position
		steps := []*fst.Label{fst.Letters(1), fst.Letters(0, 1).AtMost(0, 1, -1), fst.Letters(0)}
		return problem.Relation{Machine: fst.Explore(meter, 2, 0, func(x *fst.Explorer[int], q int) bool {
			if q < 2 {
				x.Edge(steps[q], 1)
			}
			if q == 1 {
				x.Edge(steps[2], 2)
			}
			return q == 2
		})}
	case "subword":
		return loop(fst.Copy(0, charset.Max, 0), fst.Letters(1))
	}
	from, to, _ := strings.Cut(name, "/")
	t := store.App(term.OpReplaceAll, store.Empty(term.String), store.Str([]rune(from)), store.Str([]rune(to)))
	return problem.Relation{Machine: transduce.New(regex.NewPool(meter), store, meter).Function(t)}
}

func relate(c *problemtest.Case, left, name, right string) {
	switch name {
	case "=":
		c.Equal(left, right)
	case "!=":
		c.Differ(left, right)
	case "in":
		c.In(rune(left[0]), right)
	default:
		r := relation(c, name)
		r.Tracks, r.Why = []problem.Word{c.Word(left), c.Word(right)}, c.Reason(left+" "+name+" "+right)
		c.Relations = append(c.Relations, r)
	}
}

// parse reads constraints such as "X a/bb Y; Y in b*; Y longer X+3".
func parse(text string) *problemtest.Case {
	c := problemtest.New()
	for line := range strings.SplitSeq(text, "; ") {
		f := strings.Fields(line)
		if f[1] != "as-long-as" && f[1] != "longer" {
			relate(c, f[0], f[1], f[2])
			continue
		}
		word, extra, _ := strings.Cut(f[2], "+")
		var n int64
		_, _ = fmt.Sscan(extra, &n)
		if x, y := c.Len(f[0]), c.Len(word).Plus(n); f[1] == "longer" {
			c.Assume(c.Env.Build.Lt(y, x))
		} else {
			c.Assume(c.Env.Build.Equal(x, y))
		}
	}
	return c
}

var examples = []struct {
	name, text string
	want       sat.Verdict
}{
	{"image", "X a/bb Y; Z = cYc; Z in .*a.*", sat.Unsat},
	{"deletion joins a word", "X cc/ Y; X in [^b]*c+b; Y in ab", sat.Sat},
	{"at most double", "X a/ba Y; Y longer XX", sat.Unsat},
	{"exact counts", "X a/ba Y; X as-long-as +50; Y as-long-as +80", sat.Sat},
	{"modulus", "X a/abcd Y; Y as-long-as X+100", sat.Unsat},
	{"shared output", "XY b/cb ZZa; X in b*; Y in (aa)*", sat.Unsat},
	{"lengths across a split", "XY b/cb ZZ; X longer Y+4; Z longer X", sat.Sat},
	{"cycle away from the path", "X in b|c(aa)*; X a/aa Y; Y in b.*|c; X longer +1", sat.Unsat},
	{"round trip", "X rot13 Y; Y rot13 Z; X != Z", sat.Unsat},
	{"no round trip", "X a/bb Y; Y bb/a Z; X != Z", sat.Sat},
	{"decoding undoes encoding", "X a/ab Y; Y ab/a Z; X != Z", sat.Unsat},
	{"escaping is injective", "X &/&a A; A </&l B; B >/&g Z; Y &/&a C; C </&l D; D >/&g Z; X != Y", sat.Unsat},
	{"escapers commute", "X </&lt A; A >/&gt Y; X >/&gt B; B </&lt Z; Y != Z", sat.Unsat},
	{"escapers do not commute", "X &/&amp A; A >/&gt Y; X >/&gt B; B &/&amp Z; Y != Z", sat.Sat},
	{"differ only at other lengths", "X aaa/b Y; Y b/aaa Z; X in a*|bbbb; X != Z; X as-long-as +3", sat.Unsat},
	{"double reversal", "X rev Y; Y rev Z; X != Z", sat.Unsat},
	{"reversal with lengths", "XaY rev Z; Z in b*ac*; X longer Y+2", sat.Sat},
	{"palindrome", "X rev X; X in ab.+c.*", sat.Sat},
	{"benign equations", "X = ZY; Y = XUV; V in a+", sat.Unsat},
	{"no fixed point", "X rot13 X; X in .*[a-z].*", sat.Unsat},
	{"fixed point", "X rot13 X; X as-long-as +12", sat.Sat},
	{"nested benign chains", "X swap YU; Y swap X; Y below ZV; Z below Y; X != Z; U longer V", sat.Unsat},
	{"order is antisymmetric", "X below Y; Y below X; X != Y", sat.Unsat},
	{"delayed benign chain", "X ab/ba Y; Y ba/ab X; X in .*ab.*; X as-long-as +7", sat.Sat},
	{"correspondence", "X in [123]+; X 1/a A; A 2/ab B; B 3/bba Y; X 1/baa C; C 2/aa D; D 3/bb Y", sat.Sat},
	{"no correspondence", "X in [12]+; X 1/ab A; A 2/a Y; X 1/aba C; C 2/ab Y", sat.Unsat},
	{"long flat solution", "XY = YX; X in (ab)+; X as-long-as +60; Y longer +70", sat.Sat},
	{"letters that lead to ever new ones", "X rising X; X in .+", sat.Sat},
	{"growing chain", "X a/aa X; X in .*a.*", sat.Unsat},
}

func TestExamples(t *testing.T) {
	for _, tt := range examples {
		t.Run(tt.name, func(t *testing.T) {
			c := parse(tt.text)
			result := c.Run(Solve, 20_000_000)
			require.Equal(t, tt.want, result.Verdict)
			if len(c.Vars) <= 4 || tt.want == sat.Sat {
				c.Verify(t, result)
			}
		})
	}
}

func TestRefutationNamesOnlyWhatItUsed(t *testing.T) {
	for _, text := range []string{
		"X a/bb Y; Y in .*a.*; U swap V; V in a+",
		"X a/ba Y; Y longer XX; X in .*; U swap V; V in a+",
		"X rot13 X; X in .*[a-z].*; U = VV",
	} {
		c := parse(text)
		result := c.Run(Solve, 1_000_000)
		require.Equal(t, sat.Unsat, result.Verdict)
		require.Subset(t, []int{0, 1}, slices.Collect(result.Why.Each), text)
	}
}

var (
	lengthPreserving = []string{"=", "swap", "below", "a/b", "ab/ba"}
	anyRelation      = append([]string{"subword", "a/ab", "ab/", "b/aa", "aa/b"}, lengthPreserving...)
)

// decorate adds languages, lengths and a disequation.
func decorate(t *rapid.T, c *problemtest.Case, names string, differ bool) {
	name := func() string { return string(rapid.SampledFrom([]rune(names)).Draw(t, "name")) }
	for range rapid.IntRange(0, 3).Draw(t, "languages") {
		relate(c, name(), "in", rapid.SampledFrom([]string{"a*", "a+b+", "(ab)*", "[ab]*b", "a|bb", "b[ab]*", ".+", "(..)*a"}).Draw(t, "pattern"))
	}
	for range rapid.IntRange(0, 2).Draw(t, "lengths") {
		x := c.Len(name())
		y := c.Len(name()).Scale(num.Int(rapid.Int64Range(0, 2).Draw(t, "factor"))).Plus(rapid.Int64Range(-1, 3).Draw(t, "offset"))
		b := c.Env.Build
		if f := rapid.SampledFrom([]*term.Term{b.Equal(x, y), b.Le(x, y), b.Lt(y, x)}).Draw(t, "literal"); !f.IsConst() {
			c.Assume(f)
		}
	}
	if differ && rapid.Bool().Draw(t, "differ") {
		c.Differ(name(), name())
	}
}

func TestAgreesWithEnumeration(t *testing.T) {
	problemtest.CheckShare(t, 85, func(t *rapid.T) (*problemtest.Case, problem.Result) {
		c := problemtest.New()
		for range rapid.IntRange(1, 3).Draw(t, "constraints") {
			name := rapid.SampledFrom(append([]string{"rev"}, anyRelation...)).Draw(t, "relation")
			relate(c, problemtest.DrawWord(t, "XYZa", 2), name, problemtest.DrawWord(t, "XYZab", 3))
		}
		decorate(t, c, "XYZ", true)
		return c, c.Run(problemtest.Checked(t, Solve), 500_000)
	})
}

// addChainFree adds constraints that each have a side of variables not used before.
func addChainFree(t *rapid.T, c *problemtest.Case, old, fresh string) {
	for fresh != "" {
		n := rapid.IntRange(1, len(fresh)).Draw(t, "fresh")
		sides := [2]string{problemtest.DrawWord(t, old+"ab", 3), fresh[:n] + rapid.SampledFrom([]string{"", "", "a"}).Draw(t, "end")}
		if rapid.Bool().Draw(t, "flip") {
			sides[0], sides[1] = sides[1], sides[0]
		}
		relate(c, sides[0], rapid.SampledFrom(append([]string{"rev"}, anyRelation...)).Draw(t, "relation"), sides[1])
		old, fresh = old+fresh[:n], fresh[n:]
	}
}

func requireDecided(t *rapid.T, c *problemtest.Case) {
	const steps = 200_000_000 // nearly all cases take far fewer
	result := c.Run(problemtest.Checked(t, Solve), steps)
	for _, entry := range c.Env.Stats.Entries() {
		require.NotEqual(t, "chainfree-approximations", entry.Name, "%v", c)
	}
	c.Verify(t, result)
}

func TestDecidesChainFreeProblems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.New()
		addChainFree(t, c, "X", "YZ")
		decorate(t, c, "XYZ", true)
		requireDecided(t, c)
	})
}

func TestDecidesWeaklyChainingProblems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := problemtest.New()
		cycle := rapid.SampledFrom([][]string{{"X", "X"}, {"X", "Y", "Y", "X"}, {"X", "YZ", "Y", "X"}, {"X", "Y", "Y", "ZX", "Y", "Y"}}).Draw(t, "cycle")
		for pair := range slices.Chunk(cycle, 2) {
			relate(c, pair[0], rapid.SampledFrom(lengthPreserving).Draw(t, "relation"), pair[1])
		}
		if len(c.Vars) < 3 {
			addChainFree(t, c, "XY", "Z")
		}
		decorate(t, c, "XYZ", true)
		requireDecided(t, c)
	})
}

func BenchmarkExamples(b *testing.B) {
	for _, tt := range examples {
		b.Run(tt.name, func(b *testing.B) {
			for b.Loop() {
				parse(tt.text).Run(Solve, 20_000_000)
			}
		})
	}
}

// escapers escapes backslashes and quotes n times over, and asks for an input that grows by extra letters.
func escapers(n int, extra int64) *problemtest.Case {
	c := problemtest.New()
	name := func(i int) string { return string(rune('A' + i)) }
	for i := range n {
		relate(c, name(2*i), `\/\\`, name(2*i+1))
		relate(c, name(2*i+1), `'/\'`, name(2*i+2))
	}
	c.In('A', ".*'.*")
	c.Assume(c.Env.Build.Equal(c.Len("A"), linear.Int(20)))
	return c.Assume(c.Env.Build.Equal(c.Len(name(2*n)), linear.Int(20+extra)))
}

func TestEscapersDoubleTheBackslashes(t *testing.T) {
	require.Equal(t, sat.Sat, escapers(5, 3*31).Run(Solve, 50_000_000).Verdict)
	require.Equal(t, sat.Unsat, escapers(5, 3*31+1).Run(Solve, 50_000_000).Verdict)
}

func BenchmarkEscapers(b *testing.B) {
	for n := 1; n <= 10; n++ {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.Equal(b, sat.Sat, escapers(n, 3*(1<<n-1)).Run(Solve, 1<<40).Verdict)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "peak-MiB")
			require.Less(b, memory.Sys, uint64(512<<20))
		})
	}
}
