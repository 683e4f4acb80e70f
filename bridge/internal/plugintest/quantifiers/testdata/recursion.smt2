; sat: a reversal
(define-fun-rec back ((x String)) String (ite (= x "") "" (str.++ (back (str.substr x 1 (- (str.len x) 1))) (str.at x 0))))
(declare-const s String)
(assert (= (back s) "abc"))
; unsat: a call on constants
(define-fun-rec fib ((n Int)) Int (ite (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(assert (distinct (fib 80) 23416728348467685))
; sat: an inverse of a function with two calls
(define-fun-rec fib ((n Int)) Int (ite (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(declare-const n Int)
(assert (= (fib n) 144))
; sat: a definition that does not end on negative numbers
(define-fun-rec sum ((n Int)) Int (ite (= n 0) 0 (+ n (sum (- n 1)))))
(declare-const n Int)
(assert (= (sum n) 55))
; unsat: a bounded argument
(define-fun-rec sum ((n Int)) Int (ite (<= n 0) 0 (+ n (sum (- n 1)))))
(declare-const n Int)
(assert (and (< n 12) (= (sum n) 50)))
; sat: functions that call each other
(define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool)) ((or (= n 0) (and (> n 0) (odd (- n 1)))) (and (> n 0) (even (- n 1)))))
(declare-const n Int)
(assert (and (odd n) (> n 6)))
; sat: lists
(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
(define-fun-rec size ((l L)) Int (match l ((nil 0) ((cons h t) (+ 1 (size t))))))
(define-fun-rec app ((a L) (b L)) L (ite ((_ is nil) a) b (cons (hd a) (app (tl a) b))))
(declare-const a L) (declare-const b L)
(assert (and (= (size (app a b)) 5) (> (size a) (size b) 1)))
; unsat: a step of an induction
(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
(define-fun-rec size ((l L)) Int (ite ((_ is nil) l) 0 (+ 1 (size (tl l)))))
(define-fun-rec app ((a L) (b L)) L (ite ((_ is nil) a) b (cons (hd a) (app (tl a) b))))
(declare-const a L) (declare-const x Int)
(assert (forall ((b L)) (= (size (app a b)) (+ (size a) (size b)))))
(assert (not (forall ((b L)) (= (size (app (cons x a) b)) (+ (size (cons x a)) (size b))))))
; sat: a body with a constant that is solved away, and a function
(declare-const step Int) (declare-fun f (Int) Int) (declare-const n Int)
(define-fun-rec walk ((n Int)) Int (ite (<= n 0) (f 0) (+ step (walk (- n 1)))))
(assert (and (= step 3) (= (f 0) 1) (= (walk n) 13)))
; unsat: the same, on constants
(declare-const step Int) (declare-fun f (Int) Int)
(define-fun-rec walk ((n Int)) Int (ite (<= n 0) (f 0) (+ step (walk (- n 1)))))
(assert (and (= step 3) (= (f 0) 1) (distinct (walk 4) 13)))
; sat: a long repetition
(define-fun-rec times ((s String) (n Int)) String (ite (<= n 0) "" (str.++ s (times s (- n 1)))))
(declare-const s String)
(assert (= (str.len (times s 100)) 200))
; sat: a count of letters
(define-fun-rec count ((s String)) Int (ite (= s "") 0 (+ (ite (= (str.at s 0) "a") 1 0) (count (str.substr s 1 (- (str.len s) 1))))))
(declare-const s String)
(assert (and (= (count s) 3) (str.in_re s (re.* (str.to_re "ab")))))
; sat: a general function that calls a transducer
(define-fun-rec allA ((s String)) Bool (or (= s "") (and (= (str.at s 0) "a") (allA (str.substr s 1 (- (str.len s) 1))))))
(define-fun-rec skipped ((s String)) Int (ite (allA s) 0 (+ 1 (skipped (str.substr s 1 (- (str.len s) 1))))))
(declare-const s String)
(assert (= (skipped s) 2))
; unsat: a definition without a solution
(define-fun-rec f ((x Int)) Int (+ 1 (f x)))
(assert (> (f 0) 0))
; unsat: a count is at most the length, by induction
(declare-const s String)
(define-fun-rec f ((w String)) Int (ite (= w "") 0 (+ (ite (= (str.at w 0) "a") 1 0) (f (str.substr w 1 (str.len w))))))
(assert (> (f s) (str.len s)))
; unsat: a repetition has its length, by induction
(declare-const n Int)
(define-fun-rec f ((k Int)) String (ite (<= k 0) "" (str.++ "ab" (f (- k 1)))))
(assert (and (>= n 0) (distinct (str.len (f n)) (* 2 n))))
; unsat: a tree has one leaf more than nodes, by induction
(declare-datatype Tree ((leaf) (node (left Tree) (right Tree))))
(declare-const x Tree)
(define-fun-rec f ((k Tree)) Int (ite ((_ is leaf) k) 1 (+ (f (left k)) (f (right k)))))
(define-fun-rec nodes ((k Tree)) Int (ite ((_ is leaf) k) 0 (+ 1 (nodes (left k)) (nodes (right k)))))
(assert (distinct (f x) (+ 1 (nodes x))))
; unsat: appending adds the lengths, by induction
(declare-datatype Items ((nil) (cons (first Int) (others Items))))
(declare-const xs Items)
(declare-const ys Items)
(define-fun-rec f ((k Items)) Int (match k ((nil 0) ((cons head rest) (+ 1 (f rest))))))
(define-fun-rec append ((k Items) (j Items)) Items (match k ((nil j) ((cons head rest) (cons head (append rest j))))))
(assert (distinct (f (append xs ys)) (+ (f xs) (f ys))))
; unsat: a goal with forall, by induction
(define-fun-rec f ((w String)) String (ite (= w "") "" (str.++ (f (str.substr w 1 (str.len w))) (str.at w 0))))
(assert (not (forall ((x String)) (= (str.len (f x)) (str.len x)))))
; unsat: padding reaches its width, by induction
(declare-const s String)(declare-const n Int)
(define-fun-rec f ((w String) (k Int)) String (ite (>= (str.len w) k) w (f (str.++ "0" w) k)))
(assert (< (str.len (f s n)) n))
; unsat: a count from the first position is not negative, by induction
(declare-const s String)
(define-fun-rec f ((w String) (k Int)) Int (ite (>= k (str.len w)) 0 (+ (ite (= (str.at w k) ",") 1 0) (f w (+ k 1)))))
(assert (< (f s 0) 0))
; unsat: a maximum is at least its start, by induction
(declare-const p (Seq Int))
(assert (< (seq.foldl (lambda ((x Int) (f Int)) (ite (> f x) f x)) 0 p) 0))
; sat: a body that mentions the argument of its call
(declare-const n Int)
(define-fun-rec f ((k Int)) Int (ite (<= k 0) 0 (+ (ite (= k n) 1 0) (f (- k 1)))))
(assert (and (> n 40) (= (f n) 1)))
; unknown: a recursion in a circle
(define-fun-rec f ((x Int)) Int (f (- x)))
(assert (> (f 1) 0))
; unknown: a recursion without an end
(define-fun-rec f ((x Int)) Int (+ 1 (f (+ x 1))))
(assert (> (f 1) 0))
; unsat: a map keeps the length
(declare-const s (Seq Int))
(assert (distinct (seq.len (seq.map (lambda ((x Int)) (+ x 1)) s)) (seq.len s)))
; unsat: an element of a map
(declare-const s (Seq Int)) (declare-const i Int)
(assert (and (<= 0 i) (< i (seq.len s))))
(assert (distinct (seq.nth (seq.mapi (lambda ((k Int) (x Int)) (+ x k)) 5 s) i) (+ (seq.nth s i) i 5)))
; unsat: doubling gives no odd number
(declare-const s (Seq Int))
(assert (seq.contains (seq.map (lambda ((x Int)) (* 2 x)) s) (seq.unit 7)))
; unsat: two maps that undo each other
(declare-const s (Seq Int))
(assert (distinct s (seq.map (lambda ((x Int)) (- x 1)) (seq.map (lambda ((x Int)) (+ x 1)) s))))
; sat: a map by name, to another sort
(define-fun spell ((n Int)) String (str.from_int n)) (declare-const s (Seq Int))
(assert (= (seq.map spell s) (seq.++ (seq.unit "12") (seq.unit "7"))))
; sat: a map by an array
(declare-const a (Array Int Int)) (declare-const s (Seq Int))
(assert (and (= (seq.len s) 2) (= (seq.map a s) (seq.++ (seq.unit 1) (seq.unit 2)))))
; unsat: a fold over a concatenation
(declare-const s (Seq Int)) (declare-const v Int)
(assert (distinct (seq.fold_left (lambda ((a Int) (x Int)) (+ a x)) 0 (seq.++ s (seq.unit v)))
  (+ v (seq.foldl (lambda ((sum Int) (y Int)) (+ sum y)) 0 s))))
; sat: a fold with positions
(declare-const s (Seq Int))
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i (seq.len s))) (<= 0 (seq.nth s i) 1))))
(assert (= (seq.foldli (lambda ((i Int) (a Int) (x Int)) (ite (= x 1) (+ a i) a)) 1 0 s) 9))
; sat: a fold that joins strings
(declare-const s (Seq String))
(assert (= (seq.foldl (lambda ((a String) (x String)) (str.++ a x ",")) "" s) "a,bc,"))
(assert (= (seq.len s) 2))
; unsat: a fold that tests each element
(declare-const s (Seq Int))
(assert (seq.foldl (lambda ((ok Bool) (x Int)) (and ok (> x 0))) true s))
(assert (seq.contains s (seq.unit 0)))
; unsat: a sum of a short list
(declare-const s (Seq Int))
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i (seq.len s))) (<= (seq.nth s i) 3))))
(assert (and (<= (seq.len s) 2) (> (seq.foldl (lambda ((a Int) (x Int)) (+ a x)) 0 s) 6)))
; unsat: a sum of positive numbers, of any length
(declare-const s (Seq Int))
(assert (forall ((i Int)) (=> (and (<= 0 i) (< i (seq.len s))) (> (seq.nth s i) 0))))
(assert (< (seq.foldl (lambda ((a Int) (x Int)) (+ a x)) 0 s) (seq.len s)))
; unsat: a count is at most the length
(declare-const s (Seq Int))
(assert (> (seq.foldl (lambda ((a Int) (x Int)) (+ a (ite (> x 0) 1 0))) 0 s) (seq.len s)))

