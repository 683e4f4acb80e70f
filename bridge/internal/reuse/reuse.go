// Package reuse keeps the values that satisfied the last check, so that the next one costs what its new formulas cost.
//
// The value of a formula depends only on its symbols: its variables, and the functions and operators whose results
// a model chooses. So a formula that the evaluator has confirmed stays true until one of those changes. New formulas
// are evaluated, and where one is false, a [Region] around it can be solved again by itself.
//
// No formula may be hard; see [term.Term.IsHard]. If the meter unwinds a call, the solution must be discarded.
package reuse

import (
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/formula"
	"github.com/weftsolver/weft/internal/paged"
	"github.com/weftsolver/weft/theory/term"
)

// A Solution holds a stack of formulas, and values under which the first so many are true.
type Solution struct {
	meter *budget.Meter

	formulas []entry
	holding  int // so many formulas are true
	intact   int // so many are still the first assertions of the solver

	nodes     paged.Table[*node] // by the ID of the term
	made      []*node            // oldest first
	functions map[head]*node
	symbols   []*node // oldest first
	walks     int
}

type entry struct {
	formula *node
	made    int // the nodes before it
}

// A node is a term, or a function.
type node struct {
	term     *term.Term // of a function: its oldest application
	parts    []*node    // the arguments that hold a symbol, and the function
	users    []*node    // those that have it as a part
	asserted int        // how often it stands among the formulas
	kind     kind
	guard    guard

	value  *term.Value // of a variable; nil for the zero of its sort
	points []term.Row  // of a function, which is zero elsewhere

	climbed, descended, included int // the last walks that did so
}

type kind uint8

const (
	compound kind = iota
	variable
	function
)

// A head is what a model keeps points for; see [term.Model.SetPoint].
type head struct {
	op term.Op
	fn *term.Func
}

func headOf(t *term.Term) head { return head{t.Op(), t.Func()} }

// New returns a solution of no formulas.
func New(meter *budget.Meter) *Solution {
	return &Solution{meter: meter, functions: map[head]*node{}}
}

// Size returns the number of terms in the formulas.
func (s *Solution) Size() int { return len(s.made) }

// Cut says that only so many assertions are left. It takes effect at the next [Solution.Load].
func (s *Solution) Cut(assertions int) { s.intact = min(s.intact, assertions) }

// maxBacklog bounds the terms that are evaluated again in check after check, while none finds a model.
const maxBacklog = 256

// Load makes the formulas those of a check. It reports whether nearly all hold that were there before, and still are.
func (s *Solution) Load(assertions, assumptions []*term.Term) (isCurrent bool) {
	count := len(assertions) + len(assumptions)
	at := func(i int) *term.Term {
		if i < len(assertions) {
			return assertions[i]
		}
		return assumptions[i-len(assertions)]
	}
	common := s.intact
	for common < min(count, len(s.formulas)) && s.formulas[common].formula.term == at(common) {
		common++
	}
	for len(s.formulas) > common {
		s.pop()
	}
	s.holding = min(s.holding, common)
	s.intact = len(assertions)
	isCurrent = s.backlog() <= maxBacklog
	for i := common; i < count; i++ {
		s.push(at(i))
	}
	return isCurrent
}

// backlog counts the formulas that are not known to hold, and the terms that came with them.
func (s *Solution) backlog() int {
	doubtful := s.formulas[s.holding:]
	if len(doubtful) == 0 {
		return 0
	}
	return len(doubtful) + len(s.made) - doubtful[0].made
}

func (s *Solution) push(f *term.Term) {
	before := len(s.made)
	n := s.nodeOf(f)
	n.asserted++
	s.formulas = append(s.formulas, entry{n, before})
}

func (s *Solution) pop() {
	last := s.formulas[len(s.formulas)-1]
	s.formulas = s.formulas[:len(s.formulas)-1]
	last.formula.asserted--
	for len(s.made) > last.made {
		s.removeLatest()
	}
}

func (s *Solution) nodeOf(t *term.Term) *node {
	if known := s.nodes.Get(t.ID()); known != nil {
		return known
	}
	s.meter.Tick(6)
	n := &node{term: t}
	if t.Op() == term.OpVar {
		n.kind = variable
	}
	for _, arg := range t.Args() {
		if part := s.nodeOf(arg); part.kind == variable || part.parts != nil {
			n.parts = append(n.parts, part)
		}
	}
	if t.IsOpen() {
		n.parts = append(n.parts, s.functionOf(t))
	}
	n.guard = s.guardOf(t)
	*s.nodes.At(t.ID()) = n
	s.add(n)
	return n
}

// A guard is a Boolean variable, with the value at which it decides a connective alone. Clients retire formulas that way.
type guard struct {
	variable *node // nil if there is none
	decisive bool
}

func (s *Solution) guardOf(t *term.Term) guard {
	op := t.Op()
	if op != term.OpAnd && op != term.OpOr && op != term.OpImplies {
		return guard{}
	}
	for i, arg := range t.Args() {
		if atom, isPositive := formula.Atom(arg); atom.Op() == term.OpVar {
			decidesIfTrue := op == term.OpOr || op == term.OpImplies && i == len(t.Args())-1
			return guard{s.nodes.Get(atom.ID()), isPositive == decidesIfTrue}
		}
	}
	return guard{}
}

func (s *Solution) functionOf(application *term.Term) *node {
	n := s.functions[headOf(application)]
	if n == nil {
		n = &node{term: application, kind: function}
		s.functions[headOf(application)] = n
		s.add(n)
	}
	return n
}

func (s *Solution) add(n *node) {
	s.made = append(s.made, n)
	for _, part := range n.parts {
		part.users = append(part.users, n)
	}
	if n.kind != compound {
		s.symbols = append(s.symbols, n)
	}
}

func (s *Solution) removeLatest() {
	n := s.made[len(s.made)-1]
	s.made = s.made[:len(s.made)-1]
	for _, part := range n.parts {
		part.users = part.users[:len(part.users)-1]
	}
	if n.kind != compound {
		s.symbols = s.symbols[:len(s.symbols)-1]
	}
	if n.kind == function {
		delete(s.functions, headOf(n.term))
	} else {
		*s.nodes.At(n.term.ID()) = nil
	}
}
