; The axiom contradicts itself at 3, where its trigger does not match.
(declare-fun f (Int) Int)
(declare-fun g (Int) Int)
(assert (forall ((x Int)) (! (> (f x) (f 3)) :qid |above three| :weight 2 :skolemid |7| :pattern ((g x)))))
(set-option :SMT.MBQI false)
(get-option :smt.mbqi) ;> false
(check-sat) ;> unknown
(push 1)
(assert (> (g 3) 0))
(check-sat) ;> unsat
(pop 1)
(set-option :smt.QI.EAGER-THRESHOLD |100.0|)
(get-option :smt.qi.eager_threshold) ;> 100
