package positions_test

import (
	"testing"

	"github.com/weftsolver/weft/strings/internal/proofs/prooftest"
)

func TestRandomTracesAreProved(t *testing.T) {
	prooftest.RandomLemmasAreProved(t, 300, "same-position", "forbidden-letter")
}

func TestEachEndOfATraceIsProved(t *testing.T) {
	for _, tt := range []struct{ rule, facts string }{
		{"same-position", `(= (str.substr x i 2) "ab") (= j (+ i 1)) (= (str.at x j) "c")`},
		{"same-position", `(= (str.to_code (str.at "0123456789" i)) (+ i 49)) (<= 0 i 9)`},
		{"same-position", `(= (str.to_code (str.at "aaaabbbb" i)) 99)`},
		{"same-position", `(= (seq.++ s (seq.unit i)) (seq.++ (seq.unit j) t)) (distinct (seq.nth s 0) j) (> (seq.len s) 0)`},
		{"forbidden-letter", `(str.in_re x (re.* (re.range "0" "9"))) (= (str.to_code (str.at x i)) 200)`},
		{"no-letter", `(str.in_re (str.substr x i 2) (re.+ (re.range "0" "9"))) (str.in_re (str.substr x j 3) (re.+ (re.range "a" "z"))) (= i j)`},
		{"letter-pattern", `(str.in_re x (re.* (str.to_re "ab"))) (= (str.at x i) "a") (= (str.at x (+ i 1)) "a")`},
		{"letter-pattern", `(str.in_re x (re.* (str.to_re "abc"))) (= (str.to_code (str.at x (* 3 i))) 98)`},
		{"overlap", `(= (str.++ x y) (str.++ z w)) (str.in_re x (re.* (str.to_re "ab"))) (str.in_re w (re.* (str.to_re "ba")))
			(> (str.len x) (+ (str.len z) 1)) (= (mod (str.len z) 2) 0)`},
	} {
		prooftest.LemmasAreProved(t, tt.rule, "(and "+tt.facts+")")
	}
}
