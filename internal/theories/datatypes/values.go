package datatypes

// This file gives values to the classes, on demand, since they may hold words and
// arrays and be held by them. A class with a choice takes a value that no other
// has so far. Classes that come later may still hit on it; check.go repairs that.

import (
	"math"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/nesting"
	"github.com/weftsolver/weft/theory/term"
)

// A model holds the values of one final check.
type model struct {
	*shapes
	host  *hosting.Host
	sorts *nesting.Table

	taken    hosting.ValueTable[bool]
	reserved map[term.Sort]bool // the closed classes of these sorts have their values
	tried    map[choice]int     // how many candidates were found taken
	markers  markers
	depth    int // of the calls of valueOf
	// isCircular is set if a value was needed to build itself, by way of an array or a sequence.
	isCircular bool
}

// A choice is among the values of a sort, or of one of its constructors.
type choice struct {
	sort        term.Sort
	constructor *term.Constructor
}

func newModel(shapes *shapes, sorts *nesting.Table) *model {
	return &model{
		shapes: shapes, host: shapes.classes.host, sorts: sorts,
		reserved: map[term.Sort]bool{}, tried: map[choice]int{},
		markers: markers{byRoot: map[*term.Term]*marker{}},
	}
}

func (m *model) valueOf(t *term.Term) term.Value {
	s := m.of(t)
	switch s.valued {
	case finished:
		return s.value
	case underWay:
		m.isCircular = true
		return term.Zero(t.Sort())
	}
	m.depth++
	defer func() { m.depth-- }()
	m.wantShallow(m.depth)
	// Fields of the same sort go on a stack of their own, since a list may be longer than Go's stack allows.
	for path := []partialValue{m.begin(s)}; len(path) > 0; {
		top := &path[len(path)-1]
		if len(top.fields) == len(top.shape.fields) {
			m.finish(top.shape, top.fields)
			path = path[:len(path)-1]
			continue
		}
		switch f := top.shape.fields[len(top.fields)]; {
		case f.isMissing():
			top.fields = append(top.fields, term.Value{})
		case f.term.Sort() == t.Sort() && m.of(f.term).isUnvalued():
			path = append(path, m.begin(m.of(f.term)))
			m.wantShallow(len(path))
		default:
			top.fields = append(top.fields, m.fieldValue(f.term))
		}
	}
	return s.value
}

// maxDepth bounds the paths through classes that are followed, and so the stack. It is above the nesting of any input.
const maxDepth = 1 << 17

func (m *model) wantShallow(depth int) {
	if depth > maxDepth {
		m.host.Meter().Stop(term.ErrTooLarge)
	}
}

// A partialValue holds the values of the first fields of a shape.
type partialValue struct {
	shape  *shape
	fields []term.Value
}

func (s *shape) isUnvalued() bool { return s.valued != underWay && s.valued != finished }

func (m *model) begin(s *shape) partialValue {
	s.valued = underWay
	m.host.Tick(8 + 2*len(s.fields))
	return partialValue{s, make([]term.Value, 0, len(s.fields))}
}

func (m *model) finish(s *shape, fields []term.Value) {
	if s.isOpen() {
		s.value = m.choose(s, fields)
	} else {
		s.value = term.DatatypeValue(s.constructor, fields...)
	}
	if s.value.Size() > term.MaxWordLen {
		m.host.Meter().Stop(term.ErrTooLarge)
	}
	s.valued = finished
	m.taken.Add(s.value, true)
}

// choose returns a value for an open class: a new one, if any is left.
func (m *model) choose(s *shape, fields []term.Value) term.Value {
	among := choice{s.term.Sort(), s.constructor}
	m.reserveClosed(among.sort)
	count := s.candidates()
	value := term.Zero(among.sort)
	for range count {
		candidate := s.candidate(fields, m.tried[among]%count)
		m.host.Tick(4 + len(fields) + candidate.Size()/8)
		if !s.mentioned[candidate.Constructor()] {
			value = candidate
			if !m.taken.Get(value) {
				break
			}
		}
		m.tried[among]++
	}
	return value
}

// candidates returns the number of values that the class can choose from, or math.MaxInt if there are more.
func (s *shape) candidates() int {
	if s.constructor == nil {
		size, _ := s.term.Sort().Size()
		return size
	}
	count := 1
	for i, f := range s.fields {
		if !f.isMissing() {
			continue
		}
		size, _ := s.constructor.Fields[i].Sort.Size()
		if size > math.MaxInt/count {
			return math.MaxInt
		}
		count *= size
	}
	return count
}

// candidate returns value number n of an open class. The missing fields are the digits of n.
func (s *shape) candidate(given []term.Value, n int) term.Value {
	if s.constructor == nil {
		return s.term.Sort().Nth(n)
	}
	fields := make([]term.Value, len(given))
	for i, f := range s.fields {
		if !f.isMissing() {
			fields[i] = given[i]
			continue
		}
		sort := s.constructor.Fields[i].Sort
		base, _ := sort.Size()
		fields[i] = sort.Nth(n % base)
		n /= base
	}
	return term.DatatypeValue(s.constructor, fields...)
}

// reserveClosed lets the classes without any choice go first.
func (m *model) reserveClosed(sort term.Sort) {
	if m.reserved[sort] {
		return
	}
	m.reserved[sort] = true
	m.host.Tick(len(m.all) / 4)
	for _, s := range m.all {
		if s.term.Sort() == sort && m.isClosed(s) {
			m.valueOf(s.term)
		}
	}
}

// A closure says whether a class is closed: neither it nor any class below it is open.
type closure uint8

const (
	unexamined closure = iota
	closed
	notClosed
)

// isClosed does not look into sequences and arrays, and takes the classes in them to be open.
func (m *model) isClosed(s *shape) bool {
	if s.closure != unexamined {
		return s.closure == closed
	}
	s.closure = notClosed
	if s.isOpen() {
		return false
	}
	for _, f := range s.fields {
		sort := f.term.Sort()
		if m.sorts.Of(sort).HasDatatype && (!sort.IsDatatype() || !m.isClosed(m.of(f.term))) {
			return false
		}
	}
	s.closure = closed
	return true
}
