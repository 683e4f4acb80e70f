package strings_test

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/gophersat"
)

// stepLimit turns a hang into a failure that does not depend on the clock.
const stepLimit = "(set-option :rlimit 40000000)"

func answer(tb testing.TB, options smtlib.Options, script string) string {
	tb.Helper()
	interpreter, err := smtlib.New(options)
	require.NoError(tb, err)
	var out strings.Builder
	require.NoError(tb, interpreter.Run(tb.Context(), "test", strings.NewReader(stepLimit+script), &out, io.Discard))
	return strings.TrimSpace(out.String())
}

func onBothCores(t *testing.T, test func(t *testing.T, newCore func() sat.Core)) {
	t.Run("cdcl", func(t *testing.T) { test(t, nil) })
	t.Run("gophersat", func(t *testing.T) { test(t, gophersat.New) })
}

func TestCases(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*.smt2")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	status := regexp.MustCompile(`:status (\w+)`)
	onBothCores(t, func(t *testing.T, newCore func() sat.Core) {
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			assert.Equal(t, string(status.FindSubmatch(text)[1]), answer(t, smtlib.Options{NewCore: newCore}, string(text)), path)
		}
	})
}

const declarations = `(declare-const x String) (declare-const y String) (declare-const z String)
(declare-const i Int) (declare-const j Int) (declare-const s (Seq String)) (declare-const q (Seq Int))`

func TestFormulas(t *testing.T) {
	onBothCores(t, func(t *testing.T, newCore func() sat.Core) {
		for _, tt := range []struct{ name, formula, want string }{
			{"equal arguments give equal replacements",
				`(distinct (str.replace x (str.replace y x y) "B") (str.replace x y "B"))`, "unsat"},
			{"an element that is a word obeys its position",
				`(and (<= 0 i 1) (= 1 (str.len x)) (= (seq.nth (seq.++ (seq.unit "ab") (seq.unit "bb")) i) (str.++ x x)))`, "sat"},
			{"no element that is a word fits",
				`(and (<= 0 i 1) (= (seq.nth (seq.++ (seq.unit "ab") (seq.unit "b")) i) (str.++ x x)))`, "unsat"},
			{"unfolding stops at a small model",
				`(str.prefixof "aa" (str.replace_re_all x (re.range "A" "a") y))`, "sat"},
			{"replace_all differs from replace",
				`(and (distinct y "") (distinct (str.replace x y z) (str.replace_all x y z)))`, "sat"},
			{"a variable in a negated expression",
				`(not (str.in_re x (re.* (re.++ (str.to_re y) re.allchar))))`, "sat"},
			{"a variable in a repeated expression",
				`(and (str.in_re "abab" (re.+ (str.to_re y))) (= (str.len y) 3))`, "unsat"},
			{"all words of a length are excluded one by one",
				`(and (= x (str.++ y y)) (str.in_re y (re.+ (re.range "a" "b"))) (distinct x "aa" "bb"))`, "sat"},
			{"a needle longer than its copy",
				`(and (not (str.contains x y)) (= x (str.++ z y "a")))`, "unsat"},
			{"leading zeros do not change a number",
				`(and (str.in_re x (re.+ (str.to_re "0"))) (= (str.to_int y) 12) (distinct (str.to_int (str.++ x y)) 12))`, "unsat"},
			{"sixty digits", `(= (+ (str.to_int x) i) (+ i 123456789012345678901234567890123456789012345678901234567890))`, "sat"},
			{"sixty digits in a sum", `(= (* 3 (str.to_int x)) (+ 3 (str.to_int y) 123456789012345678901234567890123456789012345678901234567890))`, "sat"},
			{"a sum of two numerals", `(and (= (+ (str.to_int x) (str.to_int y)) 1000) (= (str.len x) 3) (= x y))`, "sat"},
			{"a numeral has no leading zero", `(and (= (str.from_int i) (str.++ x y)) (<= 0 i 9) (str.< "0" x) (distinct y ""))`, "unsat"},
			{"overlapping windows share their letters",
				`(and (> (str.to_int (str.substr x 0 3)) 255) (<= 0 (str.to_int (str.substr x 0 2)) 24))`, "unsat"},
			{"a numeral survives the round trip",
				`(and (str.in_re x (re.++ (re.range "1" "9") ((_ re.loop 0 8) (re.range "0" "9")))) (distinct x (str.from_int (str.to_int x))))`, "unsat"},
			{"a bounded number has one numeral", `(and (<= 2027914083653193 i 2027914083653193) (distinct (str.++ (str.from_int i) y) (str.++ "2027914083653193" y)))`, "unsat"},
			{"a word of known length has a code", `(and (= (str.replace x "c" y) "") (< 1 (str.to_int (str.update "b" i y))))`, "sat"},
			{"order is transitive", `(and (str.< x y) (str.< y z) (str.< z x))`, "unsat"},
			{"a clash far beyond what a model could hold",
				`(and (> i 5000000000) (= (str.at x i) "a") (= (str.substr x (- i 1) 2) "bb"))`, "unsat"},
			{"a model too long to build", `(> (str.len x) 5000000000)`, "unknown"},
			{"an update is seen at its index only",
				`(and (<= 0 j (- (seq.len q) 1)) (distinct i j) (distinct (seq.nth (seq.update q i (seq.unit 7)) j) (seq.nth q j)))`, "unsat"},
		} {
			assert.Equal(t, tt.want, answer(t, smtlib.Options{NewCore: newCore}, declarations+"(assert "+tt.formula+")(check-sat)"), tt.name)
		}
	})
}

