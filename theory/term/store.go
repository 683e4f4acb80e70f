package term

import (
	"math/big"
	"slices"
	"strconv"
	"testing"
)

// A Store makes terms and keeps one copy of each. It belongs to one goroutine.
// In a test binary it panics on a term that is not well sorted; elsewhere it trusts its caller.
type Store struct {
	table    []*Term // open addressing; the length is a power of two
	count    int32
	fresh    int
	yes, no  *Term
	termSlab []Term
	argSlab  []*Term
	// A live term pins its slab, and through the dead terms there all older slabs.
	// So a store that has been collected once allocates terms one by one.
	collected bool

	constArrays map[Sort]*Func
}

// slabSize trades allocations against the garbage that one live term can pin.
const slabSize = 64

// NewStore returns an empty store.
func NewStore() *Store {
	s := &Store{table: make([]*Term, 256)}
	s.no, s.yes = s.Const(BoolValue(false)), s.Const(BoolValue(true))
	return s
}

// Len returns a bound above every [Term.ID] given out so far.
func (s *Store) Len() int { return int(s.count) }

// Bool returns true or false.
func (s *Store) Bool(b bool) *Term {
	if b {
		return s.yes
	}
	return s.no
}

// Int returns an integer constant.
func (s *Store) Int(n int64) *Term { return s.Const(IntValue(n)) }

// Number returns a constant of sort Int or Real.
func (s *Store) Number(sort Sort, r *big.Rat) *Term { return s.Const(NumberValue(sort, r)) }

// Str returns a string constant. The store keeps the slice.
func (s *Store) Str(runes []rune) *Term { return s.Const(StringValue(runes)) }

// Empty returns the empty word of a string or sequence sort.
func (s *Store) Empty(sort Sort) *Term { return s.Const(Value{sort: sort}) }

// Const returns the term that spells v, which must not be a regular language.
// For a sequence with elements that is a concatenation of units, for an array
// stores into a constant array, and for a datatype an application of a constructor.
func (s *Store) Const(v Value) *Term {
	if len(v.elems) > 0 || v.tree != nil {
		return s.spell(v, map[*tree]*Term{})
	}
	hash := v.Hash()
	slot := s.find(hash, func(t *Term) bool { return t.op == OpConst && t.value.Equal(v) })
	if t := s.table[slot]; t != nil {
		return t
	}
	kept := v
	return s.insert(slot, Term{op: OpConst, sort: v.sort, value: &kept, hash: hash, ground: true})
}

// spell visits the shared parts of v once.
func (s *Store) spell(v Value, done map[*tree]*Term) *Term {
	if t := done[v.tree]; t != nil {
		return t
	}
	var parts []*Term
	switch {
	case len(v.elems) > 0:
		for _, elem := range v.elems {
			parts = append(parts, s.App(OpUnit, s.spell(elem, done)))
		}
		return s.App(OpConcat, parts...)
	case v.isArray():
		array := s.ConstArray(v.sort, s.spell(v.Default(), done))
		for index, elem := range v.Entries() {
			array = s.App(OpStore, array, s.spell(index, done), s.spell(elem, done))
		}
		done[v.tree] = array
	case v.tree != nil:
		for _, field := range v.Fields() {
			parts = append(parts, s.spell(field, done))
		}
		done[v.tree] = s.Construct(v.Constructor(), parts...)
	default:
		return s.Const(v)
	}
	return done[v.tree]
}

// Var returns a new variable, distinct from all others whatever their names.
func (s *Store) Var(name string, sort Sort) *Term {
	hash := mix(uint32(s.count), 0x9e37)
	slot := s.find(hash, func(*Term) bool { return false })
	return s.insert(slot, Term{op: OpVar, sort: sort, fn: &Func{Name: name, Range: sort}, hash: hash})
}

// Fresh returns a new variable for the solver's own use, named prefix!N.
func (s *Store) Fresh(prefix string, sort Sort) *Term {
	s.fresh++
	t := s.Var(prefix+"!"+strconv.Itoa(s.fresh), sort)
	t.fresh = true
	return t
}

// Proxy returns a fresh variable for an unknown that the query has, but not as a variable:
// a field of a record, say, or the witness of a quantifier.
func (s *Store) Proxy(prefix string, sort Sort) *Term {
	t := s.Fresh(prefix, sort)
	t.proxy = true
	return t
}

// App returns op applied to args, which must pass [Check]. It does not
// simplify, except that an associative operator on one argument is that argument.
func (s *Store) App(op Op, args ...*Term) *Term {
	if len(args) == 1 {
		switch op {
		case OpAnd, OpOr, OpAdd, OpMul, OpConcat, OpReConcat, OpReUnion, OpReInter:
			return args[0]
		}
	}
	return s.node(op, nil, args)
}

