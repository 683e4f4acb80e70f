; Small scripts, apart by an empty line, whose certificates between them use every rule of the checker outside the table.

(declare-const p Bool)(declare-const q Bool)(declare-const r Bool)
(assert (or p q))(assert (ite p r (not q)))(assert (= r (and q (not p))))

(declare-const i Int)(declare-const j Int)
(assert (<= (+ (* 2 i) j) 4))(assert (<= 3 i))(assert (<= 0 j))

(declare-const i Int)(declare-const j Int)
(assert (< 1 (+ (* 4 i) (* 6 j))))(assert (< (+ (* 4 i) (* 6 j)) 4))(assert (not (= (+ (* 2 i) (* 3 j)) 1)))

(declare-const x Real)(declare-const y Real)
(assert (< x y))(assert (<= y 2.0))(assert (<= 2.0 x))

(declare-sort U 0)(declare-fun f (U) U)(declare-const a U)(declare-const b U)(declare-const c U)
(assert (= (f a) b))(assert (= (f b) a))(assert (= (f (f a)) (f c)))(assert (not (= (f (f c)) b)))

(declare-const i Int)(declare-const j Int)(declare-const k Int)
(assert (distinct i j k))(assert (<= 0 i 1))(assert (<= 0 j 1))(assert (<= 0 k 1))

(declare-const s String)(declare-const u String)
(assert (= s "abc"))(assert (= u (str.replace s "b" "dd")))(assert (< (str.len u) 4))

(declare-const s String)
(assert (str.in_re s (re.+ (re.range "a" "c"))))(assert (str.contains s "d"))

(declare-const s String)
(assert (str.in_re s (re.* (str.to_re "ab"))))(assert (= (str.len s) 3))

(declare-const s String)
(assert (not (str.in_re s (re.++ re.all (str.to_re "a") ((_ re.^ 14) re.allchar)))))
(assert (str.in_re s (re.++ (re.* (re.range "a" "b")) (str.to_re "ac") ((_ re.^ 13) (re.range "a" "b")))))

(assert (not (= (re.* (re.opt (str.to_re "a"))) (re.opt (re.+ (re.range "a" "a"))))))

(declare-const s String)
(assert (= (str.++ "a" s) (str.++ s "b")))

(declare-const s String)(declare-const u String)
(assert (= (str.++ s u) (str.++ u s)))(assert (str.in_re s (re.+ (str.to_re "ab"))))(assert (str.in_re u (re.+ (str.to_re "ba"))))

(declare-const s String)
(assert (str.contains (str.replace_all s "<" "&l") "<"))

(declare-const s String)
(assert (str.in_re (str.replace_all s "a" "bb") (re.++ (re.* (str.to_re "bb")) (str.to_re "b"))))(assert (not (str.contains s "b")))

(declare-const s String)(declare-const u String)
(assert (= (str.indexof s u 0) 2))(assert (= (str.len u) 2))(assert (< (str.len s) 4))

(declare-const s String)(declare-const u String)
(assert (str.contains s u))(assert (str.in_re u (re.+ (str.to_re "a"))))(assert (str.in_re s (re.* (str.to_re "b"))))

(declare-const s String)
(assert (str.in_re s (re.++ (re.+ (re.range "0" "9")) (str.to_re "5"))))(assert (= (mod (str.to_int s) 2) 0))

(declare-const s String)(declare-const u String)
(assert (str.in_re s (re.+ (str.to_re "2"))))(assert (str.in_re u (re.+ (str.to_re "3"))))(assert (= (str.to_int s) (+ (str.to_int u) 1)))

(declare-fun f (Int) Int)
(assert (forall ((i Int)) (< (f i) (+ i 1))))(assert (exists ((j Int)) (< j (f j))))

(declare-fun f (Int) Int)(declare-const k Int)
(assert (= k 2))(assert (forall ((i Int)) (< (str.len (str.substr "abc" 0 k)) (f i))))(assert (< (f 5) 3))

(declare-fun f (Int) Int)(declare-const p Bool)
(assert (or p (forall ((i Int)) (= (f i) (ite (< i i) 1 (mod (* 2 i) 2))))))(assert (= p (< (f 3) 0)))(assert (= (f 3) 1))

(define-fun-rec sum ((k Int)) Int (ite (<= k 0) 0 (+ k (sum (- k 1)))))(declare-const n Int)
(assert (< n 1))(assert (< 0 (sum n)))

(declare-fun f (Int) Int)(declare-const k Int)
(assert (forall ((i Int)) (or (not (= i (+ k 1))) (< (f i) 2))))(assert (< 1 (f (+ k 1))))

(declare-const l (Seq Int))(declare-const k Int)
(assert (< (seq.fold_lefti (lambda ((i Int) (a Int) (e Int)) (+ a e)) k 0 l) (seq.fold_lefti (lambda ((i Int) (a Int) (e Int)) (+ a e)) 3 0 l)))

(declare-const a (Array Int Int))(declare-const i Int)(declare-const j Int)
(assert (< i j))(assert (< (select a j) (select (store a i 7) j)))

(declare-const x (_ BitVec 4))(declare-const y (_ BitVec 4))
(assert (= (bvand x y) #x3))(assert (bvult (bvor x y) #x2))

(declare-const x (_ BitVec 8))(declare-const y (_ BitVec 8))
(assert (not (= (bvmul (bvadd x #x02) y) (bvadd (bvmul y x) (bvadd y y)))))

(declare-datatype L ((nil) (cons (head Int) (tail L))))(declare-const a L)(declare-const b L)
(assert (not (= a nil)))(assert (= b (cons 1 nil)))(assert (= (head a) (head b)))(assert ((_ is nil) (tail a)))(assert (not (= a b)))

(declare-datatype L ((nil) (cons (head Int) (tail L))))(declare-const a L)(declare-const b L)
(assert (= a (cons 1 b)))(assert (= b (cons 2 a)))

(declare-datatype L ((nil) (cons (head Int) (tail L))))(declare-const a L)(declare-const p Bool)
(assert (= a (ite p (cons 1 nil) (cons 2 nil))))(assert ((_ is nil) a))

(define-fun-rec sum ((k Int)) Int (ite (<= k 0) 0 (+ k (sum (- k 1)))))(declare-const n Int)
(assert (< n 6))(assert (<= (sum 3) n))