// A procedure spells only the relevant words, so the case folding that a lemma brings in has no value to check.
func TestAuxiliaryFunctionWithoutAValue(t *testing.T) {
	const script = `(declare-const e String) (declare-const d String) (declare-const b String)
		(declare-const n Int) (declare-fun f (Int) String)
		(define-const longer RegLan (re.++ (str.to_re d) re.allchar re.allchar))
		(assert (= (str.in_re e longer) (str.suffixof b "a")))
		(assert (ite (= d (str.replace_re e longer d))
			(distinct "\u{2ffff}" (str.replace_re b (re.++ (str.to_re d) (re.range "\u{0}" "\u{2ffff}")) "\u{0}") e)
			(str.suffixof (str.to_upper b) (f n))))
		(check-sat)`
	assert.Equal(t, "sat", answer(t, smtlib.Options{Strategy: "nielsen"}, script))
}

func TestManyComponentsKeepTheirWitnesses(t *testing.T) {
	var script strings.Builder
	for i := range 30 {
		fmt.Fprintf(&script, `(declare-const x%[1]d String) (declare-const y%[1]d String)
			(assert (= (str.++ x%[1]d "ab" y%[1]d) (str.++ y%[1]d "ab" x%[1]d)))
			(assert (> (str.len x%[1]d) (+ (* 3 (str.len y%[1]d)) 100) 150))`, i)
	}
	assert.Equal(t, "sat", answer(t, smtlib.Options{}, script.String()+"(check-sat)"))
}

// BenchmarkLongStrings has lengths and offsets of the given size in every constraint.
func BenchmarkLongStrings(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		script := declarations + fmt.Sprintf(`
			(assert (> (str.len x) (* 2 %[1]d)))
			(assert (str.in_re x (re.* (re.union (re.range "a" "z") (str.to_re "=") (str.to_re ";")))))
			(assert (= i (str.indexof x "key=" 0)))
			(assert (> i %[1]d))
			(assert (= y (str.substr x (+ i 4) %[1]d)))
			(assert (str.in_re y (re.++ (re.+ (str.to_re "ab")) (str.to_re "c;"))))
			(assert (not (str.contains (str.substr x 0 %[1]d) "aa")))
			(assert (= (str.at x %[1]d) ";"))
			(check-sat)`, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.Equal(b, "sat", answer(b, smtlib.Options{}, script))
			}
		})
	}
}

// BenchmarkWideQueries solves queries of a usual size and of ten times that.
func BenchmarkWideQueries(b *testing.B) {
	for _, shape := range []struct{ name, before, each, after string }{
		{"variables", "", `(declare-const v# String) (assert (str.in_re v# (re.+ (re.range "a" "z")))) (assert (> (str.len v#) 3))`, ""},
		{"positions", "", `(assert (< 47 (str.to_code (str.at x #)) 58))`, ""},
		{"prefixes", `(assert (str.in_re x (re.+ (re.range "0" "9"))))`, `(assert (not (str.prefixof "#/" x)))`, ""},
		{"choices", `(assert (str.suffixof "99" x)) (assert (or`, ` (= x "k#")`, "))"},
	} {
		for _, n := range []int{100, 1000} {
			script := declarations + shape.before
			for i := range n {
				script += strings.ReplaceAll(shape.each, "#", fmt.Sprint(i))
			}
			script += shape.after + "(check-sat)"
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					require.Equal(b, "sat", answer(b, smtlib.Options{}, script))
				}
			})
		}
	}
}
