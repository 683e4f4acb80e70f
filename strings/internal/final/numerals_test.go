package final_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/weftsolver/weft/bridge/smtlib"
)

const (
	digit     = `(re.range "0" "9")`
	numerals  = `(re.+ ` + digit + `)`
	canonical = `(re.++ (re.range "1" "9") (re.* ` + digit + `))`
)

func in(w, language string) string { return "(str.in_re " + w + " " + language + ")" }

func TestIdentitiesOfNumerals(t *testing.T) {
	const twoDigits = `(ite (< %[1]s 10) (str.++ "0" (str.from_int %[1]s)) (str.from_int %[1]s))`
	clock := func(hours, minutes string) string {
		return `(str.++ ` + fmt.Sprintf(twoDigits, hours) + ` ":" ` + fmt.Sprintf(twoDigits, minutes) + `)`
	}
	const lenX, lenY, lenZ = "(str.len x)", "(str.len y)", "(str.len z)"
	checkAll(t, smtlib.Options{}, []query{
		{"a round trip", in("x", canonical) + `(distinct x (str.from_int (str.to_int x)))`, "unsat"},
		{"a round trip with zeros", in("x", numerals) + `(distinct x (str.from_int (str.to_int x)))`, "sat"},
		{"one more digit", in("x", numerals) + in("y", digit) +
			`(distinct (str.to_int (str.++ x y)) (+ (* 10 (str.to_int x)) (str.to_int y)))`, "unsat"},
		{"one more letter of a word", in("x", numerals) + `(< 0 i (str.len x)) (distinct (str.to_int (str.substr x 0 (+ i 1)))
			(+ (* 10 (str.to_int (str.substr x 0 i))) (str.to_int (str.at x i))))`, "unsat"},
		{"leading zeros", in("x", numerals) + in("y", `(re.* (str.to_re "0"))`) + `(distinct (str.to_int x) (str.to_int (str.++ y x)))`, "unsat"},
		{"times ten", `(> i 0) (distinct (str.from_int (* 10 i)) (str.++ (str.from_int i) "0"))`, "unsat"},
		{"order at one width", in("x", numerals) + in("y", numerals) + `(= (str.len x) (str.len y)) (str.< x y)
			(>= (str.to_int x) (str.to_int y))`, "unsat"},
		{"order at two widths", in("x", numerals) + in("y", numerals) + `(str.< x y) (> (str.to_int x) (str.to_int y))`, "sat"},
		{"order of padded fields", `(<= 0 i 23) (< (str.len z) 24) (< (str.len x) 60) (< (str.len y) 60)
			(< (+ (* 60 i) (str.len x)) (+ (* 60 (str.len z)) (str.len y))) (not (str.< ` + clock("i", lenX) + clock(lenZ, lenY) + `))`, "unsat"},
		{"fields of a key", `(>= i 0) (distinct i (str.len x))
			(= (str.++ (str.from_int i) ":" y) (str.++ (str.from_int (str.len x)) ":" z))`, "unsat"},
		{"length grows with the number", `(<= 0 i (str.to_int x)) (> (str.len (str.from_int i)) (str.len x))`, "unsat"},
	})
}

func TestNumeralsWithArithmetic(t *testing.T) {
	const belowThirty = `(re.++ (re.opt (re.range "1" "2")) ` + digit + `)`
	pair := func(most int) string {
		return fmt.Sprintf(`(<= 0 i %d) (not (str.in_re (str.++ (str.from_int (div i 30)) "." (str.from_int (mod i 30)))
			(re.++ %[2]s (str.to_re ".") %[2]s)))`, most, belowThirty)
	}
	checkAll(t, smtlib.Options{}, []query{
		{"printed fields in range", pair(899), "unsat"},
		{"a printed field out of range", pair(900), "sat"},
		{"a header with its own length", `(= x (str.++ (str.from_int (str.len x)) ":" y)) (> (str.len y) 8000)`, "sat"},
		{"a remainder of a long numeral", in("x", `(re.+ (str.to_re "12"))`) + `(> (str.len x) 2000) (= (mod (str.to_int x) 97) 12)`, "sat"},
		{"a remainder that never comes", in("x", `(re.+ (str.to_re "12"))`) + `(= (mod (mod (str.to_int x) 909) 3) 1)`, "unsat"},
		{"a large divisor", in("x", canonical) + `(str.prefixof "77" x) (> (str.len x) 30) (= (mod (str.to_int x) 1000000007) 5)`, "sat"},
		{"a value in a product", in("x", `(re.+ (str.to_re "7"))`) + `(< 1 i 4) (= (* i (str.to_int x)) 2331)`, "sat"},
		{"a value as an offset", in("x", `(re.+ (str.to_re "7"))`) + `(= (str.at y (str.to_int x)) "a") (> (str.len x) 1)`, "sat"},
	})
}

// typo says that two card numbers differ in one digit, and that both have a weighted sum that ten divides.
func typo(digits int, weigh string) string {
	isValid := func(card string) string {
		var sum strings.Builder
		for at := range digits {
			value := fmt.Sprintf("(str.to_int (str.at %s %d))", card, at)
			if at%2 == 0 {
				value = strings.ReplaceAll(weigh, "#", value)
			}
			sum.WriteString(value)
		}
		return "(= (mod (+ " + sum.String() + ") 10) 0)"
	}
	return in("(str.++ x y z)", fmt.Sprintf("((_ re.^ %d) %s)", digits, digit)) + in("y", digit) + in("u", digit) +
		"(distinct y u)" + isValid("(str.++ x y z)") + isValid("(str.++ x u z)")
}

func TestCheckDigits(t *testing.T) {
	checkAll(t, smtlib.Options{}, []query{
		{"doubling with a digit sum catches a typo", typo(8, "(ite (> # 4) (- (* 2 #) 9) (* 2 #))"), "unsat"},
		{"plain doubling does not", typo(8, "(* 2 #)"), "sat"},
	})
}
