package term

// Binders name their variables. A variable that may be bound is made for that
// purpose, and each term knows which such variables are loose in it, that is, not
// bound within it. One variable may be bound by several binders, even one inside
// another, so replace variables only with [Store.Substitute] and [Store.Instantiate].

import (
	"cmp"
	"slices"
	"strconv"
)

// The binders. Read their arguments with [Term.Bound], [Term.Patterns] and [Term.Body].
const (
	OpForall  Op = endOfDatatypes + iota // (variables..., patterns..., body)
	OpExists                             // likewise
	OpLambda                             // (variable, body): an array
	OpPattern                            // terms that together suggest an instance of a quantifier; it counts as true
	OpMap                                // (function, start, sequence): the function gets start plus a position, and the element there
	OpFold                               // (function, start, initial, sequence): from the left; the function gets the same, with the result so far between them
	// OpAttribute is (keyword, value), with a string constant such as ":qid" first. It may stand
	// before the patterns of a quantifier, and like them changes no meaning and counts as true.
	OpAttribute

	endOfBinders
)

var binderOperators = []operator{
	{op: OpForall, name: "forall", args: "aa+", result: 'B', check: checkQuantifier, lazy: (*frame).quantifier, print: printBinder},
	{op: OpExists, name: "exists", args: "aa+", result: 'B', check: checkQuantifier, lazy: (*frame).quantifier, print: printBinder},
	{op: OpLambda, name: "lambda", args: "aa", sort: lambdaSort, check: checkLambda, lazy: (*frame).lambda, print: printBinder},
	{op: OpPattern, name: "pattern", args: "a+", result: 'B', lazy: evalPattern},
	{op: OpMap, name: "seq.mapi", args: "aIV", sort: mapSort, check: checkMap, lazy: (*frame).mapping},
	{op: OpFold, name: "seq.foldli", args: "aIaV", sort: foldSort, check: checkFold, lazy: (*frame).fold},
	{op: OpAttribute, name: "attribute", args: "Sa", result: 'B', check: checkAttribute, lazy: evalPattern},
}

// BoundVar returns a new variable for binders to bind. Its operator is [OpVar].
func (s *Store) BoundVar(name string, sort Sort) *Term {
	v := s.Var(name, sort)
	v.loose = &[]*Term{v}
	return v
}

// Quantify returns the [OpForall] or [OpExists] term with the given parts, or
// the body if there are no variables. Each pattern is an [OpPattern] term, after any [OpAttribute] terms.
func (s *Store) Quantify(op Op, variables []*Term, body *Term, patterns ...*Term) *Term {
	if len(variables) == 0 {
		return body
	}
	return s.App(op, append(slices.Concat(variables, patterns), body)...)
}

// Lambda returns an array that maps the first variable to an array for the
// others, and so on to the body.
func (s *Store) Lambda(variables []*Term, body *Term) *Term {
	for _, v := range slices.Backward(variables) {
		body = s.App(OpLambda, v, body)
	}
	return body
}

// IsBound reports whether t is a variable made by [Store.BoundVar].
func (t *Term) IsBound() bool { return t.op == OpVar && t.loose != nil }

// IsBinder reports whether t is a quantifier or a lambda.
func (t *Term) IsBinder() bool { return t.op == OpForall || t.op == OpExists || t.op == OpLambda }

// Loose returns the variables of [Store.BoundVar] that occur in t outside a binder
// for them, oldest first. The caller must not change them.
func (t *Term) Loose() []*Term {
	if t.loose == nil {
		return nil
	}
	return *t.loose
}

// Bound returns the variables of a binder. The caller must not change them.
func (t *Term) Bound() []*Term {
	if !t.IsBinder() {
		return nil
	}
	n := leadingVariables(t.args)
	return t.args[:n:n]
}

// Patterns returns the [OpPattern] terms of a quantifier. The caller must not change them.
func (t *Term) Patterns() []*Term {
	if !t.IsBinder() {
		return nil
	}
	last := len(t.args) - 1
	return t.args[firstPattern(t.args):last:last]
}

// Attributes returns the [OpAttribute] terms of a quantifier. The caller must not change them.
func (t *Term) Attributes() []*Term {
	if !t.IsBinder() {
		return nil
	}
	end := firstPattern(t.args)
	return t.args[leadingVariables(t.args):end:end]
}

// Body returns that of a binder, and otherwise nil.
func (t *Term) Body() *Term {
	if !t.IsBinder() {
		return nil
	}
	return t.args[len(t.args)-1]
}

func leadingVariables(args []*Term) int {
	n := 0
	for n < len(args)-1 && args[n].IsBound() {
		n++
	}
	return n
}

