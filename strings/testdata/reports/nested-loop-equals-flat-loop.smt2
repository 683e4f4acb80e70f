; Nested counted repetitions accept the same words as one flat repetition when the ranges leave no gap.
; Argument: k groups give 4k..6k digits; for k = 3..9 consecutive ranges overlap, so together they are exactly 12..54.
(set-info :status unsat)
(set-logic QF_S)
(declare-const serial String)
(define-fun digit () RegLan (re.range "0" "9"))
(assert (xor (str.in_re serial ((_ re.loop 3 9) ((_ re.loop 4 6) digit)))
             (str.in_re serial ((_ re.loop 12 54) digit))))
(check-sat)
