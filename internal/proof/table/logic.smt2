; Conditionals.

(rule ite-then ((c Bool) (x A) (y A))
  (=> c (= (ite c x y) x))
  :fact (ite c x y))
(rule ite-else ((c Bool) (x A) (y A))
  (=> (not c) (= (ite c x y) y))
  :fact (ite c x y))
(rule indicator ((c Bool))
  (let ((n (ite c 1 0)))
    (and (<= 0 n) (<= n 1) (= c (<= 1 n)))))

; A conditional with a constant branch is lifted out of an atom.

(rule lift-equation ((c Bool) (x A) (y A) (z A))
  (= (= (ite c x y) z) (ite c (= x z) (= y z)))
  :rewrite)
(rule lift-at-most ((c Bool) (x Number) (y Number) (z Number))
  (= (<= (ite c x y) z) (ite c (<= x z) (<= y z)))
  :rewrite)
(rule lift-below ((c Bool) (x Number) (y Number) (z Number))
  (= (< (ite c x y) z) (ite c (< x z) (< y z)))
  :rewrite)
