package elab

import "github.com/weftsolver/weft/theory/term"

// A form says how an operator of the language is built from one of package term.
type form uint8

const (
	plain      form = iota + 1
	arithmetic      // Int arguments become Real beside a Real
	onReals         // all Int arguments become Real; left-associative
	chain           // of adjacent pairs
	flippedChain
	leftAssociative
	balanced // associative, so a long one need not be deep
	implication
	minus
	toReal
	indexOf
	power
	head
	tail
	charCode
	charRange
	flipped // of two arguments
	concatenation
	reading
	writing
	derived // see [derivedOperator]
)

type operator struct {
	op   term.Op
	form form
}

func (o operator) exists() bool { return o.form != 0 }

// standardOperator knows the names that a script may declare only if its logic frees them.
func standardOperator(name []byte) operator {
	if len(name) > 3 && name[3] == '.' {
		return stringOperator(name)
	}
	if len(name) > 2 && name[2] == '.' {
		return regexOperator(name)
	}
	switch string(name) {
	case "not":
		return operator{term.OpNot, plain}
	case "and":
		return operator{term.OpAnd, plain}
	case "or":
		return operator{term.OpOr, plain}
	case "xor":
		return operator{term.OpXor, balanced}
	case "=>":
		return operator{term.OpImplies, implication}
	case "=":
		return operator{term.OpEq, chain}
	case "distinct":
		return operator{term.OpDistinct, arithmetic}
	case "ite":
		return operator{term.OpIte, arithmetic}
	}
	return numberOperator(name)
}

func numberOperator(name []byte) operator {
	switch string(name) {
	case "+":
		return operator{term.OpAdd, arithmetic}
	case "-":
		return operator{term.OpSub, minus}
	case "*":
		return operator{term.OpMul, arithmetic}
	case "div":
		return operator{term.OpDiv, leftAssociative}
	case "mod":
		return operator{term.OpMod, plain}
	case "abs":
		return operator{term.OpAbs, plain}
	case "/":
		return operator{term.OpRealDiv, onReals}
	case "to_real":
		return operator{term.OpToReal, toReal}
	case "to_int":
		return operator{term.OpFloor, onReals}
	case "is_int":
		return operator{term.OpIsInt, onReals}
	case "<=":
		return operator{term.OpLe, chain}
	case "<":
		return operator{term.OpLt, chain}
	case ">=":
		return operator{term.OpLe, flippedChain}
	case ">":
		return operator{term.OpLt, flippedChain}
	}
	return operator{}
}

func stringOperator(name []byte) operator {
	switch string(name) {
	case "str.++":
		return operator{term.OpConcat, plain}
	case "str.len":
		return operator{term.OpLen, plain}
	case "str.at":
		return operator{term.OpAt, plain}
	case "str.substr":
		return operator{term.OpSubstr, plain}
	case "str.prefixof":
		return operator{term.OpPrefixOf, plain}
	case "str.suffixof":
		return operator{term.OpSuffixOf, plain}
	case "str.contains":
		return operator{term.OpContains, plain}
	case "str.indexof":
		return operator{term.OpIndexOf, indexOf}
	case "str.replace":
		return operator{term.OpReplace, plain}
	case "str.replace_all":
		return operator{term.OpReplaceAll, plain}
	case "str.<":
		return operator{term.OpLexLt, chain}
	case "str.<=":
		return operator{term.OpLexLe, chain}
	case "str.is_digit":
		return operator{term.OpIsDigit, plain}
	case "str.to_code":
		return operator{term.OpToCode, plain}
	case "str.from_code":
		return operator{term.OpFromCode, plain}
	case "str.to_int":
		return operator{term.OpToInt, plain}
	case "str.from_int":
		return operator{term.OpFromInt, plain}
	case "str.replace_re":
		return operator{term.OpReplaceRe, plain}
	case "str.replace_re_all":
		return operator{term.OpReplaceReAll, plain}
	case "str.in_re":
		return operator{term.OpInRe, plain}
	case "str.to_re":
		return operator{term.OpToRe, plain}
	}
	return operator{}
}

