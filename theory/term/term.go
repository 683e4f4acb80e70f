// Package term holds sorts, hash-consed terms, values and models, and the
// reference evaluator that gives terms their meaning.
//
// Terms of one [Store] are equal exactly when their pointers are. The evaluator
// follows the SMT-LIB definitions directly and shares no code with the solver,
// so that it can judge the solver's models.
package term

// MaxChar is the largest code point of the SMT-LIB alphabet.
const MaxChar = 0x2FFFF

// A Term is an immutable expression.
type Term struct {
	args   []*Term
	value  *Value   // of a constant
	fn     *Func    // the symbol, where the operator alone does not say it; for a variable, its name
	loose  *[]*Term // see [Term.Loose]; nil if there are none
	sort   Sort
	hash   uint32
	id     int32
	depth  int32
	op     Op
	ground bool
	fresh  bool
	proxy  bool
	hard   bool // see [Term.IsHard]
}

// A Func is a function symbol. It is uninterpreted unless Body is set; then it has the
// recursive definition Func(Params) = Body. That of a transducer means its least solution.
type Func struct {
	Name   string
	Domain []Sort
	Range  Sort
	Params []*Term
	Body   *Term
	// General marks a definition that is no transducer. It may have any form and
	// any result, and a call has a known value only where the recursion ends.
	General bool
}

// ID returns a small number that is unique in the term's store and larger than
// the IDs of its arguments.
func (t *Term) ID() int { return int(t.id) }

// Op returns the operator at the root.
func (t *Term) Op() Op { return t.op }

// Sort returns the sort.
func (t *Term) Sort() Sort { return t.sort }

// Args returns the arguments. The caller must not change them.
func (t *Term) Args() []*Term { return t.args }

// Arg returns argument i.
func (t *Term) Arg(i int) *Term { return t.args[i] }

// Depth returns the length of the longest path to a leaf.
func (t *Term) Depth() int { return int(t.depth) }

// IsConst reports whether the operator is [OpConst].
func (t *Term) IsConst() bool { return t.op == OpConst }

// IsGround reports whether t holds no variable and no application of a [Func].
func (t *Term) IsGround() bool { return t.ground }

// IsHard reports whether t holds a binder or calls a recursive function, so that
// [Model.Eval] may be unable to tell its value.
func (t *Term) IsHard() bool { return t.hard }

// IsTransducerCall reports whether t applies a recursive function that is not [Func.General].
func (t *Term) IsTransducerCall() bool { return t.op == OpApply && t.fn.Body != nil && !t.fn.General }

// IsFresh reports whether t is a variable made by [Store.Fresh].
func (t *Term) IsFresh() bool { return t.fresh }

// IsAuxiliary reports whether t is a fresh variable that is no [Store.Proxy], and so no unknown of the query.
func (t *Term) IsAuxiliary() bool { return t.fresh && !t.proxy }

// Value returns the value of a constant. For any other term the result has no sort.
func (t *Term) Value() Value {
	if t.value == nil {
		return Value{}
	}
	return *t.value
}

// Int64 returns the value of an integral constant that fits.
func (t *Term) Int64() (int64, bool) {
	if t.op != OpConst {
		return 0, false
	}
	return t.value.Int64()
}

// Runes returns the code points of a string constant. The caller must not change them.
func (t *Term) Runes() []rune {
	if t.value == nil {
		return nil
	}
	return t.value.runes
}

// Name returns the name of a variable or of the [Term.Func] applied, and otherwise "".
func (t *Term) Name() string {
	if t.fn == nil {
		return ""
	}
	return t.fn.Name
}

// Func returns the function of an [OpApply] term. Two applications are of the
// same function exactly when their Op and Func agree.
func (t *Term) Func() *Func { return t.fn }

// Walk calls visit once for each distinct subterm of the roots, arguments
// first. It enters binders, but not the bodies of functions.
func Walk(visit func(*Term), roots ...*Term) {
	seen := map[*Term]struct{}{}
	var walk func(*Term)
	walk = func(t *Term) {
		if _, ok := seen[t]; ok {
			return
		}
		seen[t] = struct{}{}
		for _, arg := range t.args {
			walk(arg)
		}
		visit(t)
	}
	for _, t := range roots {
		walk(t)
	}
}
