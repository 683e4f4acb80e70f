; What a first check has removed may be used otherwise later, and has a value in each model.
(declare-datatype Pair ((pair (name String) (size Int))))
(declare-const p Pair)
(declare-const q Pair)
(declare-const a (Array Int Int))
(declare-const i Int)
(declare-const s String)
(declare-const before String)
(declare-const after String)
(assert (and (= (name p) "p") (< 2 (size p) 4) (= (select a 3) 7)))
(assert (= s (str.++ before "=" after)))
(assert (str.in_re s (re.++ (str.to_re "k=v=") ((_ re.^ 1) (re.range "w" "w")))))
(check-sat) ;> sat
(get-value (p (select a 3) (= s (str.++ before "=" after)))) ;> ((p (pair "p" 3)) ((select a 3) 7) ((= s (str.++ before "=" after)) true))
(assert (= (str.len after) 1))
(check-sat) ;> sat
(get-value (before)) ;> ((before "k=v"))
(check-sat-assuming ((= p q) (= (size q) 4))) ;> unsat
(check-sat-assuming ((< 2 i 4) (= (select a i) 8))) ;> unsat
(reset)

; A first check takes its scopes and assumptions for facts, and the next does not.
(declare-const x Int)
(declare-const on Bool)
(assert (=> on (= x 1)))
(push 1)
(assert (< x 2))
(check-sat-assuming (on)) ;> sat
(pop 1)
(check-sat-assuming ((= x 5))) ;> sat
(reset)

; The witness of a goal makes the goal false for get-value too.
(declare-const n Int)
(assert (not (forall ((w String) (k Int)) (=> (= (str.to_int w) (* 7 k) n) (< (str.len w) 3)))))
(assert (= n 4242))
(check-sat) ;> sat
(get-value ((exists ((w String) (k Int)) (= (str.to_int w) (* 7 k) n)))) ;> (((exists ((w String) (k Int)) (= (str.to_int w) (* 7 k) n)) true))
(reset)

; Cores name the guards, and optima see through a record.
(set-option :produce-unsat-assumptions true)
(declare-datatype Box ((box (width Int) (label String))))
(declare-const b Box)
(declare-const narrow Bool)
(declare-const wide Bool)
(declare-const named Bool)
(assert (=> narrow (< (width b) 10)))
(assert (=> named (= (label b) "x")))
(assert (=> wide (> (width b) 20)))
(check-sat-assuming (narrow named wide)) ;> unsat
(get-unsat-assumptions) ;> (narrow wide)
(assert narrow)
(maximize (width b))
(check-sat) ;> sat
(get-value ((width b))) ;> (((width b) 9))
(reset)

; A call on a constant that loops without reading is false in the least solution.
(set-option :parse-transducers true)
(declare-const w String)
(define-fun-rec has-a ((x String)) Bool (or (= (str.at x 0) "a") (has-a (str.tail x))))
(assert (and (has-a w) (= w "bb")))
(check-sat) ;> unsat