func regexOperator(name []byte) operator {
	switch string(name) {
	case "re.none":
		return operator{term.OpReNone, plain}
	case "re.all":
		return operator{term.OpReAll, plain}
	case "re.allchar":
		return operator{term.OpReAllChar, plain}
	case "re.++":
		return operator{term.OpReConcat, plain}
	case "re.union":
		return operator{term.OpReUnion, plain}
	case "re.inter":
		return operator{term.OpReInter, plain}
	case "re.*":
		return operator{term.OpReStar, plain}
	case "re.+":
		return operator{term.OpRePlus, plain}
	case "re.opt":
		return operator{term.OpReOpt, plain}
	case "re.comp":
		return operator{term.OpReComp, plain}
	case "re.diff":
		return operator{term.OpReDiff, leftAssociative}
	case "re.range":
		return operator{term.OpReRange, plain}
	}
	return operator{}
}

// extraOperator knows the names beyond the standard, which a declaration may shadow.
func extraOperator(name []byte) operator {
	switch string(name) {
	case "seq.++":
		return operator{term.OpConcat, plain}
	case "seq.len":
		return operator{term.OpLen, plain}
	case "seq.at":
		return operator{term.OpAt, plain}
	case "seq.extract":
		return operator{term.OpSubstr, plain}
	case "seq.prefixof":
		return operator{term.OpPrefixOf, plain}
	case "seq.suffixof":
		return operator{term.OpSuffixOf, plain}
	case "seq.contains":
		return operator{term.OpContains, plain}
	case "seq.indexof":
		return operator{term.OpIndexOf, indexOf}
	case "seq.replace":
		return operator{term.OpReplace, plain}
	case "seq.replace_all", "str.replaceall":
		return operator{term.OpReplaceAll, plain}
	case "seq.rev", "str.rev", "str.reverse":
		return operator{term.OpRev, plain}
	case "seq.update", "str.update":
		return operator{term.OpUpdate, plain}
	case "seq.last_indexof", "str.last_indexof":
		return operator{term.OpLastIndexOf, plain}
	case "str.indexof_re":
		return operator{term.OpIndexOfRe, indexOf}
	case "str.to_lower", "str.tolower":
		return operator{term.OpToLower, plain}
	case "str.to_upper", "str.toupper":
		return operator{term.OpToUpper, plain}
	}
	if derivedOperator(name) != nil {
		return operator{form: derived}
	}
	for _, lookUp := range [...]func([]byte) operator{arrayOperator, dialectOperator, bitVectorOperator} {
		if o := lookUp(name); o.exists() {
			return o
		}
	}
	return operator{}
}

// dialectOperator knows older spellings, and those of OSTRICH, where a character is its code.
func dialectOperator(name []byte) operator {
	switch string(name) {
	case "str.in.re":
		return operator{term.OpInRe, plain}
	case "str.to.re":
		return operator{term.OpToRe, plain}
	case "str.to.int":
		return operator{term.OpToInt, plain}
	case "int.to.str":
		return operator{term.OpFromInt, plain}
	case "re.nostr", "re.empty":
		return operator{term.OpReNone, plain}
	case "re.complement":
		return operator{term.OpReComp, plain}
	case "re.loop":
		return operator{term.OpReLoop, plain}
	case "re.^":
		return operator{term.OpReLoop, power}
	case "if":
		return operator{term.OpIte, arithmetic}
	case "iff":
		return operator{term.OpEq, chain}
	case "implies":
		return operator{term.OpImplies, implication}
	case "str.head", "str.head_code":
		return operator{term.OpToCode, head}
	case "str.tail":
		return operator{term.OpSubstr, tail}
	case "char.code", "char.from-int":
		return operator{term.OpFromCode, charCode}
	case "re.charrange":
		return operator{term.OpReRange, charRange}
	}
	return operator{}
}
