; Two elements strictly between p and p + 1.
(set-info :status unsat)
(set-logic ALL)
(define-fun nil () (Seq Int) (as seq.empty (Seq Int)))
(define-fun hd ((s (Seq Int))) Int (seq.nth s 0))
(define-fun tl ((s (Seq Int))) (Seq Int) (seq.extract s 1 (- (seq.len s) 1)))
(define-fun-rec between ((x (Seq Int)) (p Int)) Bool
  (or (= x nil) (and (not (= x nil)) (< p (hd x)) (< (hd x) (+ p 1)) (between (tl x) p))))
(declare-const x (Seq Int))
(declare-const p Int)
(assert (between x p))
(assert (= (seq.len x) 2))
(assert (distinct (seq.nth x 0) (seq.nth x 1)))
(check-sat)
