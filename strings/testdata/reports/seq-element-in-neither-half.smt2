; An element of a sequence must occur in one of the two parts when the sequence is cut and rotated.
; Argument: queue is head followed by tail, so an occurrence of one element lies in head or in tail, hence in tail followed by head.
(set-info :status unsat)
(set-logic ALL)
(declare-const queue (Seq Int))
(declare-const cut Int)
(declare-const job Int)
(define-fun head () (Seq Int) (seq.extract queue 0 cut))
(define-fun tail () (Seq Int) (seq.extract queue cut (- (seq.len queue) cut)))
(assert (<= 0 cut (seq.len queue)))
(assert (seq.contains queue (seq.unit job)))
(assert (not (seq.contains (seq.++ tail head) (seq.unit job))))
(check-sat)
