package evaltest

import "testing"

func TestBitVectors(t *testing.T) {
	checkValues(t, "", `
		(_ bv259 8) is #x03
		(bvnot #b101) is #b010
		(bvand #xF0 #x3C #x1F) is #x10
		(bvor #xF0 #x3C) is #xfc
		(bvxor #xF0 #x3C) is #xcc
		(bvnand #xF0 #x3C) is #xcf
		(bvnor #xF0 #x3C) is #x03
		(bvxnor #xF0 #x3C) is #x33
		(concat (bvcomp #x1 #x1) (bvcomp #x1 #x2) (bvredand #xF)) is #b101
		(concat (bvredand #x7) (bvredor #x0) (bvredor #x4)) is #b001
		(bvneg #x01) is #xff
		(bvadd #xFFFFFFFFFFFFFFFF #x0000000000000002) is #x0000000000000001
		(bvsub #x0000000000000000 #x0000000000000001) is #xffffffffffffffff
		(bvmul #x10 #x11) is #x10
		(concat (bvudiv #x9 #x2) (bvudiv #x9 #x0) (bvurem #x9 #x2) (bvurem #x9 #x0)) is #x4f19
		(concat (bvsdiv #x9 #x2) (bvsdiv #x9 #x0) (bvsdiv #x7 #x0) (bvsdiv #x8 #xF)) is #xd1f8
		(concat (bvsrem #x9 #x2) (bvsrem #x7 #xE) (bvsrem #x9 #x0)) is #xf19
		(concat (bvsmod #x9 #x2) (bvsmod #x7 #xE) (bvsmod #x9 #xE) (bvsmod #x8 #x2) (bvsmod #x9 #x0)) is #x1ff09
		(concat (bvshl #x3 #x3) (bvshl #x3 #xF) (bvlshr #x8 #x1) (bvashr #x8 #x1) (bvashr #x8 #xF)) is #x804cf
		(and (bvult #x7 #x8) (bvsgt #x7 #x8) (bvuge #x8 #x8) (bvsle #x8 #x8)) is true
		(or (bvugt #x8 #x8) (bvslt #x8 #x8) (bvule #x8 #x7) (bvsge #x8 #x7)) is false
		(and (bvnego #x8) (bvuaddo #x8 #x8) (bvsaddo #x4 #x4) (bvusubo #x0 #x1) (bvssubo #x0 #x8)) is true
		(or (bvnego #x9) (bvuaddo #x8 #x7) (bvsaddo #xC #xC) (bvusubo #x1 #x1) (bvssubo #xF #x8)) is false
		(and (bvumulo #x4 #x4) (bvsmulo #x4 #x2) (bvsdivo #x8 #xF)) is true
		(or (bvumulo #x5 #x3) (bvsmulo #xC #x2) (bvsdivo #x8 #x0)) is false
		((_ extract 5 3) #b0101000) is #b101
		((_ repeat 3) #b10) is #b101010
		(concat ((_ zero_extend 4) #x8) ((_ sign_extend 4) #x8) ((_ sign_extend 0) #x8)) is #x08f88
		(concat ((_ rotate_left 5) #x9) ((_ rotate_right 1) #x9) ((_ rotate_left 100000000000000000000) #x9)) is #x3c9
		((_ int_to_bv 8) (- 1)) is #xff
		((_ int2bv 1000) 5) is (_ bv5 1000)
		(ubv_to_int #xFFFFFFFFFFFFFFFF) is 18446744073709551615
		(sbv_to_int #x80) is (- 128)`)
}

func TestArrays(t *testing.T) {
	const arrays = `
		(define-fun zeros () (Array Int Int) ((as const (Array Int Int)) 0))
		(define-fun all ((n Int)) (Array Bool Int) ((as const (Array Bool Int)) n))`
	checkValues(t, arrays, `
		(select (store zeros 1 5) 1) is 5
		(select (store zeros 1 5) 2) is 0
		(store (store zeros 2 6) 1 5) is (store (store ((as const (Array Int Int)) 0) 1 5) 2 6)
		(store (store zeros 1 5) 1 0) is ((as const (Array Int Int)) 0)
		(store (store (all 0) true 1) false 1) is ((as const (Array Bool Int)) 1)
		(= (store (all 0) true 1) (store (all 1) false 0)) is true
		(= (store (all 0) true 1) (store (all 1) true 0)) is false
		(select (store ((as const (Array Int String Real)) 0) 1 "a" 2) 1 "a") is 2.0`)
}

func TestDatatypes(t *testing.T) {
	const datatypes = `
		(declare-datatype List (par (T) ((cons (head T) (tail (List T))) (nil))))
		(declare-datatypes () ((Color red green (|other one| (code Int)))))
		(define-const one (List Int) (cons 1 (as nil (List Int))))`
	checkValues(t, datatypes, `
		one is ((as cons (List Int)) 1 (as nil (List Int)))
		(head one) is 1
		(tail (tail one)) is (as nil (List Int))
		(head (cons 1 (as nil (List Real)))) is 1.0
		(and (is-cons one) (is-red red) (not (is-green red))) is true
		(|other one| (+ 1 1)) is (|other one| 2)
		(= (cons 1 one) one) is false
		(match one ((nil 0) ((cons h _) (+ h 1)))) is 2
		(match green ((red red) (c c))) is green`)
}

func TestBinders(t *testing.T) {
	const below = "(define-fun below ((a (_ BitVec 2))) Bool (exists ((x (_ BitVec 2))) (bvult a x)))"
	checkValues(t, below, `
		(forall ((p Bool) (q Bool)) (= (and p q) (and q p))) is true
		(forall ((x (_ BitVec 4))) (exists ((y (_ BitVec 4))) (= (bvadd x y) #x0))) is true
		(exists ((y (_ BitVec 4))) (forall ((x (_ BitVec 4))) (= (bvadd x y) #x0))) is false
		(exists ((x (_ BitVec 2))) (below x)) is true
		(forall ((x (_ BitVec 2))) (below x)) is false
		(forall ((p Bool)) (let ((q p)) (exists ((p Bool)) (xor p q)))) is true
		(forall ((unused Int)) (< 0 1)) is true
		(select (lambda ((i Int) (j Int)) (- i j)) 5 3) is 2
		(lambda ((p Bool)) (ite p 2 1)) is (store ((as const (Array Bool Int)) 1) true 2)`)
}
