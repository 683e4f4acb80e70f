package term

import "strings"

// The operators on datatypes. [Term.Constructor] says which constructor is meant,
// and [Term.Func] is a symbol of its own for each constructor, selector and tester.
const (
	OpConstruct Op = endOfArrays + iota // made by [Store.Construct]
	OpField                             // a selector, made by [Store.Field]; on another constructor the model has the result
	OpIs                                // a tester, made by [Store.Is]

	endOfDatatypes
)

var datatypeOperators = []operator{
	{op: OpConstruct, name: "constructor", eval: evalConstruct, print: printConstruct},
	{op: OpField, name: "selector", eval: evalField, print: printSymbol, open: hasOtherConstructors},
	{op: OpIs, name: "tester", eval: evalIs, print: printIs},
}

// Construct returns c applied to args, whose sorts must be those of its fields.
func (s *Store) Construct(c *Constructor, args ...*Term) *Term {
	return s.node(OpConstruct, &c.builder, args)
}

// Field returns the selector of field i of c, applied to a term of c's sort.
func (s *Store) Field(c *Constructor, i int, of *Term) *Term {
	return s.node(OpField, &c.selectors[i], []*Term{of})
}

// Is returns the formula that c built t, which must have c's sort.
func (s *Store) Is(c *Constructor, t *Term) *Term { return s.node(OpIs, &c.tester, []*Term{t}) }

func (t *Term) member() member {
	switch t.op {
	case OpConstruct:
		return t.sort.shape().instance.symbols[t.fn]
	case OpField, OpIs:
		return t.fn.Domain[0].shape().instance.symbols[t.fn]
	}
	return member{}
}

// Constructor returns that of an [OpConstruct], [OpField] or [OpIs] term, and otherwise nil.
func (t *Term) Constructor() *Constructor { return t.member().constructor }

// FieldIndex returns the number of the field that an [OpField] term selects.
func (t *Term) FieldIndex() int { return t.member().field }

// DatatypeValue returns c applied to a value for each field. It keeps the slice.
func DatatypeValue(c *Constructor, fields ...Value) Value {
	return Value{sort: c.Sort, small: int64(c.Index), tree: newTree(fields, nil)}
}

// Constructor returns the one that built a value of a datatype, and otherwise nil.
func (v Value) Constructor() *Constructor {
	if !v.sort.IsDatatype() {
		return nil
	}
	return v.sort.Constructors()[v.small]
}

// Fields returns those of a value of a datatype. The caller must not change them.
func (v Value) Fields() []Value {
	if v.tree == nil || !v.sort.IsDatatype() {
		return nil
	}
	return v.tree.parts
}

func hasOtherConstructors(selector *Term) bool { return len(selector.args[0].sort.Constructors()) > 1 }

func evalConstruct(f *frame, t *Term, args []Value) Value {
	for _, arg := range args {
		f.tick(1 + arg.Len()/8)
	}
	return DatatypeValue(t.Constructor(), append([]Value(nil), args...)...)
}

func evalField(f *frame, t *Term, args []Value) Value {
	selected := t.member()
	if args[0].Constructor() != selected.constructor {
		return f.at(t, args)
	}
	return args[0].Fields()[selected.field]
}

func evalIs(_ *frame, t *Term, args []Value) Value {
	return BoolValue(args[0].Constructor() == t.Constructor())
}

// symbol names the sort too where the arguments might leave it open.
func (c *Constructor) symbol() string {
	if d := c.Sort.Datatype(); d.arity == 0 || d.notation == asTuple {
		return Symbol(c.Name)
	}
	return "(as " + Symbol(c.Name) + " " + c.Sort.String() + ")"
}

func printConstruct(p *printer, t *Term) { p.list(t.Constructor().symbol(), t.args...) }

func printIs(p *printer, t *Term) { p.list("(_ is "+Symbol(t.fn.Name)+")", t.args...) }

// appendConstructed follows the last fields in a loop, since a list may be longer than the stack allows.
func (v Value) appendConstructed(b []byte, tick func(int)) []byte {
	open := 0
	for ; len(v.Fields()) > 0; open++ {
		b = v.appendHead(append(b, '('), tick)
		last := len(v.Fields()) - 1
		for _, field := range v.Fields()[:last] {
			b = field.appendTo(append(b, ' '), tick)
		}
		b = append(b, ' ')
		v = v.Fields()[last]
	}
	if v.sort.IsDatatype() {
		b = v.appendHead(b, tick)
	} else {
		b = v.appendTo(b, tick)
	}
	return append(b, strings.Repeat(")", open)...)
}

func (v Value) appendHead(b []byte, tick func(int)) []byte {
	head := v.Constructor().symbol()
	if v.sort.Datatype().notation == asCharacter {
		head = "_ Char"
	}
	tick(2 + len(head)/8)
	return append(b, head...)
}
