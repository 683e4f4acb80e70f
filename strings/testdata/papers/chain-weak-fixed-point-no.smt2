; rot13 moves every small letter.
(set-info :status unsat)
(set-logic ALL)
(define-fun hd ((s String)) Int (str.to_code (str.at s 0)))
(define-fun tl ((s String)) String (str.substr s 1 (- (str.len s) 1)))
(define-fun-rec rot13 ((x String) (y String)) Bool
  (or (and (= x "") (= y ""))
      (and (not (= x "")) (not (= y "")) (= (hd y) (ite (<= 97 (hd x) 109) (+ (hd x) 13) (ite (<= 110 (hd x) 122) (- (hd x) 13) (hd x)))) (rot13 (tl x) (tl y)))))
(declare-const x String)
(assert (rot13 x x))
(assert (str.in_re x (re.++ re.all (re.range "a" "z") re.all)))
(check-sat)
