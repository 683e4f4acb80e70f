package order_test

import (
	"testing"

	"github.com/weftsolver/weft/strings/internal/proofs/prooftest"
)

func TestPathsAndBoundsAreProved(t *testing.T) {
	for _, tt := range []struct{ rule, facts string }{
		{"order-cycle", "(str.< x y) (str.<= y z) (str.prefixof z w) (str.<= w x)"},
		{"order-cycle", "(str.< x y) (= y z) (str.< z w) (str.< w x)"},
		{"order-chain", "(str.suffixof x y) (str.prefixof y z) (str.contains w z) (not (str.contains w x))"},
		{"order-chain", `(str.prefixof "ab" y) (str.prefixof y z) (not (str.prefixof "ab" z))`},
		{"order-mutual", "(str.<= x y) (str.<= y z) (str.<= z w) (str.<= w x) (distinct x z)"},
		{"order-mutual", "(str.suffixof x y) (str.contains z y) (str.prefixof z x) (distinct x y)"},
		{"order-room", `(str.< "key-5" x) (str.<= x y) (str.< y z) (str.<= z "key-1")`},
		{"order-room", `(str.in_re x (re.range "a" "b")) (str.in_re y (re.range "a" "b")) (str.in_re z (re.range "a" "b")) (str.< x y z)`},
	} {
		prooftest.LemmasAreProved(t, tt.rule, "(and "+tt.facts+")")
	}
}
