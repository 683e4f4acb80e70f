package domains_test

import (
	"testing"

	"github.com/weftsolver/weft/strings/internal/proofs/prooftest"
)

func TestConflictsAreProved(t *testing.T) {
	letters := func(last string) (facts string) {
		for _, word := range []string{"x", "y", "z", "w"} {
			facts += "(str.in_re " + word + ` (re.range "a" "` + last + `"))`
		}
		return facts
	}
	for _, tt := range []struct{ rule, facts string }{
		{"too-few-values", letters("c") + "(distinct x y z w)"},
		{"finite-domains", letters("b") + "(distinct (str.++ x x) (str.++ y y) (str.++ z z)) (distinct w x)"},
		{"finite-domains", letters("b") + `(= (str.replace (str.++ x y) z w) (str.++ z z)) (distinct w z)`},
	} {
		prooftest.LemmasAreProved(t, tt.rule, "(and "+tt.facts+")")
	}
}
