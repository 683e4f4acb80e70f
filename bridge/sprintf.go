package bridge

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/theory/term"
)

// Sprintf returns what [fmt.Sprintf] does, for these verbs:
//
//	%s %v     Bytes
//	%d %v     Int, Sized
//	%x %X     Bytes, Int, Sized; of an Int beyond 64 bits, the low 64 bits of its magnitude
//	%%        a percent sign
//
// A verb may have a width and the flag 0 or -, as in %04d. After anything else,
// or with too few or too many arguments, the result holds an error. So it does for a verb
// at which fmt would call a method of the sized type, as %v calls [time.Duration.String].
func Sprintf(format string, args ...Term) Bytes {
	text, err := sprintf(format, args)
	if err != nil {
		return wrap[Bytes](expr.Invalid("Sprintf(%.60q): %w", format, err))
	}
	return phrased(text, "Sprintf("+quoted(format)+strings.Repeat(", %v", len(args))+")", args...)
}

// directives finds a flag, a width and a verb. Package fmt refuses widths of more than six digits or so.
var directives = regexp.MustCompile(`(?s)%([-0]?)([1-9]\d{0,5})?(.?)`)

func sprintf(format string, args []Term) (Bytes, error) {
	literals := directives.Split(format, -1)
	var parts []Bytes
	for i, match := range directives.FindAllStringSubmatch(format, -1) {
		parts = append(parts, BytesOf(literals[i]))
		if match[0] == "%%" {
			parts = append(parts, BytesOf("%"))
			continue
		}
		if len(args) == 0 {
			return Bytes{}, fmt.Errorf("%s has no argument", match[0])
		}
		width, _ := strconv.Atoi(match[2]) // 0 if there is none
		part, ok := directive{match[1], width, match[3]}.apply(args[0])
		if !ok {
			return Bytes{}, fmt.Errorf("%s of a %T is not modelled", match[0], args[0])
		}
		parts = append(parts, part)
		args = args[1:]
	}
	if len(args) > 0 {
		return Bytes{}, errors.New("there are more arguments than verbs")
	}
	parts = append(parts, BytesOf(literals[len(literals)-1]))
	return concatenated(nodes(parts)), nil
}

type directive struct {
	flag  string
	width int
	verb  string
}

// A sizedTerm is a [Sized] of any type.
type sizedTerm interface {
	Term
	Int() Int
	formatsItself(verb string) bool
}

// formatsItself reports whether package fmt leaves the verb to a method of T.
func (Sized[T]) formatsItself(verb string) bool {
	switch any(T(0)).(type) {
	case fmt.Formatter:
		return true
	case error, fmt.Stringer:
		return verb != "d"
	}
	return false
}

func (d directive) apply(arg Term) (Bytes, bool) {
	switch arg := arg.(type) {
	case Bytes:
		return d.text(arg)
	case Int:
		limit := BigIntOf(new(big.Int).Lsh(big.NewInt(1), 64))
		low := If(arg.abs().Lt(limit), arg.abs(), arg.abs().Mod(limit))
		return d.number(arg, phrased(low, "uint64(%v)", arg.abs()), 64)
	case sizedTerm:
		if arg.formatsItself(d.verb) {
			return Bytes{}, false
		}
		return d.number(arg.Int(), arg.Int().abs(), arg.sort().Width())
	}
	return Bytes{}, false
}

var toHex = transduction{"hex", `Sprintf("%%x", %v)`, sync.OnceValue(pattern.Hex), func(s string) term.Value {
	return expr.ByteValue(fmt.Sprintf("%x", s))
}}

func (d directive) text(s Bytes) (Bytes, bool) {
	switch d.verb {
	case "s", "v":
	case "x":
		s = wrap[Bytes](toHex.apply(s))
	case "X":
		s = wrap[Bytes](toHex.apply(s)).ToUpperASCII()
	default:
		return Bytes{}, false
	}
	return d.pad(BytesOf(""), s, s.RuneCount()), true
}

// number spells x. For hexadecimal digits, magnitude is that of x within so many bits.
func (d directive) number(x, magnitude Int, bits int) (Bytes, bool) {
	var digits Bytes
	switch d.verb {
	case "d", "v":
		digits = decimal(x.abs())
	case "x":
		digits = hexadecimal(magnitude, bits)
	case "X":
		digits = hexadecimal(magnitude, bits).ToUpperASCII()
	default:
		return Bytes{}, false
	}
	sign := phrased(If(x.Lt(IntOf(0)), BytesOf("-"), BytesOf("")), "Sign(%v)", x)
	return d.pad(sign, digits, phrased(sign.Len(), "|%v|", sign).Add(digits.Len())), true
}

// pad fills up a sign and a body, which have so many runes together, to the width.
func (d directive) pad(sign, body Bytes, runes Int) Bytes {
	missing := intOf(d.width).Sub(runes)
	switch {
	case d.width == 0:
		return sign.Concat(body)
	case d.flag == "0":
		return sign.Concat(BytesOf("0").Repeat(missing), body)
	case d.flag == "-":
		return sign.Concat(body, BytesOf(" ").Repeat(missing))
	}
	return BytesOf(" ").Repeat(missing).Concat(sign, body)
}
