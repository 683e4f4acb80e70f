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

; unsat: a sum goes through concatenation
(define-fun-rec sum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (seq.nth s 0) (sum (seq.extract s 1 (- (seq.len s) 1))))))
(declare-const a (Seq Int)) (declare-const b (Seq Int))
(assert (not (= (sum (seq.++ a b)) (+ (sum a) (sum b)))))

; unsat: so does a sum from the back
(define-fun-rec bsum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (bsum (seq.extract s 0 (- (seq.len s) 1))) (seq.nth s (- (seq.len s) 1)))))
(declare-const a (Seq Int)) (declare-const b (Seq Int))
(assert (not (= (bsum (seq.++ a b)) (+ (bsum a) (bsum b)))))

; unsat: reversing twice changes nothing
(define-fun-rec rev ((s (Seq Int))) (Seq Int) (ite (= (seq.len s) 0) (as seq.empty (Seq Int)) (seq.++ (rev (seq.extract s 1 (- (seq.len s) 1))) (seq.unit (seq.nth s 0)))))
(declare-const a (Seq Int))
(assert (not (= (rev (rev a)) a)))

; unsat: filtering twice is filtering once
(define-fun-rec pos ((s (Seq Int))) (Seq Int) (ite (= (seq.len s) 0) (as seq.empty (Seq Int)) (ite (> (seq.nth s 0) 0) (seq.++ (seq.unit (seq.nth s 0)) (pos (seq.extract s 1 (- (seq.len s) 1)))) (pos (seq.extract s 1 (- (seq.len s) 1))))))
(declare-const a (Seq Int))
(assert (not (= (pos (pos a)) (pos a))))

; unsat: a sum with an accumulator is the sum
(define-fun-rec sum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (seq.nth s 0) (sum (seq.extract s 1 (- (seq.len s) 1))))))
(define-fun-rec acc ((s (Seq Int)) (r Int)) Int (ite (= (seq.len s) 0) r (acc (seq.extract s 1 (- (seq.len s) 1)) (+ r (seq.nth s 0)))))
(declare-const a (Seq Int))
(assert (not (= (acc a 0) (sum a))))

; unsat: a hash goes on with the second list
(define-fun-rec hash ((s (Seq Int)) (r Int)) Int (ite (= (seq.len s) 0) r (hash (seq.extract s 1 (- (seq.len s) 1)) (+ (* 31 r) (seq.nth s 0)))))
(declare-const a (Seq Int)) (declare-const b (Seq Int))
(assert (not (= (hash (seq.++ a b) 7) (hash b (hash a 7)))))

; unsat: a balanced text stays so in brackets
(define-fun-rec ok ((s String) (d Int)) Bool (ite (= s "") (= d 0) (ite (= (str.at s 0) "(") (ok (str.substr s 1 (- (str.len s) 1)) (+ d 1)) (ite (= (str.at s 0) ")") (and (> d 0) (ok (str.substr s 1 (- (str.len s) 1)) (- d 1))) (ok (str.substr s 1 (- (str.len s) 1)) d)))))
(declare-const u String)
(assert (not (=> (ok u 0) (ok (str.++ "(" u ")") 0))))

; unsat: a sum from the front, over a growing prefix
(define-fun-rec sum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (seq.nth s 0) (sum (seq.extract s 1 (- (seq.len s) 1))))))
(declare-const a (Seq Int)) (declare-const n Int)
(assert (not (=> (and (<= 0 n) (< n (seq.len a))) (= (sum (seq.extract a 0 (+ n 1))) (+ (sum (seq.extract a 0 n)) (seq.nth a n))))))

; unsat: a sum of either of two concatenations
(define-fun-rec sum ((s (Seq Int))) Int (ite (= (seq.len s) 0) 0 (+ (seq.nth s 0) (sum (seq.extract s 1 (- (seq.len s) 1))))))
(declare-const a (Seq Int)) (declare-const b (Seq Int)) (declare-const c (Seq Int))
(assert (not (=> (or (= c (seq.++ a b)) (= c (seq.++ b a))) (= (sum c) (+ (sum a) (sum b))))))

; unsat: the end of a sorted list is sorted
(define-fun-rec srt ((s (Seq Int))) Bool (or (<= (seq.len s) 1) (and (<= (seq.nth s 0) (seq.nth s 1)) (srt (seq.extract s 1 (- (seq.len s) 1))))))
(declare-const a (Seq Int)) (declare-const b (Seq Int))
(assert (not (=> (srt (seq.++ a b)) (srt b))))

; unsat: inserting keeps a list sorted
(define-fun-rec ins ((e Int) (s (Seq Int))) (Seq Int) (ite (= (seq.len s) 0) (seq.unit e) (ite (<= e (seq.nth s 0)) (seq.++ (seq.unit e) s) (seq.++ (seq.unit (seq.nth s 0)) (ins e (seq.extract s 1 (- (seq.len s) 1)))))))
(define-fun-rec srt ((s (Seq Int))) Bool (or (<= (seq.len s) 1) (and (<= (seq.nth s 0) (seq.nth s 1)) (srt (seq.extract s 1 (- (seq.len s) 1))))))
(declare-const a (Seq Int)) (declare-const x Int)
(assert (not (=> (srt a) (srt (ins x a)))))

; sat: reversal does not keep the order of the parts
(define-fun-rec rev ((s (Seq Int))) (Seq Int) (ite (= (seq.len s) 0) (as seq.empty (Seq Int)) (seq.++ (rev (seq.extract s 1 (- (seq.len s) 1))) (seq.unit (seq.nth s 0)))))
(declare-const a (Seq Int)) (declare-const b (Seq Int))
(assert (not (= (rev (seq.++ a b)) (seq.++ (rev a) (rev b)))))

; sat: a count has no bound
(define-fun-rec cnt ((s (Seq Int)) (e Int)) Int (ite (= s (as seq.empty (Seq Int))) 0 (+ (ite (= (seq.nth s 0) e) 1 0) (cnt (seq.extract s 1 (- (seq.len s) 1)) e))))
(declare-const a (Seq Int)) (declare-const x Int)
(assert (not (< (cnt a x) 12)))
