; Lengths of words.

(define empty () (as seq.empty Word))

(rule length-natural ((s Word))
  (<= 0 (str.len s)))
(rule length-zero ((s Word))
  (=> (<= (str.len s) 0) (= s empty)))
(rule equal-lengths ((x Word) (y Word))
  (=> (= x y) (= (str.len x) (str.len y)))
  :fact (= x y))
