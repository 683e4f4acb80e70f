; Two elements strictly between p and p + 1.
(set-info :status sat)
(set-logic ALL)
(define-fun nil () (Seq Real) (as seq.empty (Seq Real)))
(define-fun hd ((s (Seq Real))) Real (seq.nth s 0))
(define-fun tl ((s (Seq Real))) (Seq Real) (seq.extract s 1 (- (seq.len s) 1)))
(define-fun-rec between ((x (Seq Real)) (p Real)) Bool
  (or (= x nil) (and (not (= x nil)) (< p (hd x)) (< (hd x) (+ p 1.0)) (between (tl x) p))))
(declare-const x (Seq Real))
(declare-const p Real)
(assert (between x p))
(assert (= (seq.len x) 2))
(assert (distinct (seq.nth x 0) (seq.nth x 1)))
(check-sat)
