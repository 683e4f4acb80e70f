package term

import (
	"strconv"
	"strings"
)

// Symbol returns name as an SMT-LIB symbol, between bars if it needs them.
func Symbol(name string) string {
	plain := name != "" && !isDigit(rune(name[0])) && (name[0] != '-' || len(name) == 1 || !isDigit(rune(name[1])))
	for _, r := range name {
		letter := 'a' <= r|0x20 && r|0x20 <= 'z'
		plain = plain && (letter || isDigit(r) || strings.ContainsRune("~!@$%^&*_-+=<>.?/", r))
	}
	switch name {
	case "!", "_", "as", "let", "exists", "forall", "match", "par", "assert", "echo", "exit", "pop", "push", "reset",
		"BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING":
		plain = false
	}
	if plain {
		return name
	}
	return "|" + name + "|"
}

// String returns v in SMT-LIB syntax. Strings come out in printable ASCII.
func (v Value) String() string { return v.Spell(ignoreSteps) }

// Spell is [Value.String] for a value that may be huge. It tells tick of its work, which may panic to stop it.
func (v Value) Spell(tick func(steps int)) string { return string(v.appendTo(nil, tick)) }

func ignoreSteps(int) {}

func (v Value) appendTo(b []byte, tick func(int)) []byte {
	tick(1 + len(v.runes)/8)
	switch {
	case v.sort == Bool:
		return strconv.AppendBool(b, v.Bool())
	case v.sort.IsNumeric():
		return v.appendNumber(b)
	case v.sort == String:
		return appendLiteral(b, v.runes)
	case v.sort == RegLan:
		return v.lang.appendTo(b)
	case v.sort.IsBitVec():
		return v.appendBits(b)
	case v.isArray():
		return v.appendArray(b, tick)
	case v.sort.IsDatatype():
		return v.appendConstructed(b, tick)
	case !v.sort.IsSeq():
		return append(b, "(as "+Symbol("@"+v.sort.Name()+"_"+strconv.Itoa(v.Index()))+" "+v.sort.String()+")"...)
	case len(v.elems) == 0:
		return append(b, "(as seq.empty "+v.sort.String()+")"...)
	case len(v.elems) == 1:
		return append(v.elems[0].appendTo(append(b, "(seq.unit "...), tick), ')')
	}
	b = append(b, "(seq.++"...)
	for i := range v.elems {
		b = v.slice(i, i+1).appendTo(append(b, ' '), tick)
	}
	return append(b, ')')
}

func (v Value) appendNumber(b []byte) []byte {
	if v.big == nil && v.small >= 0 && v.sort == Int {
		return strconv.AppendInt(b, v.small, 10)
	}
	r := v.Rat()
	switch {
	case r.Sign() < 0:
		return append(NumberValue(v.sort, r.Neg(r)).appendNumber(append(b, "(- "...)), ')')
	case v.sort == Int:
		return r.Num().Append(b, 10)
	case r.IsInt():
		return append(r.Num().Append(b, 10), ".0"...)
	}
	return append(b, "(/ "+r.Num().String()+".0 "+r.Denom().String()+".0)"...)
}

func appendLiteral(b []byte, runes []rune) []byte {
	b = append(b, '"')
	for _, r := range runes {
		switch {
		case r == '"':
			b = append(b, `""`...)
		case r == '\\' || r < ' ' || r > '~':
			b = append(strconv.AppendInt(append(b, `\u{`...), int64(r), 16), '}')
		default:
			b = append(b, byte(r))
		}
	}
	return append(b, '"')
}
