; After every space is replaced, a path built from the result has no space.
; Argument: replacing all occurrences of one character by space-free text leaves no space, and both constants are space-free.
(set-info :status unsat)
(set-logic QF_S)
(declare-const title String)
(declare-const link String)
(assert (= link (str.++ "/wiki/" (str.replace_all title " " "%20") ".html")))
(assert (str.contains link " "))
(check-sat)
