package strings_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/sat"
)

// repeat spells a format for each number below n, with that number for # and the next for @.
func repeat(n int, format string) string {
	var out strings.Builder
	for i := range n {
		out.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(format))
	}
	return out.String()
}

func keys(n int) string { return repeat(n, "(declare-const k# String)") }

// glob spells a pattern in which * stands for anything.
func glob(word, pattern string) string {
	pieces := strings.Split(pattern, "*")
	return fmt.Sprintf(`(str.in_re %s (re.++ (str.to_re "%s") (str.to_re "")))`, word, strings.Join(pieces, `") re.all (str.to_re "`))
}

// policies asks whether a policy with narrower patterns allows more, as it does if it has a new statement.
func policies(statements int, satisfiable bool) string {
	random := rand.New(rand.NewPCG(1, 1))
	names := strings.Fields("logs mail jobs keys disk hosts users tasks audit build cache queue")
	name := func() string { return names[random.IntN(len(names))] }
	var wide, narrow, denied string
	for i := range statements {
		action, resource := name()+":"+name()+"*", fmt.Sprintf("%s/%s%d/*/%s*", name(), name(), i%50, name())
		wide += fmt.Sprintf("(and %s %s)", glob("x", action), glob("y", resource))
		narrow += fmt.Sprintf("(and %s %s)", glob("x", action+name()), glob("y", strings.Replace(resource, "*", name()+"*", 1)))
		if i%10 == 0 {
			denied += fmt.Sprintf("(and %s %s)", glob("x", name()+":*"), glob("y", "*/"+name()+"/"+name()))
		}
	}
	if satisfiable {
		narrow += fmt.Sprintf("(and %s %s)", glob("x", "admin:*"), glob("y", "*/root"))
	}
	const format = "(assert (and (or %s) (not (or %s)))) (assert (not (and (or %s) (not (or %[2]s))))) (check-sat)"
	return declarations + fmt.Sprintf(format, narrow, denied, wide)
}

const route = `(str.in_re x (re.++ (str.to_re "/api/") (re.+ (re.range "a" "z")) (str.to_re "/item#") (re.opt (re.++ (str.to_re "/") re.all))))`

// routes asks for a path that matches two routes. If there is one, it is for just one pair.
func routes(n int, satisfiable bool) string {
	sum := repeat(n, "(ite "+route+" 1 0)")
	if satisfiable {
		sum += fmt.Sprintf("(ite %s 1 0)", glob("x", fmt.Sprintf("/api/me/item%d/*", n/2)))
	}
	return declarations + "(assert (> (+ " + sum + ") 1)) (check-sat)"
}

// chain sorts names, and may ask the last to come before the first.
func chain(n int, satisfiable bool) string {
	script := keys(n+1) + repeat(n, `(assert (str.< k# k@)) (assert (str.in_re k# (re.+ (re.range "a" "z"))))`)
	if !satisfiable {
		script += fmt.Sprintf("(assert (str.<= k%d k0))", n)
	}
	return script + "(check-sat)"
}

var wideShapes = []struct {
	name   string
	script func(size int, satisfiable bool) string
}{{"policy", policies}, {"routes", routes}, {"chain", chain}}

var verdictOf = map[bool]string{true: "sat", false: "unsat"}

func TestWideShapes(t *testing.T) {
	for _, shape := range wideShapes {
		for _, satisfiable := range []bool{true, false} {
			assert.Equal(t, verdictOf[satisfiable], answer(t, smtlib.Options{}, shape.script(150, satisfiable)), shape.name)
			onBothCores(t, func(t *testing.T, newCore func() sat.Core) {
				assert.Equal(t, verdictOf[satisfiable], answer(t, smtlib.Options{NewCore: newCore}, shape.script(13, satisfiable)), shape.name)
			})
		}
	}
}

func allDifferent(n int, domain string) string {
	return keys(n) + repeat(n, "(assert "+domain+")") + "(assert (distinct " + repeat(n, "k# ") + "))"
}

func TestOneClauseRefutes(t *testing.T) {
	const twoDigits = `(assert (str.in_re k# ((_ re.loop 2 2) (re.range "0" "3"))))`
	names := "(or " + strings.ReplaceAll(repeat(14, `(= KEY "name#")`), "KEY", "k#") + ")"
	for _, tt := range []struct{ rule, script string }{
		{"order-cycle", keys(9) + repeat(8, "(assert (str.<= k# k@))") + "(assert (str.< k8 k0))"},
		{"order-cycle", keys(9) + repeat(8, "(assert (str.prefixof k# k@))") + "(assert (str.< k8 k0))"},
		{"order-chain", keys(9) + repeat(8, "(assert (str.suffixof k# k@))") + "(assert (not (str.contains k8 k0)))"},
		{"order-chain", keys(9) + repeat(8, "(assert (str.contains k# k@))") + `(assert (str.prefixof "<a" k8)) (assert (not (str.contains k0 "<a")))`},
		{"order-mutual", keys(9) + repeat(8, "(assert (str.<= k# k@))") + "(assert (str.<= k8 k0)) (assert (distinct k2 k5))"},
		{"order-room", keys(17) + repeat(16, "(assert (str.< k# k@))") + repeat(17, twoDigits)},
		{"too-few-values", allDifferent(27, `(str.in_re k# (re.range "a" "z"))`)},
		{"too-few-values", allDifferent(15, names)},
		{"patterns-together", strings.TrimSuffix(routes(100, false), "(check-sat)")},
	} {
		out := answer(t, smtlib.Options{Explain: "json", CheckExplanations: true}, tt.script+"(check-sat)")
		assert.True(t, strings.HasPrefix(out, "unsat\n"), tt.rule)
		assert.Equal(t, 1, strings.Count(out, `"rule":"`+tt.rule+`"`), tt.rule)
	}
}

