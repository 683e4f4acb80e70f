package smtlib

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const twoStrings = "(declare-const x String)(declare-const y String)\n"

func samplesOf(t testing.TB, script string) []string {
	t.Helper()
	reply := answers(t, script)
	require.True(t, strings.HasPrefix(reply, `("`), reply)
	return strings.Fields(strings.Trim(reply, "()\n"))
}

func TestSamplesAreUniform(t *testing.T) {
	const draws = 6000
	for name, c := range map[string]struct {
		assertions string
		maxLen     int
		values     int
		chiSquare  float64 // which chance passes once in a thousand times
	}{
		"lengths and widths differ": {`(assert (str.in_re x (re.union (re.+ (str.to_re "a")) (re.++ (re.range "b" "u") (re.opt (str.to_re "!"))))))`, 5, 45, 78.8},
		"ambiguous":                 {`(assert (= x (str.replace_all y "aa" "a")))(assert (str.in_re y (re.* (re.range "a" "b"))))`, 4, 31, 59.8},
		"not regular":               {`(assert (= x (str.++ y y)))(assert (str.in_re y (re.* (re.range "a" "b"))))`, 7, 15, 36.2},
	} {
		counts := map[string]float64{}
		for _, word := range samplesOf(t, fmt.Sprintf("%s%s(sample-words x %d %d)", twoStrings, c.assertions, c.maxLen, draws)) {
			counts[word]++
		}
		require.Len(t, counts, c.values, name)
		expected, chiSquare := float64(draws)/float64(c.values), 0.0
		for _, count := range counts {
			chiSquare += (count - expected) * (count - expected) / expected
		}
		assert.Less(t, chiSquare, c.chiSquare, name)
	}
}

func TestSamplesOfAnUpperBoundAreValues(t *testing.T) {
	script := twoStrings + `(assert (= x (str.++ y "-" y)))(assert (str.in_re y ((_ re.loop 7 7) (re.range "a" "b"))))`
	require.Equal(t, "(at-most 16384)\n", answers(t, script+"(count-words x 15)"))
	for _, literal := range samplesOf(t, script+"(sample-words x 15 2)") {
		first, second, _ := strings.Cut(strings.Trim(literal, `"`), "-")
		require.Equal(t, first, second)
	}
}

func TestSamplesFollowTheSeed(t *testing.T) {
	with := func(seed int) []string {
		return samplesOf(t, fmt.Sprintf(`(set-option :random-seed %d)%s(assert (str.in_re x (re.* (re.range "a" "z"))))(sample-words x 9 3)`, seed, twoStrings))
	}
	assert.Equal(t, with(1), with(1))
	assert.NotEqual(t, with(1), with(2))
}

func TestErrorsOnSolutions(t *testing.T) {
	for command, want := range map[string]string{
		"(get-language 1)":                               "2:15: expected a term of sort String, but this has sort Int",
		"(get-language w)":                               "2:15: ",
		"(get-language x y)":                             "2:17: expected a closing parenthesis",
		"(count-words x y)":                              "2:16: expected a numeral",
		"(count-words x -1)":                             "2:16: -1 is out of range",
		"(sample-words x 3)":                             "2:18: expected a numeral",
		"(count-words x 1000000000000)":                  "size limit reached",
		"(sample-words x 3 1000000000000)":               "too large",
		"(set-option :rlimit 5)(get-language x)":         "step limit reached",
		"(set-option :rlimit 99999)(count-words x 9999)": "step limit reached",
		"(assert (= x 1))(sample-words x 1 1)":           "an assertion was refused",
		"(block-model :values)":                          "2:1: there is no model",
		"(check-sat)(block-model)":                       "2:24: expected :literals or :values",
		"(check-sat)(block-model-values ())":             "2:33: ",
		"(check-sat)(block-model-values (re.all))":       "2:33: the values of sort RegLan have no literals",
		"(assert-soft x)":                                "2:14: ",
		"(assert-soft true :weight (str.len x))":         "2:27: a weight must be a constant number",
		"(assert-soft true :height 1)":                   "2:19: expected :weight or :id",
		"(simplify)":                                     "2:10: ",
	} {
		assert.Contains(t, answers(t, twoStrings+command), want, command)
	}
}

func TestARefusedAssertionLeavesAnUpperBound(t *testing.T) {
	assert.Contains(t, answers(t, twoStrings+"(assert (= x 1))(get-language x)"), "(at-most re.all)")
}

func TestATimeoutEndsSampling(t *testing.T) {
	reply := runWith(t, Options{Timeout: 20 * time.Millisecond}, twoStrings+"(sample-words x 5 10000000)(echo \"on\")").stdout
	assert.Regexp(t, `^\(error "in:2:1: the command was stopped.*\n"on"\n$`, reply)
}

func TestCertifiedLanguage(t *testing.T) {
	script := twoStrings + `(assert (= x (str.++ "/" y)))(assert (str.in_re y (re.+ (str.to_re "a"))))(get-language x)`
	assert.Equal(t, "(exact (re.++ (str.to_re \"/\") (re.+ (str.to_re \"a\"))))\n", runWith(t, Options{Certify: true}, script).stdout)
}

func BenchmarkTenThousandAddresses(b *testing.B) {
	const names = `(define-fun name () RegLan (re.+ (re.union (re.range "a" "z") (re.range "0" "9"))))
		(define-fun names () RegLan (re.++ name (re.* (re.++ (str.to_re ".") name))))
		(define-fun hosts () RegLan (re.++ names (str.to_re ".") ((_ re.loop 2 4) (re.range "a" "z"))))`
	for name, assertions := range map[string]string{
		"pattern": `(assert (str.in_re x (re.++ names (str.to_re "@") hosts)))`,
		"parts":   `(declare-const z String)(assert (= x (str.++ y "@" z)))(assert (str.in_re y names))(assert (str.in_re z hosts))`,
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				require.Len(b, samplesOf(b, twoStrings+names+assertions+"(sample-words x 30 10000)"), 10000)
			}
		})
	}
}

func TestTheModelOfALaterCheckCanBeBlocked(t *testing.T) {
	const script = `(declare-const x Int)(assert (or (= x 1) (= x 2) (= x 3) (= x 4)))(check-sat)(check-sat)
		(block-model :values)(check-sat)(block-model :literals)(check-sat)(block-model-values (x))(check-sat)(block-model :values)(check-sat)`
	assert.Equal(t, "sat\nsat\nsat\nsat\nsat\nunsat\n", answers(t, script))
}
