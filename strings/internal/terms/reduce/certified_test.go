package reduce_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/proofs/prooftest"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/strings/internal/terms/rewrite"
	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

func TestRandomAxiomsAreProved(t *testing.T) {
	prooftest.RandomLemmasAreProved(t, 300,
		"substr-length", "code-range", "from-code", "indexof-bounds", "needle-length", "replace-length", "replace-all-length",
		"order", "first-difference", "difference", "occurrence", "indexof", "replace", "update", "equal-lengths")
}

func TestRareAxiomsAreProved(t *testing.T) {
	const acb = `(re.union (str.to_re "b") (re.++ (str.to_re "a") (re.* (str.to_re "c")) (str.to_re "b")))`
	for _, tt := range []struct{ rule, facts string }{
		{"last-indexof", "(= x (str.++ z y)) (distinct (str.last_indexof x y) (str.len z))"},
		{"indexof-re", `(str.prefixof "accb" x) (distinct 0 (str.indexof_re x ` + acb + " 0))"},
		{"indexof-re", `(= (str.indexof_re x (re.++ (re.range "a" "c") (str.to_re "de")) i) (+ i 2)) (> i 1)`},
		{"no-earlier-match", `(str.prefixof "-acccb" x) (<= 0 i 1) (distinct 1 (str.indexof_re x ` + acb + " i))"},
		{"replace-re", `(str.prefixof "accb" x) (not (str.prefixof y (str.replace_re x ` + acb + " y)))"},
		{"replace-re", `(= (str.replace_re_all x (re.* (re.range "a" "c")) y) "dede") (distinct x "dede") (= (str.len x) 2)`},
		{"no-occurrence", `(= x (str.++ z y "a")) (> (str.len y) 3) (not (str.contains (str.substr x 0 i) y)) (> i (str.len x))`},
		{"pointwise", `(= y (str.to_upper x)) (= (str.substr y i 2) "AB") (not (str.contains x (str.substr y j 1))) (<= 0 j i)`},
		{"letter-by-letter", `(str.contains x y) (not (str.contains (str.to_lower (str.replace_all x "<" z)) (str.to_lower (str.replace_all y "<" z))))`},
		{"replace-all-text", `(str.contains (str.replace_all x z y) z) (not (str.contains y z)) (= (str.len z) 1)`},
		{"replace-all-count", `(= (str.len y) 2) (= (str.len (str.replace_all x "a" y)) (+ (* 2 (str.len x)) 1))`},
		{"read-through", "(<= 0 i) (< i (seq.len s)) (distinct (seq.nth (seq.++ t (seq.unit j) (seq.update s i (seq.unit 7))) (+ i 1 (seq.len t))) 7)"},
		{"read-through", "(<= 1 i) (< i (seq.len s)) (distinct (seq.nth (seq.extract (seq.update s i (seq.unit 7)) 1 j) (- i 1)) 7) (> j i)"},
	} {
		prooftest.LemmasAreProved(t, tt.rule, "(and "+tt.facts+")")
	}
}

func TestAxiomsOnSingleLettersAreProved(t *testing.T) {
	p, _ := prooftest.Read(t, "true")
	r := reduce.New(rewrite.For(p.Maker()))
	x, s, i := r.Var("x", term.String), r.Var("s", term.Seq(term.Int)), r.Var("i", term.Int)
	for _, axiom := range []reduce.Axiom{
		r.Pointwise(r.Make(term.OpRev, s), linear.Leaf(i)),
		r.Pointwise(r.Make(term.OpRev, x), r.Length(x).Plus(-1)),
		r.Pointwise(r.Make(term.OpToLower, r.Suffix(x, linear.Int(2))), linear.Int(3)),
		r.WindowLetters(r.Make(term.OpSubstr, x, i, r.Int(3)), r.Str([]rune("abcab"))),
		r.WindowLetters(r.Make(term.OpSubstr, x, i, r.Int(1)), r.Str([]rune("xz"))),
	} {
		clause := theory.Clause{Rule: axiom.Rule, Literals: []*term.Term{axiom.Formula}, Conclusion: axiom.Formula}
		assert.Empty(t, prooftest.Holes(p.Prove(clause)), "%v", axiom.Formula)
	}
}
