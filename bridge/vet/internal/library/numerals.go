package library

// This file models the reading and writing of numbers, and formats.

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const (
	decimal      = 10
	greatestBase = 36
	wordBits     = 64
)

// numeral returns x in a base.
func (c *Call) numeral(x *term.Term, base int64) *term.Term {
	f := unary(fmt.Sprint("numeral#", base), func(n *big.Int) string { return n.Text(int(base)) })
	if base == decimal {
		exact1(f, bridge.Itoa)
	}
	text := within(term.Between(1, wordBits+1), f).Of(x)
	isNegative, magnitude := x.AtMost(-1), x.Abs()
	digits := text.Len().Sub(isNegative.Ite(c.Store.Int(1), c.Store.Int(0)))
	facts := []*term.Term{digits.AtLeast(1), isNegative.Eq(text.At(c.Store.Int(0)).Equals('-'))}
	isBeyond := false
	for n, power := int64(1), c.Store.Int(base); !isBeyond; n, power = n+1, power.Times(base) {
		facts = append(facts, magnitude.Lt(power).Eq(digits.AtMost(n)))
		isBeyond = magnitude.Lt(power).Is(true) || n == wordBits
	}
	c.hint(text, facts...)
	return text
}

func itoa(c *Call) []Result { return results(c.numeral(c.arg(0), decimal)) }

// formatInteger is the model of a function whose last arguments are a number and a base.
func formatInteger(c *Call) []Result {
	base, _ := c.arg(len(c.Args) - 1).Int64()
	if base < 2 || base > greatestBase {
		return nil
	}
	return results(c.numeral(c.arg(len(c.Args)-2), base))
}

func parser[N int64 | uint64](name string, parse func(string, int, int) (N, error), exact func(bridge.Bytes, int, int) (bridge.Int, bridge.Bool)) Model {
	return func(c *Call) []Result {
		s := c.arg(0)
		base, bits := decimal, 0
		if len(c.Args) > 1 {
			if !c.arg(1).IsConst() || !c.arg(2).IsConst() {
				return nil
			}
			base, bits = fromValue[int](c.arg(1).Value), fromValue[int](c.arg(2).Value)
		}
		suffix := fmt.Sprint("#", base, " ", bits)
		number := exact1(
			unary(name+suffix, func(s string) N { return first(parse(s, base, bits)) }),
			func(s bridge.Bytes) bridge.Int { return first(exact(s, base, bits)) })
		if 0 < bits && bits < wordBits {
			number.Range = term.OfBits(uint(bits), !number.Range.IsNatural())
		}
		accepts := exact1(
			unary(name+" accepts"+suffix, func(s string) bool { return second(parse(s, base, bits)) == nil }),
			func(s bridge.Bytes) bridge.Bool { return second(exact(s, base, bits)) })
		if base == decimal && 0 <= bits && bits <= wordBits {
			defineByDigits(number, accepts)
		}
		n, isValid := number.Of(s), accepts.Of(s)
		c.hint(isValid, isValid.Implies(s.Len().AtLeast(1)), n.AtMost(-1).Implies(s.At(c.Store.Int(0)).Equals('-')))
		return results(n, isValid.Not())
	}
}

// mostDigits is the length up to which a numeral is read digit by digit. It is enough to overflow 64 bits.
const mostDigits = 22

// defineByDigits states what a parser makes of a short text that holds only digits.
func defineByDigits(number, accepts *term.Function) {
	read := func(s *term.Term) (value, isDigits *term.Term) {
		value, isDigits = s.Store.Int(0), s.Len().In(1, mostDigits)
		sum := value
		for i := range int64(mostDigits) {
			c := s.At(s.Store.Int(i))
			sum = sum.Times(decimal).Add(c.Plus(-'0'))
			value = s.Len().Equals(i+1).Ite(sum, value)
			isDigits = isDigits.And(s.Len().AtMost(i).Or(c.In('0', '9')))
		}
		return value, isDigits
	}
	number.Where = func(args []*term.Term) *term.Term { return second(read(args[0])) }
	accepts.Where = number.Where
	number.Define = func(args []*term.Term) *term.Term {
		return first(read(args[0])).Min(args[0].Store.Big(number.Range.Hi))
	}
	accepts.Define = func(args []*term.Term) *term.Term { return first(read(args[0])).Le(args[0].Store.Big(number.Range.Hi)) }
}

