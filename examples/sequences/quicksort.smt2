; Quicksort keeps its elements: if both recursive calls keep k, so does this one.
; Answer: unsat.
(define-sort List () (Seq Int))
(define-fun done ((s List)) Bool (= (seq.len s) 0))
(define-fun more ((s List)) Bool (> (seq.len s) 0))
(define-fun head ((s List)) Int (seq.nth s 0))
(define-fun tail ((s List)) List (seq.extract s 1 (- (seq.len s) 1)))

(define-fun-rec member ((s List) (k Int)) Bool
  (and (more s) (or (= (head s) k) (member (tail s) k))))

; out holds the elements of s that are small, or those that are not.
(define-fun keeps ((e Int) (pivot Int) (small Bool)) Bool (ite small (< e pivot) (>= e pivot)))
(define-fun-rec filter ((s List) (out List) (pivot Int) (small Bool)) Bool
  (or (and (done s) (done out))
      (and (more s) (keeps (head s) pivot small) (more out) (= (head out) (head s))
           (filter (tail s) (tail out) pivot small))
      (and (more s) (not (keeps (head s) pivot small)) (filter (tail s) out pivot small))))

(declare-const input List)
(declare-const low List)
(declare-const high List)
(declare-const sorted-low List)
(declare-const sorted-high List)
(declare-const k Int)

(assert (more input))
(assert (filter (tail input) low (head input) true))
(assert (filter (tail input) high (head input) false))
(assert (= (member low k) (member sorted-low k)))
(assert (= (member high k) (member sorted-high k)))
(assert (distinct (member input k) (member (seq.++ sorted-low (seq.unit (head input)) sorted-high) k)))
(check-sat)
