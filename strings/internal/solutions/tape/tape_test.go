package tape_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/solutions/solutionstest"
	"github.com/weftsolver/weft/strings/internal/solutions/tape"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite/rewritetest"
)

func TestLanguages(t *testing.T) {
	for _, c := range []struct {
		name, formula, want string
		isRelaxed           bool
	}{
		{name: "a search that fails gives -1", formula: `(< (str.indexof x "a" 0) (str.indexof x "b" 0))`, want: `[^ab]*a.*b.*|[^a]*b[^a]*`},
		{name: "a search from beyond the end", formula: `(= (str.indexof x "" 2) (- 1))`, want: `.?`},
		{name: "the leftmost match is the longer", formula: `(= (str.indexof_re x (re.union (str.to_re "abc") (str.to_re "b")) 0) 1)`, want: `[^b]abc.*|[^ab]b.*|ab([^c].*)?`},
		{name: "overlapping occurrences", formula: `(= (seq.last_indexof x "aa") (+ 1 (str.indexof x "aa" 0)))`, want: `(a?[^a])*aaa([^a]a?)*`},
		{name: "a slice is clipped", formula: `(= (str.substr x 1 3) "ab")`, want: `.ab`},
		{name: "an integer may lie outside", formula: `(and (= (str.at x i) "") (< i 3) (> i 0))`, want: `.{0,2}`},
		{name: "two integers", formula: `(and (= (str.substr x i j) "ab") (= (str.at x (+ i j)) "c"))`, want: `.*abc.*`},
		{name: "a search across a border", formula: `(and (= (str.indexof (str.++ x "b" y) "abc" 0) 1) (= (str.len y) 1))`, want: `.a|.abc.*`},
		{name: "against the order of the tape", formula: `(and (str.in_re (str.++ x y) (re.* (str.to_re "ab"))) (str.prefixof "b" (str.++ y x)))`, want: `(ab)*a`},
		{name: "a letter for each", formula: `(= (str.at x (str.indexof (str.to_lower x) "k" 0)) "K")`, want: `[^kK]*K.*`},
		{name: "quotients", formula: `(= (div (str.len x) 3) (mod (str.len x) 3))`, want: `|.{4}|.{8}`},
		{name: "numerals", formula: `(and (= (mod (str.to_int x) 5) 0) (<= (str.len x) 2))`, want: `[0-9]?[05]`},
		{name: "the middle of a short word", formula: `(and (= (str.at x (div (str.len x) 2)) "a") (<= (str.len x) 4))`, want: `a|.a.?|..a.`},
		{name: "the middle of any word", formula: `(= (str.at x (div (str.len x) 2)) "a")`, want: `.*a.*`, isRelaxed: true},
		{name: "two letters", formula: `(not (= (str.at x 0) (str.at x 1)))`, want: `.+`, isRelaxed: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			store, x, f := solutionstest.Read(t, c.formula)
			rewriter := rewritetest.New(store, &budget.Meter{})
			found := tape.NewCompiler(rewriter, nil).Language(x, []tape.Fact{{Term: rewriter.Simplify(f)}})
			solutionstest.RequireLanguage(t, c.want, found.Words)
			require.Equal(t, !c.isRelaxed, found.IsExact)
		})
	}
}
