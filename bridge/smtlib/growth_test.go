package smtlib

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A shape is a script of any size. In it, {a pattern} is a series of that size, and SIZE is the size.
type shape struct{ name, script, want string }

var seriesInShape = regexp.MustCompile(`\{[^}]*\}`)

func (s shape) at(size int) string {
	script := strings.ReplaceAll(s.script, "SIZE", strconv.Itoa(size))
	return seriesInShape.ReplaceAllStringFunc(script, func(pattern string) string {
		pattern = strings.Trim(pattern, "{}")
		if !strings.Contains(pattern, "NEW") && !strings.Contains(pattern, "OLD") {
			return strings.Repeat(pattern, size)
		}
		return series(pattern, size)
	}) + "(check-sat)"
}

func (s shape) steps(t *testing.T, size int) (steps int) {
	answer, statistics, _ := strings.Cut(answers(t, s.at(size)+"(get-info :all-statistics)"), "\n")
	require.Equal(t, s.want, answer)
	_, count, _ := strings.Cut(statistics, ":steps ")
	_, err := fmt.Sscanf(count, "%d", &steps)
	require.NoError(t, err, statistics)
	return steps
}

const (
	someIntegers = "(declare-const x0 Int){(declare-const xNEW Int)}"
	someDigits   = someIntegers + "{(assert (<= 0 xNEW 9))}"
	someWrites   = someIntegers + "(declare-const a0 (Array Int Int)){(define-const aNEW (Array Int Int) (store aOLD xOLD OLD))}"
	someAxioms   = "{(declare-fun fNEW (Int) Int)(assert (forall ((x Int)) (! (> (fNEW x) 0) :pattern ((fNEW x)))))}"
	aList        = "(declare-const i Int)(assert (< 0 i SIZE))(define-const e Int (seq.nth (seq.++ {(seq.unit NEW0)}) i))"
)

var shapes = []shape{
	{"wide sum", someDigits + "(assert (= (+ {xNEW }) (* 4 SIZE)))", "sat"},
	{"wide sum out of reach", someDigits + "(assert (> (+ {xNEW }) (* 9 SIZE)))", "unsat"},
	{"remainders", someIntegers + "{(assert (and (> xNEW NEW) (= (mod xNEW 7) (mod NEW 7))))}", "sat"},
	{"cycle", someIntegers + "{(assert (< xOLD xNEW))}(assert (< xSIZE x0))", "unsat"},
	{"chain of branches", someIntegers + "{(declare-const pNEW Bool)(assert (ite pNEW (> xNEW (+ xOLD 1)) (> xNEW (+ xOLD 2))))}", "sat"},
	{"distinct integers", someIntegers + "(assert (distinct {xNEW }))", "sat"},
	{"read of a list", aList + "(assert (= e (* 10 (- SIZE 1))))", "sat"},
	{"read of a list in vain", aList + "(assert (= e 25))", "unsat"},
	{"slice of a list in vain", "(declare-const i Int)(assert (= (seq.at (seq.++ {(seq.unit NEW0)}) i) (seq.unit 25)))", "unsat"},
	{"writes at variables", someWrites + "(assert (= (select aSIZE x0) 0))", "sat"},
	{"writes at offsets", someIntegers + `(declare-const a0 (Array Int Int)){(define-const aNEW (Array Int Int) (store aOLD (+ x0 NEW) xNEW))}
		{(assert (> (select aSIZE (+ x0 NEW)) 5))}`, "sat"},
	{"axioms with a model", someAxioms + "(declare-const c Int)(assert (< (f1 c) c))", "sat"},
	{"cases of one axiom", someIntegers + `(declare-fun f (Int) Int)(assert (forall ((x Int)) (! (> (f x) x) :pattern ((f x)))))
		(assert (or {(< (f xNEW) xNEW)}))`, "unsat"},
}

func TestStepsGrowWithTheSize(t *testing.T) {
	const size, factor = 300, 3
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			small, large := s.steps(t, size), s.steps(t, factor*size)
			require.Less(t, large, (factor+1)*small, "from %d steps", small)
		})
	}
}

func TestRefutedShapesAreCertified(t *testing.T) {
	const size = 300 // enough for the passes of the simplex over many bounds
	for _, s := range shapes {
		if s.want == "unsat" {
			require.Equal(t, "unsat\n", runWith(t, Options{Certify: true}, s.at(size)).stdout, s.name)
		}
	}
}

func TestFewerDistinctStringsTakeFewerSteps(t *testing.T) {
	s := shape{script: "{(declare-const xNEW String)}(assert (distinct {xNEW }))", want: "sat"}
	require.Less(t, s.steps(t, 250), s.steps(t, 300))
}

func TestALongDistinctIsCountedAgainstItsValues(t *testing.T) {
	s := shape{script: `{(declare-const xNEW String)(assert (str.in_re xNEW (re.range "0" "p")))}(assert (distinct {xNEW }))`}
	const letters = 'p' - '0' + 1
	const limit = "(set-option :rlimit 50000000)"
	require.Equal(t, "sat\n", answers(t, limit+s.at(letters)))
	require.Equal(t, "unsat\n", answers(t, limit+s.at(letters+1)))
}
