; The equation makes "-+"·gap a rotation of gap·"+-". With a gap of spaces, "+" follows "-" in the one
; and "-" follows "+" in the other, so it is none. The language of text plays no part.
(set-info :status unsat)
(declare-const text String)
(declare-const gap String)
(assert (= (str.++ text "-+" gap) (str.++ gap "+-" text)))
(assert (str.in_re gap (re.+ (str.to_re " "))))
(assert (str.in_re text (re.++ re.all (str.to_re "+") ((_ re.^ 18) re.allchar))))
(check-sat)
