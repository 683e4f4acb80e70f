package project_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/solutions/project"
	"github.com/weftsolver/weft/strings/internal/solutions/solutionstest"
	"github.com/weftsolver/weft/theory/term"
)

// shorthands spell the languages that the table needs most.
var shorthands = strings.NewReplacer(
	"A*", `(re.* (str.to_re "a"))`, "B+", `(re.+ (str.to_re "b"))`, "AB*", `(re.* (re.range "a" "b"))`, "AAA*", `(re.* (str.to_re "aaa"))`)

func TestEliminationIsExact(t *testing.T) {
	for _, c := range []struct{ name, facts, want string }{
		{"two cuts of one word", `(= y (str.++ x "/" z)) (= y (str.++ w ".go")) (str.in_re w AB*)`, `[^\s\S]`},
		{"two cuts that are linked", `(= (str.++ x "b" y) (str.++ z "b" w)) (< (str.len z) (str.len x)) (str.in_re z A*)`, `a*b.*`},
		{"swapped slices", `(= i (str.indexof y ":" 0)) (= x (str.++ (str.substr y (+ i 1) (str.len y)) "@" (str.substr y 0 i)))
			(str.in_re y (re.++ A* (str.to_re ":") B+))`, `b+@a*`},
		{"equations under a disjunction", `(or (= x (str.++ y "!")) (and p (= x (str.++ z y)))) (str.in_re y B+) (= z (ite p "" "c"))`, `b+!?`},
		{"a free needle", `(str.contains x y) (str.in_re y (re.++ (str.to_re "a") B+))`, `.*ab.*`},
		{"a free haystack", `(str.contains y x) (str.in_re y (re.++ A* B+))`, `a*b*`},
		{"a free prefix", `(str.prefixof x y) (str.suffixof z x) (str.in_re y (re.++ A* B+)) (str.in_re z B+)`, `a*b+`},
		{"some needle is too long", `(not (str.contains x y)) (str.in_re y B+)`, `.*`},
		{"few needles", `(not (str.contains x y)) (or (= y "a") (= y "b"))`, `[^a]*|[^b]*`},
		{"a disequation", `(distinct x y) (str.in_re y (re.inter A* AAA* (re.comp (re.+ re.allchar))))`, `.+`},
		{"before some word", `(str.< x y) (str.in_re y B+)`, `b*([ -a].*)?`},
		{"not before some word", `(str.<= y x) (str.in_re y (re.++ B+ (str.to_re "a")))`, `ba.*|b[b-~].*|[c-~].*`},
		{"a length that another word has", `(= (str.len x) (* 2 (str.len y))) (str.in_re y AAA*)`, `(.{6})*`},
		{"the length of an image", `(= (str.len x) (str.len (str.replace_all y "a" "bb"))) (str.in_re y A*)`, `(..)*`},
		{"an index in another word", `(= (str.at x (str.indexof y "b" 0)) "c") (str.in_re y (re.++ AAA* B+))`, `(...)*c.*`},
		{"free integers", `(= (str.len x) (+ (* 3 i) (* 5 j))) (>= i 0) (>= j 0)`, `|...|.{5,6}|.{8,}`},
		{"an offset in an image", `(= x (str.substr (str.replace_all y "a" "bc") i 2)) (str.in_re y A*)`, `|c|bc|cb`},
		{"a variable in an expression", `(str.in_re x (re.++ A* (str.to_re y) (str.to_re "c"))) (str.in_re y B+)`, `a*b+c`},
		{"a variable replacement", `(= x (str.replace y "b" z)) (str.in_re y (re.++ A* B+)) (str.in_re z (re.* (str.to_re "c")))`, `a*c*b*`},
		{"a fixed point", `(= x (str.to_lower (str.replace_all x "-" "_")))`, `[^A-Z\-]*`},
		{"a write", `(= x (str.update y 1 "c")) (str.in_re y A*)`, `a?|aca*`},
		{"a witness", `(exists ((v String)) (and (= x (str.++ v "a")) (not (str.contains v "a"))))`, `[^a]*a`},
	} {
		t.Run(c.name, func(t *testing.T) {
			store, x, f := solutionstest.Read(t, "(and true "+shorthands.Replace(c.facts)+")")
			found := project.Project(store, &budget.Meter{}, x, []*term.Term{f}, solutionstest.NoOracle)
			solutionstest.RequireLanguage(t, c.want, found.Words)
			require.True(t, found.IsExact)
		})
	}
}

func TestAChainOfChoicesCostsItsLength(t *testing.T) {
	steps := func(rounds int) int64 {
		f := fmt.Sprintf("(= x v%d)", rounds)
		for i := rounds; i > 0; i-- {
			step := `(exists ((v%d String) (c Bool)) (and (= v%[1]d (ite c (str.replace_all v%d "a" "b") (str.rev v%[2]d))) %s))`
			f = fmt.Sprintf(step, i, i-1, f)
		}
		store, x, formula := solutionstest.Read(t, shorthands.Replace(`(exists ((v0 String)) (and (str.in_re v0 (re.++ A* B+)) `+f+"))"))
		meter := &budget.Meter{}
		found := project.Project(store, meter, x, []*term.Term{formula}, solutionstest.NoOracle)
		solutionstest.RequireLanguage(t, `a*b+`, found.Words)
		require.True(t, found.IsExact)
		return meter.Used()
	}
	require.Less(t, steps(40), 5*steps(20))
}
