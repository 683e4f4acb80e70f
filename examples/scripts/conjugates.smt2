; A word equation with a variable on both sides, and lengths in the thousands.
; It is solvable only if |x| + 2 and |y| + 2 share a factor, and these do not.
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x "ab" y) (str.++ y "ab" x)))
(assert (= (str.len x) 4094))
(assert (= (str.len y) 6559))
(check-sat)
