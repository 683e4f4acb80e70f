// Package evaltest tests the evaluator. The cases are written in SMT-LIB, so they also show that what package term prints
// reads back. Among the tests of package term, they would have the whole solver compiled a second time.
package evaltest

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// valueOf has the evaluator alone compute a term: the solver sees no assertion.
func valueOf(t *testing.T, definitions, expression string) string {
	t.Helper()
	in, err := smtlib.New(smtlib.Options{})
	require.NoError(t, err)
	var out bytes.Buffer
	script := definitions + "(check-sat)(get-value (" + expression + "))"
	require.NoError(t, in.Run(context.Background(), "test", strings.NewReader(script), &out, &bytes.Buffer{}), expression)
	return strings.TrimSuffix(strings.TrimPrefix(out.String(), "sat\n(("+expression+" "), "))\n")
}

func checkValues(t *testing.T, definitions, table string) {
	t.Helper()
	for row := range strings.Lines(strings.TrimSpace(table)) {
		expression, want, ok := strings.Cut(strings.TrimSpace(row), " is ")
		require.True(t, ok, row)
		assert.Equal(t, want, valueOf(t, definitions, expression), expression)
		assert.Equal(t, want, valueOf(t, definitions, want), "reading back")
	}
}

func TestCoreOperators(t *testing.T) {
	checkValues(t, "", `
		(not true) is false
		(and true true false) is false
		(or false false true) is true
		(xor true true true) is true
		(xor true false true false) is false
		(=> false true false) is true
		(=> true true false) is false
		(= 1 1 2) is false
		(= false false) is true
		(distinct 1 2 1) is false
		(distinct "a" "b" "") is true
		(ite (< 1 0) "a" "b") is "b"`)
}

func TestArithmetic(t *testing.T) {
	checkValues(t, "", `
		(+ 1 2 3) is 6
		(- 1 2 3) is (- 4)
		(- (+ 1 1)) is (- 2)
		(* 2 3 (- 4)) is (- 24)
		(+ 9223372036854775807 1) is 9223372036854775808
		(- (- 9223372036854775808)) is 9223372036854775808
		(- (- 9223372036854775807) 1) is (- 9223372036854775808)
		(* 4294967296 4294967296) is 18446744073709551616
		(* (- 2147483648) (- 2147483648)) is 4611686018427387904
		(= (- 18446744073709551616 18446744073709551615) 1) is true
		(div 7 2) is 3
		(div (- 7) 2) is (- 4)
		(div 7 (- 2)) is (- 3)
		(div (- 7) (- 2)) is 4
		(div 100 7 2) is 7
		(div (- 9223372036854775808) (- 1)) is 9223372036854775808
		(mod (- 7) 2) is 1
		(mod 7 (- 2)) is 1
		(mod (- 7) (- 3)) is 2
		(abs (- 9223372036854775808)) is 9223372036854775808
		(abs (- 1.5)) is (/ 3.0 2.0)
		(/ 1 3) is (/ 1.0 3.0)
		(/ 6.0 (- 4.0)) is (- (/ 3.0 2.0))
		(+ 0.25 0.75) is 1.0
		(to_real (+ 1 2)) is 3.0
		(to_int (- 1.5)) is (- 2)
		(to_int 1.5) is 1
		(is_int 2.0) is true
		(is_int 2.5) is false
		(<= 1 1 2) is true
		(< 1 1) is false
		(> 3 2 1) is true
		(>= 1 2) is false
		(< (/ 1 3) 0.34) is true
		(< (- 18446744073709551616) 0) is true
		((_ divisible 3) (- 9)) is true
		((_ divisible 3) 10) is false`)
}

