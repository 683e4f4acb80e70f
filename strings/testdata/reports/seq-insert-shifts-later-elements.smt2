; Inserting into a sequence keeps earlier elements in place and shifts later ones by one.
; Argument: grown is old[0..slot), fresh, old[slot..), so old[k] is at k if k < slot and at k+1 otherwise; all reads are in range.
(set-info :status unsat)
(set-logic ALL)
(declare-const old (Seq Int))
(declare-const grown (Seq Int))
(declare-const slot Int)
(declare-const fresh Int)
(declare-const k Int)
(assert (<= 0 slot (seq.len old)))
(assert (= grown (seq.++ (seq.extract old 0 slot) (seq.unit fresh) (seq.extract old slot (- (seq.len old) slot)))))
(assert (and (<= 0 k) (< k (seq.len old))))
(assert (distinct (seq.nth old k) (seq.nth grown (ite (< k slot) k (+ k 1)))))
(check-sat)
