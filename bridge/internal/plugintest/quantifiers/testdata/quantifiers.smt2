; unsat: a goal is a negated forall
(assert (not (forall ((a String) (b String) (c String)) (= (str.++ (str.++ a b) c) (str.++ a (str.++ b c))))))
; sat: a wrong goal has a counterexample
(assert (not (forall ((a String) (b String)) (= (str.++ a b) (str.++ b a)))))
; sat: a witness far from zero
(declare-const s String)
(assert (exists ((x String) (n Int)) (and (= s (str.++ x "-" x)) (= n (* 7 (str.len x))) (> n 20))))
; sat: quantifiers under an equivalence and in a condition
(declare-const p Bool) (declare-const s String) (declare-const n Int)
(assert (= p (exists ((i Int)) (and (<= 0 i) (< i (str.len s)) (= (str.at s i) "a")))))
(assert (= n (ite (forall ((i Int)) (=> (<= 0 i 2) (= (str.at s i) "b"))) 1 2)))
(assert (and p (= n 1)))
; sat: a quantifier that does not matter need not be checked
(declare-const p Bool)
(assert (or (forall ((x Int)) (exists ((y Int)) (> (* y y y) x))) p))
(assert p)
; unknown: a true quantifier that neither the evaluator nor a refutation confirms
(assert (forall ((a String)) (exists ((b String)) (and (= (str.len b) (* 2 (str.len a))) (str.in_re b (re.* (str.to_re "ab")))))))
; sat: a true quantifier whose negation is refuted
(assert (forall ((x Int)) (exists ((y Int)) (> (* y y y) x))))
; unsat: no greatest integer
(assert (exists ((x Int)) (forall ((y Int)) (<= y x))))
; unsat: the reals are dense
(declare-const a Real) (declare-const b Real)
(assert (< a b))
(assert (forall ((x Real)) (or (<= x a) (>= x b))))
; sat: a least integer above a bound
(declare-const a Int) (declare-const b Int)
(assert (forall ((x Int)) (=> (> x a) (>= x b))))
(assert (> b a 10))
; unsat: every number is even or odd
(declare-const y Int)
(assert (forall ((x Int)) (and (distinct y (* 2 x)) (distinct y (+ (* 2 x) 1)))))
; unsat: a word that ends in a has something before it
(declare-const s String)
(assert (forall ((x String)) (not (= s (str.++ x "a")))))
(assert (str.suffixof "a" s))
; sat: all prefixes
(declare-const s String)
(assert (forall ((x String)) (=> (str.prefixof x s) (not (str.suffixof "b" x)))))
(assert (and (> (str.len s) 2) (str.contains s "c")))
; unsat: patterns
(declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-const a Int) (declare-const b Int)
(assert (forall ((x Int)) (! (= (f (g x)) x) :pattern ((g x)) :qid inverse :weight 2 :skolemid s)))
(assert (and (= (g a) (g b)) (distinct a b)))
; unsat: a match needs an equality that only arithmetic knows
(declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-const a Int) (declare-const b Int)
(assert (forall ((x Int)) (! (= (f (g x)) x) :pattern ((f (g x))))))
(assert (and (< (g a) (+ b 1)) (< (- b 1) (g a)) (distinct (f b) a)))
; unsat: transitivity needs two patterns
(declare-sort U 0) (declare-fun r (U U) Bool)
(declare-const a U) (declare-const b U) (declare-const c U) (declare-const d U)
(assert (forall ((x U) (y U) (z U)) (=> (and (r x y) (r y z)) (r x z))))
(assert (and (r a b) (r b c) (r c d) (not (r a d))))
; sat: a total order
(declare-sort U 0) (declare-fun r (U U) Bool) (declare-const a U) (declare-const b U) (declare-const c U)
(assert (forall ((x U) (y U) (z U)) (=> (and (r x y) (r y z)) (r x z))))
(assert (forall ((x U) (y U)) (or (r x y) (r y x))))
(assert (forall ((x U) (y U)) (=> (and (r x y) (r y x)) (= x y))))
(assert (distinct a b c))
; sat: a sort of two values
(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
(assert (forall ((x U)) (or (= x a) (= x b))))
(assert (distinct a c))
; unsat: a sort of two values has no third
(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)
(assert (forall ((x U) (y U) (z U)) (not (distinct x y z))))
(assert (distinct a b c))
; sat: a sort of one value
(declare-sort U 0)
(assert (forall ((x U) (y U)) (= x y)))
; unsat: no sort is empty
(declare-sort U 0) (declare-fun p (U) Bool)
(assert (and (forall ((x U)) (p x)) (forall ((y U)) (not (p y)))))
; sat: an involution
(declare-sort U 0) (declare-fun f (U) U)
(assert (forall ((x U)) (and (distinct (f x) x) (= (f (f x)) x))))
; unsat: a matching loop does not starve the search
(declare-fun f (Int) Int) (declare-fun g (Int) Int) (declare-const s String)
(assert (forall ((x Int)) (! (< (f x) (+ (f (g x)) (f (+ x 1)))) :pattern ((f x)))))
(assert (and (= (f 0) (str.len s)) (= (str.++ s "a") (str.++ "b" s))))
; unsat: thirty steps of a loop
(declare-fun f (Int) Int)
(assert (forall ((x Int)) (! (< (f x) (f (+ x 1))) :pattern ((f x)))))
(assert (< (f 30) (f 0)))
; unknown: a matching loop ends
(declare-sort U 0) (declare-fun f (U) Int) (declare-fun g (U) U) (declare-const a U)
(assert (forall ((x U)) (! (< (f x) (f (g x))) :pattern ((f x)))))
(assert (= (f a) 0))
; sat: a function that is positive everywhere
(declare-fun f (String) Int) (declare-const s String)
(assert (forall ((x String)) (> (f x) 0)))
(assert (> (f s) (f "a") 5))
; sat: a function that is defined by an axiom
(declare-fun next (Int) Int) (declare-fun small (Int) Bool) (declare-const a Int)
(assert (forall ((x Int)) (! (= (next x) (+ x 1)) :pattern ((next x)))))
(assert (forall ((x Int)) (! (= (small x) (and (<= 0 x) (<= x 255))) :pattern ((small x)))))
(assert (and (small a) (not (small (next a)))))
; sat: a monotonic function
(declare-fun f (Int) Int)
(assert (forall ((x Int) (y Int)) (=> (<= x y) (<= (f x) (f y)))))
(assert (and (= (f 0) 3) (= (f 10) 8)))
; sat: a function by cases
(declare-fun f (Int) Int)
(assert (forall ((x Int)) (ite (> x 5) (= (f x) 1) (= (f x) 2))))
; sat: a range of an array
(declare-const a (Array Int Int))
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i 60)) (= (select a i) (* 2 i)))))
; sat: all of an array
(declare-const a (Array Int Int)) (declare-const k Int)
(assert (forall ((i Int)) (> (select a i) 0)))
(assert (> (select a k) 5))
; unsat: a loop invariant on an array
(declare-const a (Array Int Int)) (declare-const n Int)
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i n)) (= (select a i) 0))))
(assert (not (forall ((i Int)) (=> (and (<= 0 i) (< i (+ n 1))) (= (select (store a n 0) i) 0)))))
; sat: a range of wide bit-vectors
(declare-const a (Array (_ BitVec 32) (_ BitVec 8))) (declare-const n (_ BitVec 32))
(assert (forall ((i (_ BitVec 32))) (=> (bvult i n) (distinct (select a i) #x00))))
(assert (and (bvugt n #x00000003) (bvult n #x00000009)))
; unsat: no greatest bit-vector but one
(declare-const n (_ BitVec 32))
(assert (forall ((i (_ BitVec 32))) (bvule i n)))
(assert (distinct n #xffffffff))
; sat: pairs of positions
(declare-const s (Seq Int))
(assert (forall ((i Int) (j Int)) (=> (and (<= 0 i) (< i j) (< j (seq.len s))) (< (seq.nth s i) (seq.nth s j)))))
(assert (>= (seq.len s) 5))
; sat: each element occurs in another list
(declare-const s (Seq Int)) (declare-const t (Seq Int))
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i (seq.len s)))
  (exists ((j Int)) (and (<= 0 j) (< j (seq.len t)) (= (seq.nth t j) (+ 1 (seq.nth s i))))))))
(assert (and (= (seq.len s) 2) (distinct (seq.nth s 0) (seq.nth s 1))))
; unsat: all values of a datatype
(declare-datatypes ((Colour 0)) (((red) (green) (blue)))) (declare-fun f (Colour) Bool)
(assert (forall ((x Colour) (y Colour)) (=> (= (f x) (f y)) (= x y))))
; unsat: a lambda as an array
(declare-const a (Array Int Int))
(assert (= a (lambda ((i Int)) (* 2 i))))
(assert (= (select a 4) 7))
; unsat: a word with a slash can be cut there
(assert (not (forall ((s String)) (=> (str.contains s "/") (exists ((a String) (b String)) (= s (str.++ a "/" b)))))))
; sat: a function on strings that is defined by an axiom
(declare-fun home (String) String) (declare-const u String)
(assert (forall ((x String)) (= (home x) (str.++ "/home/" x))))
(assert (= (home u) "/home/bob"))
; sat: all members of a list are in another
(declare-const s (Seq String)) (declare-const t (Seq String))
(assert (forall ((x String)) (=> (seq.contains s (seq.unit x)) (seq.contains t (seq.unit x)))))
(assert (and (= (seq.len s) 2) (distinct (seq.nth s 0) (seq.nth s 1))))
; unsat: a goal among axioms that it does not need
(assert (forall ((x Int) (y Int) (z Int)) (=> (<= x y) (<= 0 z) (<= (* x z) (* y z)))))
(assert (forall ((a String) (b String) (c String)) (=> (str.contains a b) (str.contains b c) (str.contains a c))))
(assert (not (forall ((a String)) (=> (< 0 (str.len a)) (= (str.++ (str.at a 0) (str.substr a 1 (- (str.len a) 1))) a)))))
