; Word equations, and words that are read letter by letter.

(define first-part ((s Word) (n Int)) (str.substr s 0 n))
(define all-after ((s Word) (n Int)) (str.substr s n (str.len s)))
(define all-but-last ((s Word) (n Int)) (str.substr s 0 (- (str.len s) n)))
(define has-letters ((s Word)) (< 0 (str.len s)))
(define is-one-letter ((s Word)) (= (str.len s) 1))

(rule cancel-ends ((p Word) (x Word) (y Word) (s Word))
  (=> (= (str.++ p x s) (str.++ p y s)) (= x y)))
(rule equal-parts ((x Word) (u Word) (y Word) (v Word))
  (=> (and (= x y) (= u v)) (= (str.++ x u) (str.++ y v))))
(rule cut-equation ((x Word) (u Word) (y Word) (v Word))
  (=> (and (= (str.++ x u) (str.++ y v)) (or (= (str.len x) (str.len y)) (= (str.len u) (str.len v))))
      (and (= x y) (= u v))))

; Levi's lemma: of two prefixes of one word, one is a prefix of the other. The same goes for suffixes.

(rule levi-prefixes ((x Word) (u Word) (y Word) (v Word))
  (let ((x2 (all-after x (str.len y))) (y2 (all-after y (str.len x))))
    (=> (= (str.++ x u) (str.++ y v))
        (or (= x empty)
            (and (has-letters x) (= y empty))
            (and (has-letters y) (= x (str.++ y x2)))
            (and (has-letters x) (has-letters y2) (= y (str.++ x y2)))))))
(rule levi-suffixes ((x Word) (u Word) (y Word) (v Word))
  (let ((x2 (all-but-last x (str.len y))) (y2 (all-but-last y (str.len x))))
    (=> (= (str.++ u x) (str.++ v y))
        (or (= x empty)
            (and (has-letters x) (= y empty))
            (and (has-letters y) (= x (str.++ x2 y)))
            (and (has-letters x) (has-letters y2) (= y (str.++ y2 x)))))))
(rule levi-first-letter ((x Word) (u Word) (c Word) (v Word))
  (=> (and (= (str.++ x u) (str.++ c v)) (is-one-letter c))
      (or (= x empty) (= x (str.++ c (all-after x 1))))))
(rule levi-last-letter ((x Word) (u Word) (c Word) (v Word))
  (=> (and (= (str.++ u x) (str.++ v c)) (is-one-letter c))
      (or (= x empty) (= x (str.++ (all-but-last x 1) c)))))

; The letters other than c are counted by deleting c.

(define other-letters ((s Word) (c Word)) (str.len (str.replace_all s c empty)))

(rule count-bound ((x Word) (c Word))
  (<= (other-letters x c) (str.len x)))
(rule count-parts ((x Word) (y Word) (c Word))
  (=> (is-one-letter c) (= (other-letters (str.++ x y) c) (+ (other-letters x c) (other-letters y c)))))
(rule count-sides ((x Word) (y Word) (c Word))
  (=> (= x y) (= (other-letters x c) (other-letters y c))))

; A letter of a string is written (str.from_code n), and one of a sequence (seq.unit e).

(define letter-at ((s String) (i Int)) (str.from_code (str.to_code (str.at s i))))
(define element-at ((s (Seq A)) (i Int)) (seq.unit (seq.nth s i)))

(rule letter-has-code ((n Int))
  (=> (is-one-letter (str.from_code n)) (and (<= 0 n) (<= n 196607) (= (str.to_code (str.from_code n)) n))))
(rule code-has-letter ((s String))
  (=> (<= 0 (str.to_code s)) (and (= s (str.from_code (str.to_code s))) (is-one-letter (str.from_code (str.to_code s))))))
(rule same-letter ((m Int) (n Int))
  (=> (is-one-letter (str.from_code m)) (= (= (str.from_code m) (str.from_code n)) (= m n))))
(rule same-element ((d A) (e A))
  (= (= (seq.unit d) (seq.unit e)) (= d e)))

(rule peel-letter ((s String))
  (or (= s "") (and (is-one-letter (letter-at s 0)) (= s (str.++ (letter-at s 0) (str.substr s 1 (str.len s)))))))
(rule peel-element ((s (Seq A)))
  (or (= s (as seq.empty (Seq A))) (= s (seq.++ (element-at s 0) (all-after s 1)))))

(rule head-and-tail ((c Word) (u Word))
  (let ((s (str.++ c u)))
    (=> (is-one-letter c)
        (and (= (str.at s 0) c) (= (first-part s 1) c)
             (= (all-after s 1) u) (= (str.substr s 1 (- (str.len s) 1)) u)
             (not (= s empty)) (not (= (str.len s) 0)) (has-letters s)))))
(rule head-as-element ((e A) (u (Seq A)))
  (= (seq.nth (seq.++ (seq.unit e) u) 0) e))
(rule head-as-prefix ((c Word) (u Word) (d Word))
  (=> (and (is-one-letter c) (is-one-letter d)) (= (str.prefixof d (str.++ c u)) (= d c))))

; Substrings, elements and differences as equations.

(rule around-window ((s Word) (i Int) (n Int))
  (let ((before (first-part s i)) (w (str.substr s i n)))
    (let ((after (all-after s (+ (str.len before) (str.len w)))))
      (and (= s (str.++ before w after))
           (or (= (str.len before) i) (= (str.len w) 0))
           (or (= (str.len before) 0) (< 0 i))
           (or (= (str.len after) 0) (< (+ i n) (str.len s)) (< i 0))))))
(rule around-element ((s (Seq A)) (i Int))
  (=> (and (<= 0 i) (< i (seq.len s)))
      (and (= s (seq.++ (first-part s i) (element-at s i) (all-after s (+ i 1)))) (= (seq.len (first-part s i)) i))))
(rule first-different-letter ((x String) (y String))
  (or (= x y) (not (= (str.len x) (str.len y)))
      (exists ((i Int))
        (and (<= 0 i) (< i (str.len x))
             (= x (str.++ (first-part x i) (letter-at x i) (all-after x (+ i 1)))) (is-one-letter (letter-at x i))
             (= y (str.++ (first-part x i) (letter-at y i) (all-after y (+ i 1)))) (is-one-letter (letter-at y i))
             (not (= (str.to_code (str.at x i)) (str.to_code (str.at y i))))))))
(rule first-different-element ((x (Seq A)) (y (Seq A)))
  (or (= x y) (not (= (seq.len x) (seq.len y)))
      (exists ((i Int))
        (and (<= 0 i) (< i (seq.len x))
             (= x (seq.++ (first-part x i) (element-at x i) (all-after x (+ i 1))))
             (= y (seq.++ (first-part x i) (element-at y i) (all-after y (+ i 1))))
             (not (= (seq.nth x i) (seq.nth y i)))))))

; Memberships of concatenations. The rule "derivative" shows that q has the words which follow c in p.

(define follows ((c String) (p RegLan) (q RegLan))
  (= (re.inter p (re.++ (str.to_re c) re.all)) (re.++ (str.to_re c) q)))

(rule member-after ((c String) (u String) (p RegLan) (q RegLan))
  (=> (follows c p q) (= (str.in_re (str.++ c u) p) (str.in_re u q))))
(rule member-split ((x String) (y String) (p RegLan) (q RegLan))
  (=> (str.in_re x p) (or (str.in_re y q) (str.in_re (str.++ x y) (re.++ p (re.comp q))))))
(rule member-containing ((s String) (t String))
  (= (str.contains s t) (str.in_re s (re.++ re.all (str.to_re t) re.all))))
