; A quoted symbol hides no reserved word.
(declare-const |exists| Bool)
(declare-fun |forall| (Int) Bool)
(declare-fun match (Int Int) Bool)
(declare-const lambda Int)
(declare-datatype T ((a) (b)))
(assert (= |exists| (exists ((i Int)) (> i 0))))
(assert (= (|forall| 1) (forall ((i Int)) (> i 0))))
(assert (= (match 1 (+ 1 1)) (match a ((a true) (b false)))))
(assert (= lambda (select (lambda ((i Int)) (+ i 1)) 2)))
(check-sat) ;> sat
(get-value (|exists| (|forall| 1) (match 1 2) lambda)) ;> ((|exists| true) ((|forall| 1) false) ((match 1 2) true) (lambda 3))