; sat: a fold inside a fold is no recursive call
(declare-const s (Seq Int))
(declare-const k Int)
(define-fun scale () Real (seq.foldl (lambda ((c Real) (x Int)) (* 2.0 c)) 0.5 s))
(assert (>= k 1))
(assert (> (seq.len s) 0))
(assert (= 5 (seq.foldl (lambda ((a Int) (e Int)) (ite (> scale 100.0) e 0)) k s)))

; sat: nor is one of another sort
(declare-const s (Seq Int))
(declare-const k Int)
(define-fun low () (_ BitVec 8) (seq.foldl (lambda ((c (_ BitVec 8)) (x Int)) (bvnot c)) #x00 s))
(assert (<= 0 k 1))
(assert (= 7 (seq.foldl (lambda ((a Int) (e Int)) (+ (* 2 a) (ite (= low #x00) (mod e 2) 0))) k s)))

; sat: a fold below a quantifier keeps its lambda
(declare-const k Int)
(assert (forall ((s (Seq Int))) (<= (seq.foldl (lambda ((a Int) (e Int)) k) 0 s) 0)))

; unknown: a map as the default of a function
(declare-fun f ((Seq Bool)) (Seq Bool))
(assert (forall ((s (Seq Bool))) (= (f s) (seq.map (lambda ((e Bool)) (not e)) s))))
(assert (= (seq.len (f (seq.unit true))) 1))
