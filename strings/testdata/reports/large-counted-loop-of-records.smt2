; A counted repetition with bounds in the hundreds, combined with a length bound.
; Witness: batch = "A0;" repeated 333 times, then "F9;".
(set-info :status sat)
(set-logic QF_SLIA)
(declare-const batch String)
(assert (str.in_re batch ((_ re.loop 300 400) (re.++ (re.range "A" "F") (re.range "0" "9") (str.to_re ";")))))
(assert (> (str.len batch) 1000))
(assert (str.suffixof "F9;" batch))
(check-sat)
