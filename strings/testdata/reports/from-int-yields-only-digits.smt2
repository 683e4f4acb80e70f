; A version label printed from two unbounded integers has only one dot.
; Argument: str.from_int returns digits or the empty word, so the label has exactly one dot.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const major Int)
(declare-const minor Int)
(declare-const label String)
(assert (= label (str.++ "v" (str.from_int major) "." (str.from_int minor))))
(assert (str.in_re label (re.++ re.all (str.to_re ".") re.all (str.to_re ".") re.all)))
(check-sat)
