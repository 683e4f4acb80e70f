; Only the u escapes and the doubled quote are special in literals, and decoding happens once.
; Argument: the other backslash forms are ordinary characters, and an escaped backslash does not start a second escape.
(set-info :status sat)
(set-logic QF_SLIA)
(declare-const path String)
(assert (= path "C:\new\x7e"))
(assert (= (str.len path) 10))
(assert (not (str.contains path "\u{a}")))
(assert (not (str.contains path "~")))
(assert (= (str.len "\u{5c}u{7e}") 6))
(assert (= "\u007E" "\u{7e}" "~"))
(assert (= (str.to_code """") 34))
(check-sat)
