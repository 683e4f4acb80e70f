; Maps and folds. Their functions are lambdas that first take the position, which counts from n.

(define image ((f (Array Int (Array A B))) (i Int) (e A)) (select (select f i) e))
(define next-result ((f (Array Int (Array B (Array A B)))) (i Int) (r B) (e A)) (select (select (select f i) r) e))

(rule map-nothing ((f (Array Int (Array A B))) (n Int) (s (Seq A)))
  (=> (= s (as seq.empty (Seq A))) (= (seq.mapi f n s) (as seq.empty (Seq B))))
  :rewrite)
(rule map-unit ((f (Array Int (Array A B))) (n Int) (e A))
  (= (seq.mapi f n (seq.unit e)) (seq.unit (image f n e)))
  :rewrite)
(rule map-parts ((f (Array Int (Array A B))) (n Int) (s (Seq A)) (t (Seq A)))
  (= (seq.mapi f n (seq.++ s t)) (seq.++ (seq.mapi f n s) (seq.mapi f (+ n (seq.len s)) t)))
  :rewrite)
(rule map-elements ((f (Array Int (Array A B))) (n Int) (s (Seq A)) (m (Seq B)))
  (=> (= m (seq.mapi f n s))
      (and (= (seq.len m) (seq.len s))
           (forall ((i Int)) (=> (has-position s i) (= (seq.nth m i) (image f (+ n i) (seq.nth s i))))))))

(rule fold-nothing ((f (Array Int (Array B (Array A B)))) (n Int) (r B) (s (Seq A)))
  (=> (= s (as seq.empty (Seq A))) (= (seq.foldli f n r s) r))
  :rewrite)
(rule fold-unit ((f (Array Int (Array B (Array A B)))) (n Int) (r B) (e A))
  (= (seq.foldli f n r (seq.unit e)) (next-result f n r e))
  :rewrite)
(rule fold-parts ((f (Array Int (Array B (Array A B)))) (n Int) (r B) (s (Seq A)) (t (Seq A)))
  (= (seq.foldli f n r (seq.++ s t)) (seq.foldli f (+ n (seq.len s)) (seq.foldli f n r s) t))
  :rewrite)
(rule fold-step ((f (Array Int (Array B (Array A B)))) (n Int) (r B) (s (Seq A)))
  (let ((rest (seq.extract s 1 (- (seq.len s) 1))))
    (= (seq.foldli f n r s) (ite (<= (seq.len s) 0) r (seq.foldli f (+ n 1) (next-result f n r (seq.nth s 0)) rest)))))

; What quantifiers over positions and cells need.

(rule same-cells ((a (Array A B)) (b (Array A B)))
  (=> (= a b) (forall ((i A)) (= (select a i) (select b i)))))
(rule different-window ((a String) (b String))
  (=> (and (not (= a b)) (= (str.len a) (str.len b)))
      (exists ((i Int)) (and (has-position a i) (not (= (str.at a i) (str.at b i)))))))
