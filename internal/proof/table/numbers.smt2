; Integers and reals. Division by zero is left open, as in SMT-LIB.

(define zero () (as-number 0))
(define magnitude ((n Int)) (ite (< n 0) (- n) n))

(rule equal-or-apart ((x Number) (y Number))
  (or (= x y) (< x y) (< y x)))

(rule abs ((x Number))
  (= (abs x) (ite (<= zero x) x (- x)))
  :rewrite :fact (abs x))
(rule floor ((x Real))
  (and (<= (to_real (to_int x)) x) (< x (+ (to_real (to_int x)) 1.0)))
  :fact (to_int x))
(rule is-int ((x Real))
  (= (is_int x) (= x (to_real (to_int x))))
  :rewrite :fact (is_int x))

(rule quotient ((n Int) (d Int))
  (=> (not (= d 0)) (and (<= (* d (div n d)) n) (< n (+ (* d (div n d)) (magnitude d)))))
  :fact (div n d))
(rule remainder ((n Int) (d Int))
  (=> (not (= d 0)) (= (mod n d) (- n (* d (div n d)))))
  :fact (mod n d))
(rule divides ((d Int) (n Int))
  (= (divides d n) (ite (= d 0) (= n 0) (= (mod n d) 0)))
  :fact (divides d n))
(rule ratio ((x Real) (d Real))
  (=> (not (= d 0.0)) (= (* (/ x d) d) x))
  :fact (/ x d))

(rule common-summand ((c Bool) (d Number) (y Number))
  (= (ite c (+ y d) y) (+ y (ite c d zero))))

; Products.

(rule square ((x Number))
  (<= zero (* x x)))
(rule signs-weak ((x Number) (y Number))
  (=> (and (<= zero x) (<= zero y)) (<= zero (* x y))))
(rule signs-strict ((x Number) (y Number))
  (=> (and (< zero x) (< zero y)) (< zero (* x y))))

; Divisibility by any term.

(rule divides-multiple ((d Int) (q Int) (n Int))
  (=> (= n (* q d)) (divides d n)))
(rule divides-gap ((d Int) (q Int) (n Int))
  (=> (divides d n) (and (or (<= n (* q d)) (<= (+ (* q d) d) n)) (or (<= n (+ (* q d) d)) (<= (* q d) n)))))
(rule divides-difference ((d Int) (n Int) (k Int) (m Int))
  (=> (divides d m) (= (divides d n) (divides d (- n (* k m))))))
(rule divides-transitive ((c Int) (d Int) (n Int))
  (=> (and (divides c d) (divides d n)) (divides c n)))
(rule divides-equal ((c Int) (d Int) (n Int))
  (=> (= c d) (= (divides c n) (divides d n))))