// Apply returns f applied to args, whose sorts must be f's domain.
func (s *Store) Apply(f *Func, args ...*Term) *Term { return s.node(OpApply, f, args) }

// With returns t with its arguments replaced by args.
func (s *Store) With(t *Term, args []*Term) *Term {
	if slices.Equal(t.args, args) {
		return t
	}
	return s.node(t.op, t.fn, args)
}

func (s *Store) node(op Op, f *Func, args []*Term) *Term {
	hash := uint32(op)
	if f != nil {
		for i := range len(f.Name) {
			hash = mix(hash, uint32(f.Name[i]))
		}
	}
	for _, arg := range args {
		hash = mix(hash, arg.hash)
	}
	slot := s.find(hash, func(t *Term) bool { return t.op == op && t.fn == f && slices.Equal(t.args, args) })
	if t := s.table[slot]; t != nil {
		return t
	}
	if testing.Testing() {
		mustBeWellSorted(op, f, args)
	}
	t := Term{op: op, fn: f, hash: hash, ground: op != OpApply, args: s.copyArgs(args)}
	if f != nil {
		t.sort = f.Range
	} else {
		t.sort = resultSort(op, t.args)
	}
	t.hard = t.IsBinder() || f != nil && (f.Params != nil || f.Body != nil)
	anyLoose := false
	for _, arg := range args {
		t.ground = t.ground && arg.ground
		t.hard = t.hard || arg.hard
		t.depth = max(t.depth, arg.depth+1)
		anyLoose = anyLoose || arg.loose != nil
	}
	if anyLoose {
		t.loose = t.findLoose()
	}
	return s.insert(slot, t)
}

func (s *Store) copyArgs(args []*Term) []*Term {
	if len(args) > len(s.argSlab) {
		s.argSlab = make([]*Term, max(len(args), 2*slabSize))
	}
	kept := s.argSlab[:len(args):len(args)]
	s.argSlab = s.argSlab[len(args):]
	copy(kept, args)
	return kept
}

func mix(h, x uint32) uint32 {
	v := (uint64(h)<<32 | uint64(x) + 1) * 0x9e3779b97f4a7c15
	v = (v ^ v>>32) * 0xd6e8feb86659fd93
	return uint32(v >> 32)
}

// find returns the slot of the matching term, or the free slot where it belongs.
func (s *Store) find(hash uint32, matches func(*Term) bool) int {
	mask := len(s.table) - 1
	for i := int(hash) & mask; ; i = (i + 1) & mask {
		if t := s.table[i]; t == nil || t.hash == hash && matches(t) {
			return i
		}
	}
}

func (s *Store) insert(slot int, fields Term) *Term {
	if s.collected {
		s.termSlab = make([]Term, 1)
	} else if len(s.termSlab) == 0 {
		s.termSlab = make([]Term, slabSize)
	}
	t := &s.termSlab[0]
	s.termSlab = s.termSlab[1:]
	*t = fields
	t.id = s.count
	s.count++
	s.table[slot] = t
	if int(s.count)*2 > len(s.table) {
		s.rehash(s.table, 4*len(s.table))
	}
	return t
}

func (s *Store) rehash(terms []*Term, size int) {
	s.table = make([]*Term, size)
	for _, t := range terms {
		if t != nil {
			s.table[s.find(t.hash, func(*Term) bool { return false })] = t
		}
	}
}

// Keep forgets every term that neither the roots nor the definitions of their
// functions hold, and renumbers the rest. A forgotten term may still be printed
// and evaluated, but must not be used to build another.
func (s *Store) Keep(roots ...*Term) {
	pending := append([]*Term{s.no, s.yes}, roots...)
	seen := map[*Term]bool{}
	var live []*Term
	for len(pending) > 0 {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[t] {
			continue
		}
		seen[t] = true
		live = append(live, t)
		pending = append(pending, t.args...)
		if t.op == OpApply && t.fn.Body != nil {
			pending = append(append(pending, t.fn.Body), t.fn.Params...)
		}
	}
	slices.SortFunc(live, byID)
	s.constArrays = nil
	for i, t := range live {
		t.id = int32(i)
		t.args = slices.Clone(t.args) // so as not to pin a slab of forgotten arguments
		if t.op == OpConstArray {
			s.keepConstArray(t.fn)
		}
	}
	s.count, s.argSlab, s.termSlab, s.collected = int32(len(live)), nil, nil, true
	size := 256
	for size < 4*len(live) {
		size *= 2
	}
	s.rehash(live, size)
}
