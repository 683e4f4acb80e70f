; unsat: disjoint lists share no entry
(declare-const old (Seq Int))(declare-const new (Seq Int))(declare-const i Int)(declare-const j Int)
(assert (forall ((e Int)) (not (and (seq.contains old (seq.unit e)) (seq.contains new (seq.unit e))))))
(assert (and (<= 0 i) (< i (seq.len old)) (<= 0 j) (< j (seq.len new)) (= (seq.nth old i) (seq.nth new j))))

; unsat: equal bytes give equal strings
(declare-const m1 (Array Int Int))(declare-const m2 (Array Int Int))
(declare-const n Int)
(declare-const s1 String)(declare-const s2 String)
(define-fun holds ((s String) (m (Array Int Int))) Bool (and (= (str.len s) n) (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (= (str.to_code (str.at s k)) (select m k))))))
(assert (and (holds s1 m1) (holds s2 m2)))
(assert (forall ((k Int)) (=> (and (<= 0 k) (< k n)) (= (select m1 k) (select m2 k)))))
(assert (distinct s1 s2))

; unsat: flattening one more chunk
(define-fun-rec flat ((c (Seq String))) String (ite (= (seq.len c) 0) "" (str.++ (seq.nth c 0) (flat (seq.extract c 1 (- (seq.len c) 1))))))
(declare-const chunks (Seq String))
(declare-const more String)
(assert (distinct (flat (seq.++ chunks (seq.unit more))) (str.++ (flat chunks) more)))

; unsat: joined lists have no repeats
(define-fun unique ((s (Seq Int))) Bool (forall ((i Int) (j Int)) (=> (and (<= 0 i) (< i j) (< j (seq.len s))) (distinct (seq.nth s i) (seq.nth s j)))))
(declare-const old (Seq Int))
(declare-const new (Seq Int))
(assert (and (unique old) (unique new)))
(assert (forall ((e Int)) (not (and (seq.contains old (seq.unit e)) (seq.contains new (seq.unit e))))))
(assert (not (unique (seq.++ old new))))

; unsat: the sum of a growing prefix
(define-fun-rec sum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (sum (seq.extract s 0 (- (seq.len s) 1))) (seq.nth s (- (seq.len s) 1)))))
(declare-const v (Seq Int))
(declare-const n Int)
(assert (and (<= 0 n) (< n (seq.len v))))
(assert (distinct (sum (seq.extract v 0 (+ n 1))) (+ (sum (seq.extract v 0 n)) (seq.nth v n))))

; unsat: the tally of a growing prefix
(define-fun bump ((m (Array Int Int)) (k Int)) (Array Int Int) (store m k (+ (select m k) 1)))
(define-fun-rec tally ((s (Seq Int))) (Array Int Int)
  (ite (= (seq.len s) 0) ((as const (Array Int Int)) 0) (bump (tally (seq.extract s 0 (- (seq.len s) 1))) (seq.nth s (- (seq.len s) 1)))))
(declare-const votes (Seq Int))
(declare-const n Int)
(assert (and (<= 0 n) (< n (seq.len votes))))
(assert (distinct (tally (seq.extract votes 0 (+ n 1))) (bump (tally (seq.extract votes 0 n)) (seq.nth votes n))))

; unsat: an element of a slice obeys what all elements do
(declare-const s (Seq Int)) (declare-const from Int) (declare-const n Int) (declare-const k Int)
(assert (forall ((e Int)) (=> (seq.contains s (seq.unit e)) (> e 0))))
(assert (and (<= 0 k) (< k (seq.len (seq.extract s from n))) (<= (seq.nth (seq.extract s from n) k) 0)))

; sat: but one outside the slice need not
(declare-const s (Seq Int)) (declare-const k Int)
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i 2)) (> (seq.nth (seq.extract s 1 2) i) 0))))
(assert (and (= (seq.len s) 3) (<= 0 k 2) (<= (seq.nth s k) 0)))

; unsat: a sum from the back, over one more element
(define-fun-rec sum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (sum (seq.extract s 0 (- (seq.len s) 1))) (seq.nth s (- (seq.len s) 1)))))
(declare-const v (Seq Int)) (declare-const e Int)
(assert (distinct (sum (seq.++ v (seq.unit e))) (+ (sum v) e)))
