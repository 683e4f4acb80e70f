; A host made of a lower-case label and a fixed domain never holds a port.
(declare-const label String)
(declare-const host String)
(assert (! (str.in_re label (re.+ (re.range "a" "z"))) :named lower-case))
(assert (! (< (str.len label) 64) :named short))
(assert (! (= host (str.++ label ".example.org")) :named joined))
(assert (! (str.in_re host (re.++ re.all (str.to_re ":") (re.+ (re.range "0" "9")))) :named has-port))
(check-sat)
