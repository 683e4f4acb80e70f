package randterm

import "github.com/weftsolver/weft/theory/term"

type adder func(always bool, result term.Sort, op term.Op, args ...term.Sort)

func (g *Generator) addCore(add adder) {
	b, i, r := term.Bool, term.Int, term.Real
	add(true, b, term.OpNot, b)
	add(true, b, term.OpEq, i, i)
	add(true, i, term.OpAdd, i, i)
	for _, op := range []term.Op{term.OpAnd, term.OpOr, term.OpXor, term.OpImplies, term.OpEq} {
		add(false, b, op, b, b)
	}
	for _, op := range []term.Op{term.OpLe, term.OpLt, term.OpDistinct} {
		add(false, b, op, i, i)
	}
	add(false, b, term.OpIte, b, b, b)
	add(false, i, term.OpIte, b, i, i)
	add(false, i, term.OpSub, i, i)
	add(false, i, term.OpNeg, i)
	if g.IntN(3) == 0 {
		for _, op := range []term.Op{term.OpMul, term.OpDiv, term.OpMod} {
			add(false, i, op, i, i)
		}
		add(false, i, term.OpAbs, i)
		add(false, i, term.OpApply, pick(g, i, g.word))
		add(false, g.word, term.OpApply, pick(g, i, g.word))
		add(false, b, term.OpApply, pick(g, i, g.word, g.word.Elem()))
	}
	if g.IntN(10) == 0 || g.word.Elem() == r {
		add(true, b, term.OpLt, r, r)
		add(true, r, term.OpToReal, i)
		add(false, r, term.OpAdd, r, r)
		add(false, r, term.OpRealDiv, r, r)
		add(false, i, term.OpFloor, r)
		add(false, b, term.OpIsInt, r)
	}
}

func (g *Generator) addWords(add adder, w term.Sort) {
	b, i := term.Bool, term.Int
	add(true, b, term.OpEq, w, w)
	add(true, w, term.OpConcat, w, w)
	add(true, i, term.OpLen, w)
	add(false, b, term.OpEq, w, w)
	add(false, b, term.OpDistinct, w, w, w)
	add(false, w, term.OpConcat, w, w, w)
	add(false, w, term.OpIte, b, w, w)
	add(false, w, term.OpAt, w, i)
	add(false, w, term.OpSubstr, w, i, i)
	add(false, i, term.OpIndexOf, w, w, i)
	add(false, w, term.OpReplace, w, w, w)
	for _, op := range []term.Op{term.OpPrefixOf, term.OpSuffixOf, term.OpContains} {
		add(false, b, op, w, w)
	}
	if g.IntN(2) == 0 {
		add(false, w, term.OpReplaceAll, w, w, w)
		add(false, w, term.OpRev, w)
		add(false, w, term.OpUpdate, w, i, w)
	}
	if w.IsSeq() {
		add(true, w, term.OpUnit, w.Elem())
		add(true, w.Elem(), term.OpNth, w, i)
		add(true, b, term.OpEq, w.Elem(), w.Elem())
	}
}

func (g *Generator) addStrings(add adder) {
	b, i, s, l := term.Bool, term.Int, term.String, term.RegLan
	add(g.IntN(2) == 0, b, term.OpInRe, s, l)
	add(false, b, term.OpLexLt, s, s)
	add(false, b, term.OpLexLe, s, s)
	add(false, b, term.OpIsDigit, s)
	add(false, i, term.OpToCode, s)
	add(false, i, term.OpToInt, s)
	add(false, s, term.OpFromCode, i)
	add(false, s, term.OpFromInt, i)
	if g.IntN(3) == 0 {
		add(false, s, term.OpToLower, s)
		add(false, s, term.OpToUpper, s)
		add(false, s, term.OpReplaceRe, s, l, s)
		add(false, s, term.OpReplaceReAll, s, l, s)
		add(false, b, term.OpEq, l, l)
	}
	add(true, l, term.OpReConcat, l, l)
	add(true, l, term.OpReStar, l)
	add(true, l, term.OpReUnion, l, l)
	add(false, l, term.OpReInter, l, l)
	add(false, l, term.OpIte, b, l, l)
	add(false, l, term.OpReDiff, l, l)
	add(false, l, term.OpReConcat, l, l, l)
	for _, op := range []term.Op{term.OpRePlus, term.OpReOpt, term.OpReComp, term.OpReLoop} {
		add(false, l, op, l)
	}
}