func TestStringOperators(t *testing.T) {
	checkValues(t, "", `
		(str.++ "a" "" "bc") is "abc"
		(str.len "\u{2FFFF}\u0041""") is 3
		(str.++ "\u{5c}" "u{41}") is "\u{5c}u{41}"
		(str.++ """" "\u{7f}" "\u{0}") is """\u{7f}\u{0}"
		(str.at "abc" 2) is "c"
		(str.at "abc" 3) is ""
		(str.at "abc" (- 1)) is ""
		(str.at "abc" 4294967296) is ""
		(str.substr "abc" 1 18446744073709551616) is "bc"
		(str.substr "abc" (- 1) 3) is ""
		(str.substr "abc" 1 0) is ""
		(str.substr "abc" 1 (- 1)) is ""
		(str.substr "abc" 3 1) is ""
		(str.prefixof "" "") is true
		(str.prefixof "ab" "abc") is true
		(str.prefixof "abc" "ab") is false
		(str.suffixof "bc" "abc") is true
		(str.suffixof "abc" "bc") is false
		(str.contains "" "") is true
		(str.contains "aab" "ab") is true
		(str.contains "ab" "aab") is false
		(str.indexof "abab" "ab" 1) is 2
		(str.indexof "abc" "" 3) is 3
		(str.indexof "abc" "" 4) is (- 1)
		(str.indexof "abc" "a" (- 1)) is (- 1)
		(str.indexof "abc" "d" 0) is (- 1)
		(str.replace "abab" "ab" "c") is "cab"
		(str.replace "ab" "" "c") is "cab"
		(str.replace "ab" "c" "d") is "ab"
		(str.replace_all "aaaaa" "aa" "b") is "bba"
		(str.replace_all "ab" "" "c") is "ab"
		(str.replace_all "aabb" "ab" "") is "ab"
		(str.rev "abc") is "cba"
		(str.update "abcd" 1 "xy") is "axyd"
		(str.update "abcd" 3 "xy") is "abcx"
		(str.update "abcd" 4 "x") is "abcd"
		(str.update "abcd" (- 1) "xy") is "abcd"
		(str.< "a" "ab") is true
		(str.< "b" "ab") is false
		(str.< "" "") is false
		(str.<= "" "") is true
		(str.< "\u{ffff}" "\u{10000}") is true
		(str.is_digit "7") is true
		(str.is_digit "77") is false
		(str.is_digit "\u{663}") is false
		(str.to_code "\u{2ffff}") is 196607
		(str.to_code "") is (- 1)
		(str.to_code "ab") is (- 1)
		(str.from_code 196607) is "\u{2ffff}"
		(str.from_code 55296) is "\u{d800}"
		(str.from_code 196608) is ""
		(str.from_code (- 1)) is ""
		(str.to_int "007") is 7
		(str.to_int "") is (- 1)
		(str.to_int "-1") is (- 1)
		(str.to_int "1 ") is (- 1)
		(str.to_int "18446744073709551616") is 18446744073709551616
		(str.from_int 0) is "0"
		(str.from_int (- 1)) is ""
		(str.from_int 18446744073709551616) is "18446744073709551616"
		(str.to_lower "@AZ[\u{c9}") is "@az[\u{c9}"
		(str.to_upper "az{\u{e9}") is "AZ{\u{e9}"`)
}

func TestLongDecimal(t *testing.T) {
	digits := "9" + strings.Repeat("0123456789", 300)
	assert.Equal(t, digits, valueOf(t, "", `(str.to_int "000`+digits+`")`))
}

