; Any 12 characters that are no small letters.
(set-info :status sat)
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
(assert (= (str.len x) 12))
(check-sat)
