; An image of upper holds no small letter.
(set-info :status unsat)
(set-logic ALL)
(define-fun hd ((s String)) Int (str.to_code (str.at s 0)))
(define-fun tl ((s String)) String (str.substr s 1 (- (str.len s) 1)))
(define-fun-rec upper ((x String) (y String)) Bool
  (or (and (= x "") (= y ""))
      (and (not (= x "")) (not (= y "")) (= (hd y) (ite (<= 97 (hd x) 122) (- (hd x) 32) (hd x))) (upper (tl x) (tl y)))))
(declare-const x String)
(declare-const y String)
(assert (upper x y))
(assert (upper y x))
(assert (str.contains x "q"))
(check-sat)