func TestWithoutSwitchesOff(t *testing.T) {
	for _, tt := range []struct{ procedure, rule, script string }{
		{"order", "order-cycle", keys(4) + repeat(3, "(assert (str.< k# k@))") + "(assert (str.< k3 k0)) (check-sat)"},
		{"patterns", "patterns-together", routes(13, false)},
		{"domains", "too-few-values", allDifferent(4, `(str.in_re k# (re.range "a" "c"))`) + "(check-sat)"},
	} {
		with, without := tally{}, tally{}
		assert.Equal(t, "unsat", with.answer(t, smtlib.Options{}, stepLimit+tt.script), tt.procedure)
		assert.Equal(t, "unsat", without.answer(t, smtlib.Options{Without: tt.procedure}, stepLimit+tt.script), tt.procedure)
		assert.True(t, with[tt.rule], tt.procedure)
		assert.False(t, without[tt.rule], tt.procedure)
	}
}

func TestPrefixFreeCodeWords(t *testing.T) {
	const words = 10
	script := keys(words) + repeat(words, `(assert (str.in_re k# ((_ re.loop 1 4) (re.range "0" "1"))))`)
	for i := range words {
		script += repeat(i, fmt.Sprintf("(assert (not (or (str.prefixof k# k%d) (str.prefixof k%[1]d k#))))", i))
	}
	require.Equal(t, "sat", answer(t, smtlib.Options{}, script+"(check-sat)"))
}

// The words are so few that each query can be decided by trying them all.
func TestOrdersAgreeWithEnumeration(t *testing.T) {
	values := []string{"", "a", "b", "aa", "ab", "ba", "bb"}
	relations := []struct {
		format string
		holds  func(a, b string) bool
	}{
		{"(str.< k%d k%d)", func(a, b string) bool { return a < b }},
		{"(str.<= k%d k%d)", func(a, b string) bool { return a <= b }},
		{"(str.< k%d k%d)", func(a, b string) bool { return a < b }},
		{"(str.prefixof k%[2]d k%[1]d)", strings.HasPrefix},
		{"(str.suffixof k%[2]d k%[1]d)", strings.HasSuffix},
		{"(str.contains k%d k%d)", strings.Contains},
		{"(= k%d k%d)", func(a, b string) bool { return a == b }},
	}
	const variables = 4
	verdicts := map[string]int{}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 2))
		script := keys(variables) + repeat(variables, `(assert (str.in_re k# ((_ re.loop 0 2) (re.range "a" "b"))))`)
		var models [][variables]string
		for i := range 7 * 7 * 7 * 7 {
			models = append(models, [variables]string{values[i%7], values[i/7%7], values[i/49%7], values[i/343]})
		}
		for range 5 {
			r, positive := relations[random.IntN(len(relations))], random.IntN(3) > 0
			pair := random.Perm(variables)
			script += fmt.Sprintf("(assert (= %v %s))", positive, fmt.Sprintf(r.format, pair[0], pair[1]))
			models = slices.DeleteFunc(models, func(m [variables]string) bool { return r.holds(m[pair[0]], m[pair[1]]) != positive })
		}
		want := verdictOf[len(models) > 0]
		require.Equal(t, want, answer(t, smtlib.Options{}, script+"(check-sat)"), script)
		verdicts[want]++
	}
	require.Greater(t, min(verdicts["sat"], verdicts["unsat"]), 40)
}

// BenchmarkTenTimesTheSize reports how much longer a query takes that is ten times as large.
func BenchmarkTenTimesTheSize(b *testing.B) {
	const size, unlimited = 100, "(set-option :rlimit 0)"
	for _, shape := range wideShapes {
		for _, satisfiable := range []bool{true, false} {
			b.Run(shape.name+"/"+verdictOf[satisfiable], func(b *testing.B) {
				scripts := [2]string{shape.script(size, satisfiable), shape.script(10*size, satisfiable)}
				var spent [2]time.Duration
				for b.Loop() {
					for i, script := range scripts {
						start := time.Now()
						require.Equal(b, verdictOf[satisfiable], answer(b, smtlib.Options{}, unlimited+script))
						spent[i] += time.Since(start)
					}
				}
				b.ReportMetric(float64(spent[1])/float64(spent[0]), "times")
			})
		}
	}
}
