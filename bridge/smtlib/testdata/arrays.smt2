(set-logic ALL)
(declare-sort U 0)
(declare-const a (Array Int Int))
(declare-const b (Array Int Int))
(declare-const i Int)
(declare-const j Int)

; A prefixed key cannot overwrite another entry.
(push 1)
(declare-const headers (Array String String))
(declare-const key String)
(assert (distinct (select (store headers (str.++ "x-" key) "on") "owner") (select headers "owner")))
(check-sat) ;> unsat
(pop 1)

; Writes commute unless they are to one cell.
(push 1)
(assert (distinct (store (store a i 1) j 2) (store (store a j 2) i 1)))
(check-sat) ;> sat
(get-value ((= i j))) ;> (((= i j) true))
(check-sat-assuming ((< i j))) ;> unsat
(pop 1)

; A write with two indices changes one cell of one row.
(push 1)
(declare-const heap (Array Int Int Int))
(define-fun after () (Array Int Int Int) (store (store (store heap i 0 5) i 1 6) j 0 7))
(check-sat-assuming ((= (select after 3 0) 5) (distinct (select heap 3 0) 5))) ;> sat
(get-value (i (= j 3))) ;> ((i 3) ((= j 3) false))
(check-sat-assuming ((distinct (select after 3 2) (select heap 3 2)))) ;> unsat
(check-sat-assuming ((distinct (select after i 1) 6))) ;> unsat
(pop 1)

; Equal arrays are one argument.
(push 1)
(declare-fun f ((Array Int Int)) Int)
(assert (= (store a i 0) (store b i 0)))
(assert (distinct (f a) (f b)))
(check-sat) ;> sat
(assert (= (select a i) (select b i)))
(check-sat) ;> unsat
(pop 1)

; Two writes cover the indices of one bit, but not the integers.
(push 1)
(declare-const x (_ BitVec 1))
(declare-const y (_ BitVec 1))
(define-sort Two () (Array (_ BitVec 1) Int))
(assert (= (store (store ((as const Two) 0) x 1) y 1) ((as const Two) 1)))
(check-sat) ;> sat
(check-sat-assuming ((= x y))) ;> unsat
(assert (= (store (store ((as const (Array Int Int)) 0) i 1) j 1) ((as const (Array Int Int)) 1)))
(check-sat) ;> unsat
(pop 1)

; This holds if U has one value, which no model of weft says.
(push 1)
(declare-const u U)
(assert (= (store ((as const (Array U Int)) 0) u 1) ((as const (Array U Int)) 1)))
(check-sat) ;> unknown
(declare-const other U)
(assert (distinct u other))
(check-sat) ;> unsat
(pop 1)

; Records differ only if the arrays in them do.
(push 1)
(declare-datatype Box ((box (contents (Array Int Int)))))
(declare-const p Box)
(declare-const q Box)
(assert (distinct p q))
(assert (= (store (contents p) i 0) (store (contents q) i 0)))
(check-sat) ;> sat
(assert (= (select (contents p) i) (select (contents q) i)))
(check-sat) ;> unsat
(pop 1)

; There are four arrays from truth values to truth values.
(push 1)
(define-sort Bits () (Array Bool Bool))
(declare-const s (Seq Bits))
(assert (= (seq.len s) 5))
(assert (distinct (seq.nth s 0) (seq.nth s 1) (seq.nth s 2) (seq.nth s 3)))
(check-sat) ;> sat
(assert (distinct (seq.nth s 0) (seq.nth s 1) (seq.nth s 2) (seq.nth s 3) (seq.nth s 4)))
(check-sat) ;> unsat
(pop 1)

; A tree holds another that is built from the same empty directory.
(push 1)
(declare-datatype Tree ((file) (folder (entries (Array String Tree)))))
(define-fun empty () (Array String Tree) ((as const (Array String Tree)) file))
(declare-const inner Tree)
(declare-const outer Tree)
(declare-const name String)
(assert (and ((_ is folder) inner) ((_ is folder) outer)))
(assert (= (entries inner) empty))
(assert (= (entries outer) (store empty name inner)))
(check-sat) ;> sat
(pop 1)

; A write to a sequence changes one cell, and nothing if it is out of range.
(push 1)
(declare-const v (Seq Int))
(define-fun set ((s (Seq Int)) (at Int) (e Int)) (Seq Int) (seq.update s at (seq.unit e)))
(check-sat-assuming ((distinct (seq.nth (set v i 7) i) 7))) ;> sat
(assert (< (- 1) i (seq.len v)))
(check-sat-assuming ((distinct (seq.nth (set v i 7) i) 7))) ;> unsat
(assert (distinct i j))
(check-sat-assuming ((distinct (set (set v i 1) j 2) (set (set v j 2) i 1)))) ;> unsat
(check-sat-assuming ((distinct (seq.nth (seq.++ (set v j 1) (seq.unit 2)) i) (seq.nth v i)))) ;> unsat
(assert (< (- 1) j (seq.len v)))
(assert (= (set (set v i 1) j 2) (seq.++ (seq.unit 2) (seq.unit 1))))
(check-sat) ;> sat
(get-value (i j)) ;> ((i 1) (j 0))
(pop 1)

; So does a write of one letter, or of what seq.at gives.
(push 1)
(declare-const text String)
(check-sat-assuming ((distinct i j) (distinct (str.at (str.update text i "a") j) (str.at text j)))) ;> unsat
(check-sat-assuming ((distinct (str.at (str.update text i "a") i) "a"))) ;> sat
(check-sat-assuming ((< (- 1) i (str.len text)) (distinct (str.at (str.update text i "a") i) "a"))) ;> unsat
(declare-const w (Seq Int))
(define-fun copied () (Seq Int) (seq.update w 0 (seq.at w j)))
(check-sat-assuming ((distinct copied w))) ;> sat
(check-sat-assuming ((distinct copied w) (>= j (seq.len w)))) ;> unsat
(pop 1)
