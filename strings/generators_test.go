package strings_test

// Generators of problems that are large enough to start each procedure.

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator draws facts that have a solution, and a claim that follows from them. So they
// are satisfiable with the claim, and refutable with its negation. Without a claim they are only the former.
type generator struct {
	procedure string // which must get a turn on some of them
	strategy  string
	// Both may hold the holes of [fill].
	facts, claim string
}

// fill puts different letters for $a, $b and $c, words of other letters for $u and $v, 3 to 9 for $n and 20 to 59 for $m.
func fill(random *rand.Rand, text string) string {
	letters := []rune("abcdefghijklmnopqrstuvwxyz")
	random.Shuffle(len(letters), func(i, j int) { letters[i], letters[j] = letters[j], letters[i] })
	word := func(start int) string { return string(letters[start : start+2+random.IntN(3)]) }
	return strings.NewReplacer(
		"$a", string(letters[0]), "$b", string(letters[1]), "$c", string(letters[2]), "$u", word(3), "$v", word(8),
		"$n", fmt.Sprint(3+random.IntN(7)), "$m", fmt.Sprint(20+random.IntN(40)),
	).Replace(text)
}

var vocabulary = declarations + keys(70) + `(declare-const w String) (declare-const r (Seq Int)) (declare-const t (Seq Int))
(define-fun digits ((a String)) Bool (str.in_re a (re.+ (re.range "0" "9"))))
(define-fun many ((a String) (b String)) Bool (str.in_re a (re.* (str.to_re b))))
(define-fun rest ((a String)) String (str.substr a 1 (- (str.len a) 1)))
(define-fun code ((a String)) Int (str.to_code (str.at a 0)))
(define-fun on ((a (Seq Int))) Bool (> (seq.len a) 0))
(define-fun tail ((a (Seq Int))) (Seq Int) (seq.extract a 1 (- (seq.len a) 1)))
(define-fun-rec has ((a (Seq Int)) (e Int)) Bool (and (on a) (or (= (seq.nth a 0) e) (has (tail a) e))))
(define-fun-rec shifted ((a (Seq Int)) (b (Seq Int)) (d Int)) Bool (or (and (not (on a)) (not (on b)))
  (and (on a) (on b) (= (seq.nth b 0) (+ (seq.nth a 0) d)) (shifted (tail a) (tail b) d))))
(define-fun-rec halved ((a String) (b String)) Bool (or (and (= a "") (= b ""))
  (and (distinct a "") (distinct b "") (= (code b) (div (code a) 2)) (halved (rest a) (rest b)))))
(define-fun-rec within ((a String) (lo Int) (hi Int)) Bool (or (= a "") (and (distinct a "") (<= lo (code a) hi) (within (rest a) lo hi))))
(define-fun-rec same ((a (Seq Int))) Bool (or (not (on a)) (and (on a) (= (seq.nth a 0) j) (same (tail a)))))
(define-fun-rec below ((a (Seq Int)) (b (Seq Int)) (e Int)) Bool (or (and (not (on a)) (not (on b)))
  (and (on a) (on b) (< (seq.nth a 0) e) (= (seq.nth b 0) (seq.nth a 0)) (below (tail a) (tail b) e))
  (and (on a) (>= (seq.nth a 0) e) (below (tail a) b e))))
(declare-fun f (Int) Int)
(define-fun-rec fixed ((a (Seq Int))) Bool (or (not (on a)) (and (on a) (= (f (seq.nth a 0)) (seq.nth a 0)) (fixed (tail a)))))`

const (
	commuting = `(= (str.++ x "$a$b") (str.++ "$a$b" x))`
	conjugate = `(= (str.++ y "$a$b") (str.++ "$b$a" y))`
	twoFields = `(str.++ (str.from_int %s) ":" %s)`
)

var appending = `(= k0 "")` + repeat(24, `(= k@ (ite (<= (f #) 0) (str.++ k# "$a") (ite (= (f #) 1) (str.++ k# "$u$c") (str.++ k# "$v"))))`)

func escaped(w string) string {
	return `(str.replace_all (str.replace_all ` + w + ` "&" "&$u;") "<" "&$v;")`
}

