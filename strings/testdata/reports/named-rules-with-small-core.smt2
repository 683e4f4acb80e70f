; Named assertions with core tracking on; the only minimal core is shape, joined and budget.
; Argument: shape gives region at least 4 characters, so joined gives host at least 13, which budget forbids.
(set-option :produce-unsat-cores true)
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const region String)
(declare-const service String)
(declare-const host String)
(assert (! (str.in_re region (re.++ ((_ re.^ 2) (re.range "a" "z")) (str.to_re "-") (re.+ (re.range "0" "9")))) :named shape))
(assert (! (not (str.contains service "_")) :named plain))
(assert (! (= host (str.++ service region ".internal")) :named joined))
(assert (! (distinct service region) :named apart))
(assert (! (<= (str.len host) 12) :named budget))
(check-sat)
