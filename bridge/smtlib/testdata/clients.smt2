; What clients send beyond the standard. These replies are the same in every dialect.
(set-option :memory_max_size 1096)
(get-option :memory_max_size) ;> 1096
(get-option :smt.arith.solver) ;> 0
(get-option :smt.mbqi) ;> true
(get-option :no-such-option) ;> unsupported
(get-info :rlimit) ;> (:rlimit 0)

(declare-sort U 0)
(declare-const p U)
(declare-fun f (String) Int)
(assert (= (f "a") 4))
(check-sat-using (try-for (then simplify smt) 60000)) ;> sat
(get-option :timeout) ;> 0
(get-value (f (f "a"))) ;> ((f (lambda ((x!0 String)) (ite (= x!0 "a") 4 0))) ((f "a") 4))
(eval (f "a") :completion true) ;> 4
(get-value (p (= p @U_0) (= p @U_1))) ;> ((p (as @U_0 U)) ((= p @U_0) true) ((= p @U_1) false))

; After unknown the best candidate can be read. It need not be a model.
(push 1)
(declare-const x Real)
(assert (and (= (* x x) 2.0) (> x 0.0)))
(check-sat) ;> unknown
(eval (< 1.0 x 2.0)) ;> true
(pop 1)

; New in SMT-LIB 2.7.
(declare-sort-parameter A) ;> unsupported
(declare-const a A) ;> unsupported
(assert (= (@ (lambda ((x Int)) x) 1) 1)) ;> unsupported
(check-sat) ;> unknown
