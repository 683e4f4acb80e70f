package rewrites_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/strings/internal/proofs/prooftest"
	"github.com/weftsolver/weft/theory/term"
)

var seeds = flag.Uint64("seeds", 1500, "random scripts to simplify")

func TestRandomStepsAreProved(t *testing.T) {
	steps := 0
	for seed := range *seeds {
		g := randterm.New(term.NewStore(), seed)
		assertions := g.Assertions(false)
		p := prooftest.NewProver(g.Store, assertions...)
		isForOthers := map[*term.Term]bool{}
		term.Walk(func(original *term.Term) {
			op := original.Op()
			isForOthers[original] = op == term.OpInRe || op == term.OpToInt || op == term.OpFromInt || original.Sort() == term.RegLan && !original.IsGround() ||
				slices.ContainsFunc(original.Args(), func(arg *term.Term) bool { return isForOthers[arg] })
			if !isForOthers[original] && original.Sort() != term.RegLan && p.Simplify(original) != original {
				steps++
				assert.Empty(t, prooftest.Holes(p.Simplified(original)), "seed %d: %v", seed, original)
			}
		}, assertions...)
	}
	require.Greater(t, steps, int(*seeds))
}

func TestRareStepsAreProved(t *testing.T) {
	const long = `"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJ"`
	for _, formula := range []string{
		`(= t (seq.++ (seq.extract s 0 i) (seq.unit j) (seq.extract s (+ i 1) (seq.len s))))`,
		`(= t (seq.update s i (seq.at t j)))`,
		`(= y (str.at (str.update x i "a") j))`,
		`(= j (seq.nth (seq.++ s (seq.unit i) t) (seq.len s)))`,
		`(= (seq.++ (seq.unit i) s (seq.unit 1)) (seq.++ (seq.unit j) t (seq.unit i)))`,
		`(seq.prefixof (seq.++ (seq.unit i) (seq.unit 2)) (seq.++ (seq.unit j) (seq.unit i) t))`,
		`(= y (str.substr (str.++ x "abc" z) (+ (str.len x) 1) (+ 2 (str.len z))))`,
		`(= y (str.substr (str.++ x z w) 0 (+ (str.len x) (str.len (str.substr z i j)))))`,
		`(= y (str.substr (str.substr x (+ 1 (str.indexof x z 0)) (str.len x)) 2 1))`,
		`(= y (str.substr x (str.len (str.replace x "ab" "c")) (- (str.indexof x z i) (str.len x))))`,
		`(str.contains (str.++ w x "-" y) (str.++ (str.substr x i (str.len x)) "-" (str.substr y 0 j)))`,
		`(str.contains (str.substr x i (- (str.indexof x y i) i)) y)`,
		`(str.contains (str.++ x y z) (str.at w i))`,
		`(str.contains ` + long + ` (str.++ x "b" y "a"))`,
		`(= "abcab" (str.++ x "c" y "c" z))`,
		`(str.prefixof (str.to_upper (str.replace_all x "<" z)) (str.to_upper (str.replace_all y "<" z)))`,
		`(str.suffixof (str.replace_re_all x (re.range "a" "c") z) (str.replace_re_all y (re.range "a" "c") z))`,
		`(= y (str.replace_re_all (str.++ x "ab" w) (re.range "a" "c") z))`,
		`(= y (str.replace_re_all "abcabd" (re.++ (re.+ (re.range "a" "b")) (re.range "c" "d")) z))`,
		`(= y (str.replace_re x (re.++ (str.to_re "a") (str.to_re "b")) z))`,
		`(= y (str.replace_re x (re.inter (str.to_re "a") (str.to_re "b")) z))`,
		`(= y (str.replace_all "a,b,,c" "," z))`,
		`(= y (str.replace (str.++ "ab" x) "c" z) (str.replace (str.++ "acb" x) "c" z))`,
		`(= i (str.indexof_re x (re.* (str.to_re "a")) j) (str.indexof_re x (str.to_re y) j) (str.indexof_re x re.none j))`,
		`(= i (str.indexof_re x (ite p (str.to_re y) re.none) j))`,
		`(= i (str.last_indexof x x) (str.last_indexof y ""))`,
		`(str.< (str.++ x "ab" y) (str.++ x "a" z))`,
		`(= y (str.to_lower (str.++ (str.to_upper x) "Ab" (str.from_int i))))`,
	} {
		p, f := prooftest.Read(t, formula)
		require.False(t, p.Same(f, p.Simplify(f)), formula)
		assert.Empty(t, prooftest.Holes(p.Simplified(f)), formula)
	}
}
