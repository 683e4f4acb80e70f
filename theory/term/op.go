package term

// An Op is the operator at the root of a term. Strings and sequences share the
// operators that both have. The numeric values of the constants may change.
type Op uint8

// The operators, with their arguments in SMT-LIB order.
const (
	OpConst Op = iota // a truth value, number, string, empty sequence or abstract value
	OpVar
	OpApply // an application of a [Func]

	OpNot
	OpAnd
	OpOr
	OpXor
	OpImplies
	OpEq
	OpDistinct
	OpIte

	OpAdd
	OpSub
	OpNeg
	OpMul
	OpDiv
	OpMod
	OpAbs
	OpRealDiv
	OpToReal
	OpFloor
	OpIsInt
	OpLe
	OpLt
	OpDivides // (a, b): b is a multiple of a

	OpConcat
	OpLen
	OpAt
	OpSubstr
	OpPrefixOf
	OpSuffixOf
	OpContains
	OpIndexOf
	OpReplace
	OpReplaceAll
	OpRev
	OpUpdate
	OpUnit
	OpNth

	OpLexLt
	OpLexLe
	OpIsDigit
	OpToCode
	OpFromCode
	OpToInt
	OpFromInt
	OpToLower
	OpToUpper
	OpReplaceRe
	OpReplaceReAll
	OpInRe

	OpToRe
	OpReNone
	OpReAll
	OpReAllChar
	OpReConcat
	OpReUnion
	OpReInter
	OpReStar
	OpRePlus
	OpReOpt
	OpReComp
	OpReDiff
	OpReRange
	OpReLoop // (r, least, most) with constant bounds; without most there is no upper bound

	numOps
)

// A signature spells the sorts of an operator's arguments and result, a letter
// each: Bool, Int, Real (Q), String, regular Language; and, the same throughout
// one application, any sort (A), Number, Word, sequence (V) and its Element.
// A final + repeats the last argument, a final ? makes it optional.
type signature struct {
	name, seqName string
	args          string
	result        byte
}

var signatures = [numOps]signature{
	OpConst: {name: "constant"},
	OpVar:   {name: "variable"},
	OpApply: {name: "application"},

	OpNot:      {"not", "", "B", 'B'},
	OpAnd:      {"and", "", "B+", 'B'},
	OpOr:       {"or", "", "B+", 'B'},
	OpXor:      {"xor", "", "BB", 'B'},
	OpImplies:  {"=>", "", "BB", 'B'},
	OpEq:       {"=", "", "AA", 'B'},
	OpDistinct: {"distinct", "", "AA+", 'B'},
	OpIte:      {"ite", "", "BAA", 'A'},

	OpAdd:     {"+", "", "N+", 'N'},
	OpSub:     {"-", "", "NN+", 'N'},
	OpNeg:     {"-", "", "N", 'N'},
	OpMul:     {"*", "", "N+", 'N'},
	OpDiv:     {"div", "", "II", 'I'},
	OpMod:     {"mod", "", "II", 'I'},
	OpAbs:     {"abs", "", "N", 'N'},
	OpRealDiv: {"/", "", "QQ", 'Q'},
	OpToReal:  {"to_real", "", "I", 'Q'},
	OpFloor:   {"to_int", "", "Q", 'I'},
	OpIsInt:   {"is_int", "", "Q", 'B'},
	OpLe:      {"<=", "", "NN", 'B'},
	OpLt:      {"<", "", "NN", 'B'},
	OpDivides: {"divides", "", "II", 'B'},

	OpConcat:     {"str.++", "seq.++", "W+", 'W'},
	OpLen:        {"str.len", "seq.len", "W", 'I'},
	OpAt:         {"str.at", "seq.at", "WI", 'W'},
	OpSubstr:     {"str.substr", "seq.extract", "WII", 'W'},
	OpPrefixOf:   {"str.prefixof", "seq.prefixof", "WW", 'B'},
	OpSuffixOf:   {"str.suffixof", "seq.suffixof", "WW", 'B'},
	OpContains:   {"str.contains", "seq.contains", "WW", 'B'},
	OpIndexOf:    {"str.indexof", "seq.indexof", "WWI", 'I'},
	OpReplace:    {"str.replace", "seq.replace", "WWW", 'W'},
	OpReplaceAll: {"str.replace_all", "seq.replace_all", "WWW", 'W'},
	OpRev:        {"str.rev", "seq.rev", "W", 'W'},
	OpUpdate:     {"str.update", "seq.update", "WIW", 'W'},
	OpUnit:       {"seq.unit", "", "A", 'V'},
	OpNth:        {"seq.nth", "", "VI", 'E'},

	OpLexLt:        {"str.<", "", "SS", 'B'},
	OpLexLe:        {"str.<=", "", "SS", 'B'},
	OpIsDigit:      {"str.is_digit", "", "S", 'B'},
	OpToCode:       {"str.to_code", "", "S", 'I'},
	OpFromCode:     {"str.from_code", "", "I", 'S'},
	OpToInt:        {"str.to_int", "", "S", 'I'},
	OpFromInt:      {"str.from_int", "", "I", 'S'},
	OpToLower:      {"str.to_lower", "", "S", 'S'},
	OpToUpper:      {"str.to_upper", "", "S", 'S'},
	OpReplaceRe:    {"str.replace_re", "", "SLS", 'S'},
	OpReplaceReAll: {"str.replace_re_all", "", "SLS", 'S'},
	OpInRe:         {"str.in_re", "", "SL", 'B'},

	OpToRe:      {"str.to_re", "", "S", 'L'},
	OpReNone:    {"re.none", "", "", 'L'},
	OpReAll:     {"re.all", "", "", 'L'},
	OpReAllChar: {"re.allchar", "", "", 'L'},
	OpReConcat:  {"re.++", "", "L+", 'L'},
	OpReUnion:   {"re.union", "", "L+", 'L'},
	OpReInter:   {"re.inter", "", "L+", 'L'},
	OpReStar:    {"re.*", "", "L", 'L'},
	OpRePlus:    {"re.+", "", "L", 'L'},
	OpReOpt:     {"re.opt", "", "L", 'L'},
	OpReComp:    {"re.comp", "", "L", 'L'},
	OpReDiff:    {"re.diff", "", "LL", 'L'},
	OpReRange:   {"re.range", "", "SS", 'L'},
	OpReLoop:    {"re.loop", "", "LII?", 'L'},
}

// String returns the operator's SMT-LIB name, as it is spelled for strings.
func (op Op) String() string {
	if op >= numOps {
		return "invalid operator"
	}
	return signatures[op].name
}
