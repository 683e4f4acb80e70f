; Equality between regular expressions compares languages, not syntax.
; Argument: for all languages X and Y, X(YX)* = (XY)*X.
(set-info :status unsat)
(set-logic QF_S)
(define-fun item () RegLan (re.+ (re.range "a" "z")))
(define-fun comma () RegLan (str.to_re ", "))
(assert (not (= (re.++ item (re.* (re.++ comma item)))
                (re.++ (re.* (re.++ item comma)) item))))
(check-sat)