func replacedLetters(order string) string {
	w := "x"
	for _, c := range order {
		w = fmt.Sprintf(`(str.replace_all %s "%c" "$u%d")`, w, c, c)
	}
	return w
}

var generators = []generator{
	{procedure: "refinement", facts: `(many x "$u") (many y "$v") (or (= z (str.++ x y)) (= z (str.++ y x)))`, claim: `(not (str.contains z "$a"))`},
	{procedure: "order", facts: repeat(6, "(str.<= k# k@)"), claim: "(str.<= k0 k6)"},
	{procedure: "order", facts: repeat(6, "(str.suffixof k# k@)"), claim: "(str.contains k6 k0)"},
	{procedure: "order", facts: repeat(6, "(str.<= k# k@)") + "(str.<= k6 k0)", claim: "(= k2 k5)"},
	{procedure: "order", facts: `(str.< "$u-$m" x) (str.<= x y) (str.< y z)`, claim: `(str.< "$u-1" z)`},
	{procedure: "patterns", facts: `(str.contains x "/")`, claim: "(<= (+ " + repeat(40, "(ite "+route+" 1 0)") + ") 1)"},
	{procedure: "domains", facts: repeat(9, `(str.in_re k# (re.range "a" "i"))`) + "(distinct " + repeat(9, "k# ") + ")", claim: "(or " + repeat(9, `(= k# "a")`) + ")"},
	{procedure: "domains", facts: repeat(5, `(str.in_re k# (re.range "a" "b"))`) + repeat(4, "(distinct (str.++ k# k#) (str.++ k@ k@))"), claim: `(str.contains (str.++ k0 "$c" k0) (str.++ "$c" k4))`},
	{procedure: "regular", facts: `(str.in_re x (re.++ re.all (str.to_re "$a") ((_ re.^ 11) re.allchar)))`, claim: `(str.in_re x (re.++ re.all (re.range "a" "z") ((_ re.^ 11) re.allchar)))`},
	{procedure: "regular", facts: `(str.in_re x (re.* ((_ re.^ 97) (str.to_re "$a")))) (str.in_re x (re.* ((_ re.^ 89) re.allchar)))`, claim: `(not (str.in_re x (re.++ (re.* ((_ re.^ 178) re.allchar)) re.allchar)))`},
	{procedure: "needles", facts: repeat(8, `(str.contains (str.++ x "-" y) "$u#")`) + "(< (str.len x) $m)"},
	{procedure: "evaluate", facts: `(= k0 "")` + repeat(69, `(ite (< i #) (= k@ (str.++ k# "$a")) (= k@ (str.++ k# "$b")))`)},
	{procedure: "shorten", facts: `(> (+ (str.len x) i) $m00000) (<= 0 i $m00000) (str.contains x "$u")`},

	// Many steps with a choice at each
	{procedure: "paths", facts: appending, claim: `(not (str.contains k24 "$a$c"))`},
	{procedure: "paths", facts: appending + `(str.contains k24 "$a$a$u$c$a") (str.prefixof "$u" k24)
		(= (+ (f 0) (f 1) (f 2) (f 3) (f 20) (f 21)) 7) (= (f 1) (f 23)) (= (f 22) (+ 1 (f 21)))`},
	{procedure: "paths", facts: appending + `(= x (ite (< i 0) (str.++ k12 "-" k24) (str.++ k24 k12)))`, claim: `(not (str.contains x "$a$c"))`},

	// Words at fixed lengths
	{procedure: "fixed", facts: `(= (str.substr x i 2) "$a$b") (= j (+ i 1))`, claim: `(= (str.at x j) "$b")`},
	{procedure: "fixed", facts: `(str.in_re x (re.* (re.range "0" "9"))) (<= 0 i)`, claim: `(distinct (str.to_code (str.at x i)) 200)`},
	{procedure: "fixed", facts: `(many x "$a$b") (= (str.at x i) "$a")`, claim: `(= (str.at x (+ i 1)) "$b")`},
	{procedure: "fixed", facts: `(= x (str.++ z y "$a")) (> (str.len y) $n)`, claim: `(str.contains x y)`},
	{procedure: "fixed", facts: `(str.in_re x (re.* (re.union (str.to_re "$a$a$a") (str.to_re "$b$b$b$b$b"))))`, claim: `(distinct (+ (str.len x) (* 8 (str.len y))) 7)`},

	// Word equations
	{procedure: "nielsen", facts: commuting + conjugate, claim: `(distinct (str.len x) (str.len y))`},
	{procedure: "nielsen", facts: `(= (str.++ x "$u" y) (str.++ y "$u" x)) (> (str.len x) (+ (* 3 (str.len y)) $m))`},
	{procedure: "stabilize", strategy: "stabilize", facts: `(= (str.++ x y x) (str.++ z z)) (many x "$a$b") (many y "$a")`, claim: `(= (mod (str.len y) 2) 0)`},
	{procedure: "symbolic", strategy: "symbolic", facts: commuting, claim: `(distinct (str.++ x "$b") (str.++ "$a" x))`},
	{procedure: "symbolic", strategy: "symbolic", facts: commuting, claim: `(= (mod (str.len x) 2) 0)`},
	{procedure: "clauses", strategy: "symbolic", facts: "(or " + commuting + `(= (str.++ x "$a") (str.++ "$a" x)))`, claim: `(not (str.contains x "$c"))`},
	{procedure: "chainfree", facts: `(= y ` + escaped("x") + `) (> (str.len x) $n)`, claim: `(>= (str.len y) (str.len x))`},
	{
		procedure: "remainders", claim: `(distinct (str.len x) (seq.len q))`,
		facts: commuting + `(= (seq.++ q (seq.unit 1) (seq.unit $n)) (seq.++ (seq.unit $n) (seq.unit 1) q))`,
	},
	{procedure: "pipelines", facts: "(> (str.len x) 0)", claim: "(= " + replacedLetters("<>&'") + replacedLetters("'&><") + ")"},
	{procedure: "pipelines", facts: "(= y " + replacedLetters("<>&0") + ") (= z " + replacedLetters("0&><") + ") (distinct (str.at y i) (str.at z i)) (<= 0 i)"},

	// Calls and sequences
	{procedure: "parametric", facts: `(shifted q r j) (has q i)`, claim: `(has r (+ i j))`},
	{procedure: "parametric", facts: `(shifted q r $n) (shifted r t (- $n))`, claim: `(shifted q t 0)`},
	{procedure: "parametric", facts: `(shifted q r j) (= (seq.len q) $n)`, claim: `(= (seq.nth r 1) (+ (seq.nth q 1) j))`},
	{procedure: "parametric", facts: `(= (seq.++ q r) (seq.++ r q)) (on r) (has q i)`, claim: `(has r i)`},
	{procedure: "parametric", facts: `(halved x y) (str.contains y "A") (> (str.len x) $n)`},
	{procedure: "unfold", facts: `(= y (str.to_upper x)) (= (str.substr y i 2) "AB") (not (str.contains x (str.substr y j 1))) (<= 0 j i)`},
	{procedure: "parametric", facts: `(fixed q) (has q $n) (= (f 0) 1)`},
	{procedure: "parametric", facts: `(same q) (has q $n)`},
	{procedure: "parametric", facts: `(shifted q r j) (on q) (= (seq.len t) (seq.len q)) (shifted r t 0)`, claim: `(shifted q t j)`},
	{procedure: "parametric", facts: `(shifted q r j) (not (shifted q t j)) (= (seq.len q) (seq.len t) $n) (has t i)`},
	{procedure: "parametric", facts: `(below q r i) (below r t j) (<= j i)`, claim: `(below q t j)`},
	{procedure: "nielsen", facts: `(= (str.++ x y) (str.++ y x)) (distinct x "") (distinct y "") (within x 0 i) (within y j 999)`, claim: `(<= j i)`},
	{procedure: "fixed", facts: `(= (str.++ x y) (str.++ z w)) (many x "$a$b") (many w "$b$a") (> (str.len x) (+ (str.len z) 1))`, claim: `(= (mod (str.len z) 2) 1)`},
	{procedure: "refinement", facts: `(many x "$u") (= z (str.++ x "$a")) (or (str.contains z "$b") (> (str.len z) $m))`, claim: `(> (str.len x) 9)`},
	{procedure: "functions", facts: `(= i (str.last_indexof x y)) (= x (str.++ z y)) (> (str.len z) $n)`, claim: `(= i (str.len z))`},
	{procedure: "functions", facts: `(str.in_re x (re.++ (str.to_re y) (re.range "a" "z") (re.* (str.to_re z))))`, claim: `(str.prefixof y x)`},
	{procedure: "functions", facts: `(= (str.replace_re x (re.+ (str.to_re y)) "$a") "$b$a$c") (> (str.len y) 1)`},
	{procedure: "functions", facts: `(str.prefixof "$a$c$c$b" x)`, claim: `(= 0 (str.indexof_re x (re.union (str.to_re "$b") (re.++ (str.to_re "$a") (re.* (str.to_re "$c")) (str.to_re "$b"))) 0))`},
	{procedure: "functions", facts: `(str.prefixof "-$a$c$c$c$b" x) (<= 0 i 1)`, claim: `(= 1 (str.indexof_re x (re.union (str.to_re "$b") (re.++ (str.to_re "$a") (re.* (str.to_re "$c")) (str.to_re "$b"))) i))`},
	{procedure: "vectors", facts: `(<= 0 i (- (seq.len q) 1)) (= r (seq.++ t (seq.update q i (seq.unit $n))))`, claim: `(= (seq.nth r (+ i (seq.len t))) $n)`},

	// Numerals
	{procedure: "numerals", facts: `(str.in_re x (re.+ (str.to_re "12"))) (> (str.len x) $m)`, claim: `(= (mod (str.to_int x) 3) 0)`},
	{procedure: "numerals", facts: `(digits x) (> (* 3 (str.to_int x)) (+ (str.len x) $m000))`, claim: `(> (str.len x) 3)`},
	{procedure: "identities", facts: `(digits x) (digits y) (= (str.len y) 2)`, claim: `(= (str.to_int (str.++ x y)) (+ (* 100 (str.to_int x)) (str.to_int y)))`},
	{procedure: "identities", facts: `(digits x) (digits y) (= (str.len x) (str.len y)) (str.< x y)`, claim: `(< (str.to_int x) (str.to_int y))`},
	{procedure: "identities", facts: `(<= 0 i) (<= 0 j) (= ` + fmt.Sprintf(twoFields, "i", "x") + fmt.Sprintf(twoFields, "j", "y") + ")", claim: `(= i j)`},
	{procedure: "identities", facts: `(<= 10 i j 99) (distinct i j)`, claim: `(str.< ` + fmt.Sprintf(twoFields, "i", "x") + fmt.Sprintf(twoFields, "j", "y") + ")"},

	// Functions whose patterns are variables
	{procedure: "functions", facts: `(many x z) (many y z) (distinct x y)`, claim: `(= (str.++ x y) (str.++ y x))`},
	{procedure: "functions", facts: `(= y (str.replace_all x z "")) (str.contains x z)`, claim: `(<= (str.len y) (str.len x))`},
	{procedure: "functions", facts: `(many x "$u") (many z "$v") (= y (str.replace_all x w z))`, claim: `(not (str.contains y "<"))`},
	{procedure: "functions", facts: `(str.contains x y) (distinct y "")`, claim: `(str.contains (str.to_lower x) (str.to_lower y))`},
	{
		procedure: "functions", facts: `(str.in_re x (re.++ re.all (str.to_re y) (str.to_re "$u") re.all (str.to_re z) re.all))`,
		claim: `(str.in_re x (re.++ re.all (str.to_re y) re.all (str.to_re z) re.all))`,
	},
	{procedure: "functions", facts: `(= (str.indexof_re x (re.++ (str.to_re "$a") (re.* (str.to_re "$c")) (str.to_re "$b")) 0) $n) (str.prefixof "$a$c$c" x) (str.in_re x (re.* (re.union (str.to_re "$a") (str.to_re "$b") (str.to_re "$c"))))`},
}
