; Regex replacement takes the leftmost match and, from there, the shortest one.
; Argument: the leftmost match starts at the first "{" and the shortest ends at the first "}", so the result is always "n=?}".
(set-info :status unsat)
(set-logic QF_S)
(declare-const key String)
(assert (str.in_re key ((_ re.loop 1 6) (re.range "a" "z"))))
(assert (distinct "n=?}"
  (str.replace_re (str.++ "n={{" key "}}") (re.++ (str.to_re "{") re.all (str.to_re "}")) "?")))
(check-sat)
