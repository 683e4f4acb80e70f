package smtlib

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhatVerifiersSendToZ3(t *testing.T) {
	const casts = `(declare-sort U 0)(declare-fun box (RoundingMode) U)(declare-fun unbox (U) (RegEx String))(declare-fun wrap ((RegEx String)) U)`
	const floats = `(declare-const x Float32)(declare-const y (_ FloatingPoint 8 24))`
	const triggered = `(set-option :SMT.MBQI false)(declare-fun f (Int) Int)(declare-fun g (Int) Int)
		(assert (forall ((x Int)) (! (> (f x) (g x)) :pattern (g x))))`
	for _, tt := range []struct{ name, script, want string }{
		{"constants by sort", `(declare-const e Int)(declare-const e Bool)(assert (= (as e Int) 3))(assert (as e Bool))
			(check-sat)(get-value ((as e Int)))`, "sat\n(((as e Int) 3))\n"},
		{"functions by result", `(declare-fun f (Int) Int)(declare-fun f (Int) Bool)(assert ((as f Bool) ((as f Int) 1)))(check-sat)`, "sat\n"},
		{"a popped namesake", `(declare-const e Int)(push)(declare-const e Bool)(pop)(assert (< e e))(check-sat)`, "unsat\n"},
		{"ambiguous", `(declare-const e Int)(declare-const e Bool)(assert e)`,
			"(error \"in:1:52: e is ambiguous here: give its sort, as in (as e SORT)\")\n"},
		{"declared twice", `(declare-const e Int)(declare-const e Int)`, "(error \"in:1:37: e is already declared\")\n"},
		{"unused opaque sorts", casts + "(check-sat)", "sat\n"},
		{"axioms on opaque sorts", casts + `(assert (forall ((r (RegEx String))) (! (= (unbox (wrap r)) r) :pattern ((wrap r)))))
			(declare-const u U)(assert (distinct (unbox (wrap (unbox u))) (unbox u)))(check-sat)`, "unsat\n"},
		{"six rounding modes", `(declare-fun m (Int) RoundingMode)(assert (distinct (m 1) (m 2) (m 3) (m 4) (m 5) (m 6)))
			(check-sat)(get-info :reason-unknown)`, "unknown\n(:reason-unknown \"incomplete\")\n"},
		{"opaque within a sort", `(declare-fun a (Int) (Array RoundingMode Bool))(assert (distinct (a 1) (a 2)))(check-sat)`, "unknown\n"},
		{"floats have no model", floats + `(assert (fp.lt x x))(check-sat)(reset-assertions)(check-sat)`, "unknown\nsat\n"},
		{"floats are congruent", floats + `(assert (= x y))(assert (fp.eq (fp.add RNE x (_ NaN 8 24)) ((_ to_fp 8 24) #x00000000)))
			(assert (not (fp.eq (fp.add roundNearestTiesToEven y (_ NaN 8 24)) ((_ to_fp 8 24) #x00000000))))(check-sat)`, "unsat\n"},
		{"floats have sorts", floats + `(assert (fp.lt 1 x))`,
			"(error \"in:1:81: fp.lt: argument 1 has sort Int, want |(_ FloatingPoint 8 24)|\")\n"},
		{"function sorts", `(declare-const f (=> Int Bool))(assert (select f 1))(check-sat)`, "sat\n"},
		{"a pattern without its list", triggered + `(push)(assert (< (f 0) (g 0)))(check-sat)(pop)
			(assert (> (f 0) 0))(check-sat)(get-info :reason-unknown)`, "unsat\nunknown\n(:reason-unknown \"(incomplete quantifiers)\")\n"},
		{"capitals", `(set-option :TIMEOUT 15000)(set-option :solver.timeout 9000)(get-option :timeout)(set-option :PRINT_SUCCESS true)`, "9000\nsuccess\n"},
		{"steps", triggered + `(set-option :RLIMIT 1)(check-sat)(get-info :reason-unknown)`, "unknown\n(:reason-unknown \"max. resource limit exceeded\")\n"},
		{"no reason", `(check-sat)(get-info :reason-unknown)`, "sat\n(:reason-unknown \"\")\n"},
		{"model.v2", `(set-option :MODEL.V2 true)(declare-sort U 0)(declare-const u U)(declare-const s String)(declare-fun f (Int U) Int)
			(assert (= s "a"))(assert (= (f 1 u) (- 2)))(check-sat)(get-model)`,
			"sat\n\"u -> U!val!0\ns -> \\\"a\\\"\nf -> {\n  1 U!val!0 -> (- 2)\n  else -> 0\n}\"\n"},
		{"labels of one path", `(declare-const n Int)(declare-const first Bool)(declare-const second Bool)(assert (= n 1))
			(assert (not (=> (! (> n 0) :lblpos +entry) (and (! (or first (= n 1)) :lblneg @1) (! (or second (= n 2)) :lblneg @2)
				(=> (! (< n 5) :lblpos +later) (! (= n 3) :lblneg @3))))))(check-sat)(labels)
			(assert second)(check-sat)(labels)`, "sat\n(labels +entry @2)\nsat\n(labels +entry +later @3)\n"},
		{"labels of a candidate", triggered + `(assert (not (and (! (> (f 0) (g 0)) :lblneg @1) (! (> (f 0) 7) :lblneg @2))))
			(check-sat)(labels)`, "unknown\n(labels @2)\n"},
	} {
		got := runWith(t, Options{Dialect: "z3"}, tt.script)
		assert.Equal(t, tt.want, got.stdout, tt.name)
		assert.Empty(t, got.stderr, tt.name)
	}
}