func firstPattern(args []*Term) int {
	n := leadingVariables(args)
	for n < len(args)-1 && args[n].op == OpAttribute {
		n++
	}
	return n
}

func byID(a, b *Term) int { return cmp.Compare(a.id, b.id) }

func (t *Term) hasLoose(variable *Term) bool { return slices.Contains(t.Loose(), variable) }

// findLoose shares the list of an argument where it can.
func (t *Term) findLoose() *[]*Term {
	var all []*Term
	for _, arg := range t.args {
		all = append(all, arg.Loose()...)
	}
	slices.SortFunc(all, byID)
	all = slices.Compact(all)
	bound := slices.Clone(t.Bound())
	slices.SortFunc(bound, byID)
	all = slices.DeleteFunc(all, func(v *Term) bool {
		_, isBound := slices.BinarySearchFunc(bound, v, byID)
		return isBound
	})
	if len(all) == 0 {
		return nil
	}
	for _, arg := range t.args {
		if slices.Equal(arg.Loose(), all) {
			return arg.loose
		}
	}
	own := slices.Clone(all)
	return &own
}

func checkVariables(args []*Term) error {
	variables := args[:leadingVariables(args)]
	if len(variables) == 0 {
		return &SortError{0, "argument 1 is no variable that can be bound"}
	}
	seen := make(map[*Term]bool, len(variables))
	for i, v := range variables {
		if v.sort == RegLan {
			return &SortError{i, "bound variables of sort RegLan are not supported"}
		}
		if seen[v] {
			return &SortError{i, Symbol(v.fn.Name) + " is bound twice"}
		}
		seen[v] = true
	}
	return nil
}

func checkQuantifier(args []*Term) error {
	if err := checkVariables(args); err != nil {
		return err
	}
	last := len(args) - 1
	for i := firstPattern(args); i < last; i++ {
		if args[i].op != OpPattern {
			return &SortError{i, "argument " + strconv.Itoa(i+1) + " is no pattern"}
		}
	}
	if args[last].sort != Bool {
		return &SortError{last, "the body has sort " + args[last].sort.String() + ", want Bool"}
	}
	return nil
}

func checkAttribute(args []*Term) error {
	if keyword := args[0].Runes(); len(keyword) == 0 || keyword[0] != ':' {
		return &SortError{0, "argument 1 is no keyword"}
	}
	return nil
}

func checkLambda(args []*Term) error {
	if args[1].sort == RegLan {
		return &SortError{1, "arrays of RegLan are not supported"}
	}
	return checkVariables(args)
}

func lambdaSort(args []*Term) Sort { return Array(args[0].sort, args[1].sort) }

func mapSort(args []*Term) Sort { return Seq(args[0].sort.Elem().Elem()) }

func foldSort(args []*Term) Sort { return args[2].sort }

func checkMap(args []*Term) error { return checkFunction(args[0], Int, args[2].sort.Elem()) }

func checkFold(args []*Term) error {
	result := args[2].sort
	if err := checkFunction(args[0], Int, result, args[3].sort.Elem()); err != nil {
		return err
	}
	if got := args[0].sort.Elem().Elem().Elem(); got != result {
		return &SortError{0, "the function's result has sort " + got.String() + ", want " + result.String()}
	}
	return nil
}

// checkFunction asks for lambdas inside each other, one for each of the sorts.
func checkFunction(function *Term, domain ...Sort) error {
	for _, want := range domain {
		if function.op != OpLambda || function.args[0].sort != want {
			return &SortError{0, "the function must be a lambda with a variable of sort " + want.String()}
		}
		function = function.Body()
	}
	return nil
}

func printBinder(p *printer, t *Term) {
	leave := p.enter(t.Bound())
	defer leave()
	p.write("(" + t.op.String() + " (")
	for i, v := range t.Bound() {
		p.separate(i)
		p.write("(" + p.variables[v] + " " + v.sort.String() + ")")
	}
	p.write(") ")
	if len(t.Patterns())+len(t.Attributes()) == 0 {
		p.shared(t.Body())
		p.write(")")
		return
	}
	p.write("(! ")
	p.shared(t.Body())
	for _, pattern := range t.Patterns() {
		p.write(" :pattern (")
		for i, part := range pattern.args {
			p.separate(i)
			p.shared(part)
		}
		p.write(")")
	}
	for _, attribute := range t.Attributes() {
		printAttribute(p, attribute)
	}
	p.write("))")
}

// printAttribute spells a string as a symbol, which is what names are.
func printAttribute(p *printer, attribute *Term) {
	keyword, value := attribute.args[0], attribute.args[1]
	p.write(" " + string(keyword.Runes()) + " ")
	if value.IsConst() && value.sort == String {
		p.write(Symbol(string(value.Runes())))
	} else {
		p.shared(value)
	}
}
