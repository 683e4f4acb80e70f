package term

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// deepestPrint keeps the text of a term with many shared parts short.
const deepestPrint = 6

// String returns t much as Go would spell it.
func (t *Term) String() string { return t.spelled(deepestPrint) }

func (t *Term) spelled(depth int) string {
	switch {
	case t.IsConst() && t.Sort == Text:
		return strconv.Quote(t.Text)
	case t.IsConst() && t.Sort == Bool:
		return strconv.FormatBool(t.IsTrue())
	case t.Op == OpVar:
		return t.Text
	case depth == 0:
		return "…"
	case t.Op == OpConst || t.Op == OpSum:
		return t.Linear().spelled(depth)
	case t.Op == OpAtMost0:
		return t.Args[0].Linear().comparison("<=", depth)
	case t.Op == OpIs0:
		return t.Args[0].Linear().comparison("==", depth)
	case t.Op == OpNot && t.Args[0].Op == OpAtMost0:
		return t.Args[0].Args[0].Neg().Plus(1).Linear().comparison("<=", depth)
	}
	args := make([]string, len(t.Args))
	for i, arg := range t.Args {
		args[i] = arg.spelled(depth - 1)
	}
	return t.spelledWith(args)
}

var operatorNames = map[Op]string{
	OpWrap: "wrap", OpIte: "if", OpNot: "!", OpHint: "", OpSplice: "splice", OpByte: "string", OpZeros: "zeros", OpLen: "len",
}

func (t *Term) spelledWith(args []string) string {
	name := operatorNames[t.Op]
	switch t.Op {
	case OpDiv:
		return fmt.Sprintf("(%s)/%v", args[0], t.Number)
	case OpMod:
		return fmt.Sprintf("(%s)%%%v", args[0], t.Number)
	case OpSame:
		return strings.Join(args, " == ")
	case OpAnd:
		return strings.Join(args, " && ")
	case OpConcat:
		return strings.Join(args, " + ")
	case OpSlice:
		return fmt.Sprintf("%s[%s:%s]", args[0], args[1], args[2])
	case OpAt:
		return fmt.Sprintf("%s[%s]", args[0], args[1])
	case OpApply:
		name, _, _ = strings.Cut(t.Function.Name, "#")
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

func (l Linear) spelled(depth int) string {
	var summands []string
	for i, atom := range l.Atoms {
		summand := atom.spelled(depth - 1)
		if l.Weights[i].Cmp(one) != 0 {
			summand = l.Weights[i].String() + "*" + summand
		}
		summands = append(summands, summand)
	}
	if l.Constant.Sign() != 0 || len(summands) == 0 {
		summands = append(summands, l.Constant.String())
	}
	return strings.NewReplacer("+ -1*", "- ", "+ -", "- ").Replace(strings.Join(summands, " + "))
}

// comparison compares l with 0, with each atom on the side where its weight is positive.
func (l Linear) comparison(relation string, depth int) string {
	left, right := Linear{Constant: zero}, Linear{Constant: zero}
	for i, atom := range l.Atoms {
		side := &left
		if l.Weights[i].Sign() < 0 {
			side = &right
		}
		side.Weights = append(side.Weights, new(big.Int).Abs(l.Weights[i]))
		side.Atoms = append(side.Atoms, atom)
	}
	switch {
	case len(left.Atoms) == 0:
		left.Constant = l.Constant
	case relation == "<=" && l.Constant.Cmp(one) == 0:
		relation = "<"
	default:
		right.Constant = new(big.Int).Neg(l.Constant)
	}
	return left.spelled(depth) + " " + relation + " " + right.spelled(depth)
}
