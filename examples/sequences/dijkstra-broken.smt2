; Dijkstra's ring in which a machine counts up, where it should copy its neighbour.
; Answer: sat, with a step that makes a second privilege.
(define-sort List () (Seq Int))
(define-fun done ((s List)) Bool (= (seq.len s) 0))
(define-fun more ((s List)) Bool (> (seq.len s) 0))
(define-fun head ((s List)) Int (seq.nth s 0))
(define-fun tail ((s List)) List (seq.extract s 1 (- (seq.len s) 1)))

; The first machine is privileged if it equals the last, any other if it differs from
; its left neighbour. So there is one privilege exactly if the ring reads a...ab...b.
(define-funs-rec ((leading ((s List) (a Int) (b Int)) Bool) (trailing ((s List) (a Int) (b Int)) Bool))
  ((and (more s) (= (head s) a) (or (leading (tail s) a b) (trailing (tail s) a b)))
   (or (done s) (and (more s) (= (head s) b) (trailing (tail s) a b)))))
(define-fun last ((s List)) Int (seq.nth s (- (seq.len s) 1)))
(define-fun one-privilege ((s List)) Bool (leading s (head s) (last s)))

(declare-const values Int)
(define-fun next ((v Int)) Int (ite (= (+ v 1) values) 0 (+ v 1)))

(declare-const before List)
(declare-const after List)
(declare-const left List)
(declare-const right List)
(declare-const neighbour Int)
(declare-const own Int)

(assert (and (< -1 own values) (< -1 neighbour values)))
(assert (one-privilege before))
(assert (or
  (and (= before (seq.++ (seq.unit own) right (seq.unit own)))
       (= after (seq.++ (seq.unit (next own)) right (seq.unit own))))
  (and (distinct own neighbour)
       (= before (seq.++ left (seq.unit neighbour) (seq.unit own) right))
       (= after (seq.++ left (seq.unit neighbour) (seq.unit (next own)) right)))))
(assert (not (one-privilege after)))
(check-sat)
(get-value (values before after))
