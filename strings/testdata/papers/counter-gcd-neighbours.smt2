; For non-empty x and y of different lengths, solvable exactly when gcd(|x|+2, |y|+2) > 1.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x "ab" y) (str.++ y "ab" x)))
(assert (= (str.len x) (+ (str.len y) 1)))
(assert (> (str.len y) 0))
(check-sat)