func TestOptionsThatChangeTheMeaningAreRefused(t *testing.T) {
	for _, dialect := range []string{"", "z3", "cvc5"} {
		for option, isRefused := range map[string]bool{
			":encoding ascii": true, ":encoding |unicode|": false, ":strings-alpha-card 256": true,
			":smt.ARRAY.extensional false": true, ":smt.array.extensional true": false, ":rewriter.hi-div0 false": true,
			":check-proofs true": true, ":opt.priority fastest": true, ":smt.case_split 3": false,
		} {
			got := runWith(t, Options{Dialect: dialect}, "(set-option "+option+")")
			assert.Equal(t, isRefused, got.err != nil, "%s %s: %s", dialect, option, got.stdout)
		}
	}
}

func TestALogicFreesTheNamesOfOtherTheories(t *testing.T) {
	const ownStrings = `(declare-sort String 0)(declare-fun str.len (String) Int)(declare-const a String)(assert (< (str.len a) 0))(check-sat)`
	const ownNumbers = `(declare-sort Int 0)(declare-fun < (Int Int) Bool)(declare-const a Int)(assert (< a a))(check-sat)`
	for logic, free := range map[string][2]bool{
		"UFLIA": {true, false}, "QF_AUFBV": {true, true}, "QF_SLIA": {false, false}, "QF_S": {false, false}, "ALL": {false, false},
	} {
		for i, script := range []string{ownStrings, ownNumbers} {
			got := answers(t, "(set-logic "+logic+")"+script)
			assert.Equal(t, free[i], got == "sat\n", "%s: %s", logic, got)
		}
	}
	const scoped = `(set-logic UFLIA)(push)(declare-fun str.len (Int) Int)(pop)(assert (< (str.len "a") 0))(check-sat)`
	assert.Equal(t, "unsat\n", answers(t, scoped))

	export := runWith(t, Options{Explain: "smt2"}, "(set-logic UFLIA)"+ownStrings+"(assert (> (str.len a) 0))(check-sat)").stdout
	assert.Regexp(t, `^(unsat\n)+$`, answers(t, export[len("sat\nunsat\n"):]))
}
