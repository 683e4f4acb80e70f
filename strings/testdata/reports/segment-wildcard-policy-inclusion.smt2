; A narrow topic pattern is included in a broad one when wildcards stop at the separator.
; Argument: "team-" plus a colon-free word and "events" are both colon-free, so every narrow match is "org" plus three colon-free parts.
(set-info :status unsat)
(set-logic QF_S)
(declare-const topic String)
(define-fun part () RegLan (re.* (re.diff re.allchar (str.to_re ":"))))
(assert (str.in_re topic (re.++ (str.to_re "org:") part (str.to_re ":team-") part (str.to_re ":events"))))
(assert (not (str.in_re topic (re.++ (str.to_re "org:") part (str.to_re ":") part (str.to_re ":") part))))
(check-sat)
