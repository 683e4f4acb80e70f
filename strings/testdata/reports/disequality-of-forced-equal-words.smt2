; Two concatenations are required to differ although the regular constraints force them to be equal.
; Argument: outer and inner are powers of "<>", so both sides are the same power of "<>".
(set-info :status unsat)
(set-logic QF_S)
(declare-const outer String)
(declare-const inner String)
(assert (str.in_re outer (re.+ (str.to_re "<>"))))
(assert (str.in_re inner (re.* (str.to_re "<><>"))))
(assert (distinct (str.++ outer "<>" inner) (str.++ inner outer "<>")))
(check-sat)