var (
	parseInt  = parser("strconv.ParseInt", strconv.ParseInt, bridge.ParseInt)
	parseUint = parser("strconv.ParseUint", strconv.ParseUint, bridge.ParseUint)
	quoted    = within(term.Range{Lo: big.NewInt(int64(len(`""`))), Hi: term.Lengths.Hi}, unary("strconv.Quote", strconv.Quote))
)

var (
	unquoted = unary("strconv.Unquote", func(s string) string { return first(strconv.Unquote(s)) })
	isQuoted = unary("strconv.Unquote accepts", func(s string) bool { return second(strconv.Unquote(s)) == nil })
)

func unquote(c *Call) []Result {
	s := c.arg(0)
	c.assume(isQuoted.Of(s).Implies(s.Len().AtLeast(int64(len(`""`)))))
	return results(unquoted.Of(s), isQuoted.Of(s).Not())
}

// A piece of a format is a verb, or a text without one.
var formatPiece = regexp.MustCompile(`%[^a-zA-Z%]*[a-zA-Z%]?|[^%]+`)

// formatted returns what fmt makes of the last two arguments, or nil. It notes if fmt has no method to call.
func (c *Call) formatted() *term.Term {
	format, isConstant := c.constantText(len(c.Args) - 2)
	operands := c.Args[len(c.Args)-1].Items
	c.IsContained = arePlain(operands)
	if !isConstant || !c.IsContained {
		return nil
	}
	var parts []*term.Term
	for _, piece := range formatPiece.FindAllString(format, -1) {
		var part *term.Term
		switch {
		case piece == "%%":
			part = c.Store.Text("%")
		case piece[0] != '%':
			part = c.Store.Text(piece)
		case len(operands) > 0:
			part, operands = c.verb(piece, operands[0].Term), operands[1:]
		}
		if part == nil {
			return nil
		}
		parts = append(parts, part)
	}
	if len(operands) > 0 {
		return nil
	}
	return c.Store.Concat(parts...)
}

func arePlain(operands []Argument) bool {
	for _, operand := range operands {
		if operand.Term == nil {
			return false
		}
	}
	return operands != nil
}

var numberVerb = regexp.MustCompile(`^%[-0]?([1-9][0-9]?)?[dxX]$`)

func (c *Call) verb(verb string, x *term.Term) *term.Term {
	switch {
	case x.Sort == term.Text && (verb == "%s" || verb == "%v"):
		return x
	case x.Sort == term.Text && verb == "%q":
		return quoted.Of(x)
	case x.Sort == term.Int && (verb == "%d" || verb == "%v"):
		return c.numeral(x, decimal)
	case x.Sort != term.Int || !numberVerb.MatchString(verb):
		return nil
	}
	width, _ := strconv.ParseInt(numberVerb.FindStringSubmatch(verb)[1], decimal, 0)
	f := exact1(unary("fmt.Sprintf#"+verb, func(n *big.Int) string { return fmt.Sprintf(verb, n) }),
		func(n bridge.Int) bridge.Bytes { return bridge.Sprintf(verb, n) })
	return within(term.Between(max(width, 1), max(width, wordBits)), f).Of(x)
}

func sprintf(c *Call) []Result { return results(c.formatted()) }

func errorf(c *Call) []Result {
	c.IsContained = arePlain(c.Args[1].Items)
	return newError(c)
}

func newError(c *Call) []Result { return results(c.Store.Bool(true)) }
