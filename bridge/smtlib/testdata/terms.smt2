(declare-const x Int)
(declare-const r Real)
(define-sort Row (T) (Seq T))
(define-sort Table () (Row (Row Int)))
(define-fun minus ((a Int) (b Int)) Int (- a b))
(define-fun flipped ((a Int) (b Int)) Int (minus b a))
(define-fun half ((x Real)) Real (/ x 2))
(define-fun-rec next ((a Int)) Int (+ a 1))
(define-funs-rec ((outer ((a Int)) Int) (inner ((a Int)) Int)) ((inner (inner a)) (* a 3)))
(assert (= |x| 3))
(assert (= r (+ x 0.5)))
(check-sat) ;> sat
(get-value ((flipped 1 x) (half x) (next x) (outer x))) ;> (((flipped 1 x) 2) ((half x) (/ 3.0 2.0)) ((next x) 4) ((outer x) 27))
(get-value (r (ite true 1 r))) ;> ((r (/ 7.0 2.0)) ((ite true 1 r) 1.0))
(get-value ((let ((x 1) (y x)) (+ x y)))) ;> (((let ((x 1) (y x)) (+ x y)) 4))
(get-value (-1 -0.50 007)) ;> ((-1 (- 1)) (-0.50 (- (/ 1.0 2.0))) (007 7))
(get-value ((_ char #x41) "é😀")) ;> (((_ char #x41) "A") ("é😀" "\u{e9}\u{1f600}"))
(get-value ((str.len (as seq.empty Table)))) ;> (((str.len (as seq.empty Table)) 0))
(get-value (((as minus Int) (as x Int) 1))) ;> ((((as minus Int) (as x Int) 1) 2))
(get-value ((! x :weight 1 :pattern ((x)) :flag))) ;> (((! x :weight 1 :pattern ((x)) :flag) 3))
; Older spellings.
(assert (not (and
  (str.in.re (int.to.str x) (re.union re.nostr (re.loop (str.to.re "3") 1 2)))
  (= (str.to.int "3") (str.indexof "abcd" "d") x)
  (= (str.replaceall "aba" "a" "") (str.reverse "b")))))
(check-sat) ;> unsat
(reset)
; A declaration may take a name that is not standard.
(declare-fun str.rev (Int) Int)
(declare-sort Set 0)
(declare-const select Set)
(assert (= (str.rev 1) 2))
(check-sat) ;> sat
(get-model) ;> (
;>   (define-fun str.rev ((x!0 Int)) Int (ite (= x!0 1) 2 0))
;>   (define-fun select () Set (as @Set_0 Set))
;> )