func TestRegularExpressions(t *testing.T) {
	checkValues(t, `(define-fun a () RegLan (str.to_re "a"))(define-fun b () RegLan (str.to_re "b"))`, `
		(str.in_re "" re.none) is false
		(str.in_re "" re.all) is true
		(str.in_re "" re.allchar) is false
		(str.in_re "\u{2ffff}" re.allchar) is true
		(str.in_re "abb" (re.++ a (re.* b) (re.opt a))) is true
		(str.in_re "" (re.+ a)) is false
		(str.in_re "" (re.+ (re.opt a))) is true
		(str.in_re "" (re.* re.none)) is true
		(str.in_re "b" (re.union a b)) is true
		(str.in_re "a" (re.inter a b)) is false
		(str.in_re "" (re.comp a)) is true
		(str.in_re "b" (re.diff re.allchar a b)) is false
		(str.in_re "c" (re.diff re.allchar a b)) is true
		(str.in_re "b" (re.range "a" "c")) is true
		(str.in_re "b" (re.range "c" "a")) is false
		(str.in_re "b" (re.range "aa" "c")) is false
		(str.in_re "b" (re.range "" "c")) is false
		(str.in_re "aaa" ((_ re.loop 2 3) a)) is true
		(str.in_re "aaaa" ((_ re.loop 2 3) a)) is false
		(str.in_re "" ((_ re.loop 3 2) (re.opt a))) is false
		(str.in_re "a" ((_ re.loop 2 3) (re.opt a))) is true
		(str.in_re "" ((_ re.^ 0) re.none)) is true
		(str.in_re "aaaa" (re.loop a 2)) is true
		(str.in_re "aa" ((_ re.loop 1 18446744073709551616) a)) is true
		(= (re.++ a (re.* (re.++ b a))) (re.++ (re.* (re.++ a b)) a)) is true
		(= (re.* a) (re.+ a)) is false
		(= (re.comp re.none) (re.* re.allchar)) is true
		(= re.allchar (re.range "\u{0}" "\u{2fffe}")) is false
		(str.replace_re "baab" (re.+ a) "x") is "bxab"
		(str.replace_re "b" (re.* a) "x") is "xb"
		(str.replace_re "b" a "x") is "b"
		(str.replace_re "abb" (re.union b (re.++ a b b)) "x") is "x"
		(str.replace_re_all "baab" (re.* a) "x") is "bxxb"
		(str.replace_re_all "" (re.* a) "x") is ""
		(re.opt a) is ((_ re.loop 0 1) (str.to_re "a"))
		(re.loop a 1) is (re.+ (str.to_re "a"))
		(re.comp (re.range "a" "c")) is (re.comp (re.range "a" "c"))
		(re.inter a re.none) is re.none`)
}

func TestSequences(t *testing.T) {
	checkValues(t, `(declare-sort U 0)(define-fun s () (Seq Int) (seq.++ (seq.unit 1) (seq.unit 2) (seq.unit 1)))`, `
		(seq.len s) is 3
		(seq.nth s 1) is 2
		(seq.at s 1) is (seq.unit 2)
		(seq.at s 3) is (as seq.empty (Seq Int))
		(seq.extract s 1 5) is (seq.++ (seq.unit 2) (seq.unit 1))
		(seq.indexof s (seq.unit 1) 1) is 2
		(seq.contains s (seq.unit 3)) is false
		(seq.prefixof (seq.unit 1) s) is true
		(seq.suffixof (seq.unit 2) s) is false
		(seq.replace s (seq.unit 1) (as seq.empty (Seq Int))) is (seq.++ (seq.unit 2) (seq.unit 1))
		(seq.replace_all s (seq.unit 1) (as seq.empty (Seq Int))) is (seq.unit 2)
		(seq.rev (seq.extract s 0 2)) is (seq.++ (seq.unit 2) (seq.unit 1))
		(seq.update s 2 (seq.++ (seq.unit (- 7)) s)) is (seq.++ (seq.unit 1) (seq.unit 2) (seq.unit (- 7)))
		(seq.unit (seq.at s 5)) is (seq.unit (as seq.empty (Seq Int)))
		(= (seq.unit (seq.at s 5)) (as seq.empty (Seq (Seq Int)))) is false
		(seq.nth (seq.unit "ab") 0) is "ab"
		(seq.unit (as @U_1 U)) is (seq.unit (as @U_1 U))
		(= (as @U_0 U) (as @U_1 U)) is false`)
}

func TestRecursiveFunctions(t *testing.T) {
	checkValues(t, `
		(define-fun-rec shifted ((x String) (y String) (k Int)) Bool
			(or (and (= x "") (= y ""))
				(and (not (= x "")) (not (= y "")) (= (str.head y) (+ (str.head x) k)) (shifted (str.tail x) (str.tail y) k))))
		(define-fun-rec spins ((x String)) Bool (or (= x "") (spins x)))`, `
		(shifted "" "" 1) is true
		(shifted "abc" "bcd" 1) is true
		(shifted "abc" "bcd" 2) is false
		(shifted "abc" "bc" 1) is false
		(spins "") is true
		(spins "a") is false`)
}
