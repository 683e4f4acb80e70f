; Signed text converts to -1 and passes an upper bound; leading zeros convert but do not round-trip.
; Witness: signed = "+900", padded = "0042".
(set-info :status sat)
(set-logic QF_SLIA)
(declare-const signed String)
(declare-const padded String)
(assert (str.in_re signed (re.++ (str.to_re "+9") ((_ re.^ 2) (re.range "0" "9")))))
(assert (< (str.to_int signed) 100))
(assert (= (str.to_int padded) 42))
(assert (= (str.len padded) 4))
(assert (distinct padded (str.from_int (str.to_int padded))))
(assert (= (str.from_int (str.to_int signed)) ""))
(check-sat)
