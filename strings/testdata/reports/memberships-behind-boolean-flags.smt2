; Regex inclusion where both memberships are reached only through Boolean flags.
; Argument: an archive name uses only letters, digits and dots and ends in .tar, .gz or .xz, so it is a known name.
(set-info :status unsat)
(set-logic QF_S)
(declare-const file String)
(declare-const archive Bool)
(declare-const rejected Bool)
(define-fun alnum () RegLan (re.union (re.range "a" "z") (re.range "0" "9")))
(define-fun packed () RegLan (re.union (str.to_re ".gz") (str.to_re ".xz")))
(assert (= archive (str.in_re file (re.++ (re.+ alnum) (str.to_re ".tar") (re.opt packed)))))
(assert (xor rejected (str.in_re file (re.++ (re.* (re.union alnum (str.to_re "."))) (re.union (str.to_re ".tar") packed)))))
(assert (not (=> archive (not rejected))))
(check-sat)
