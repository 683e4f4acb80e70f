; Find a mixed-case spelling from its lower-case form, with folding written as a chain of replacements.
; Witness: header = "Content-encoding".
(set-info :status sat)
(set-logic QF_S)
(declare-const header String)
(define-fun folded () String
  (str.replace_all (str.replace_all (str.replace_all (str.replace_all (str.replace_all (str.replace_all (str.replace_all (str.replace_all header "C" "c") "D" "d") "E" "e") "G" "g") "I" "i") "N" "n") "O" "o") "T" "t"))
(assert (= folded "content-encoding"))
(assert (distinct header folded))
(check-sat)
