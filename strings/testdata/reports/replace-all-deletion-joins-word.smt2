; Deleting every soft break can create a word that the input did not contain.
; Witness: raw = "dr~~aft", shown = "draft".
(set-info :status sat)
(set-logic QF_S)
(declare-const raw String)
(declare-const shown String)
(assert (not (str.contains raw "draft")))
(assert (= shown (str.replace_all raw "~~" "")))
(assert (str.contains shown "draft"))
(check-sat)
