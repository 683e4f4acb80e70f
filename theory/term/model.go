package term

import (
	"errors"
	"runtime"
	"strings"
)

// MaxWordLen is the length of the longest string or sequence that [Model.Eval] builds.
// It also bounds the [Value.Size] of an array and of a datatype's value.
const MaxWordLen = 1 << 26

// ErrTooLarge reports that a value passes [MaxWordLen], that a number has more than 2^24 bits,
// or that the words which a model has built take over 2 GiB together.
var ErrTooLarge = errors.New("a value is too large to build")

// A Model gives values to variables and functions. Whatever it leaves out has
// the [Zero] value of its sort. It caches what it evaluates, so it belongs to one
// goroutine and must be complete before the first [Model.Eval].
type Model struct {
	// Tick, if set, is told of the work that Eval does. It may panic to stop it.
	Tick func(steps int)

	values    map[*Term]*Value
	defined   map[*Term]*Term
	tables    map[*Func][]Row
	points    map[point]Value
	languages languages
	binderState
	kept      int64   // see maxKept
	arguments []Value // a stack of those of the operators being evaluated
}

// A Row is one point of a function's graph.
type Row struct {
	Args   []Value
	Result Value
}

type point struct {
	op   Op
	fn   *Func
	args string
}

func pointOf(t *Term, args []Value) point {
	var b strings.Builder
	for _, v := range args {
		b.WriteString(v.String())
		b.WriteByte(' ')
	}
	return point{t.op, t.fn, b.String()}
}

// NewModel returns a model that gives everything its zero value.
func NewModel() *Model {
	return &Model{
		values:  map[*Term]*Value{},
		defined: map[*Term]*Term{},
		tables:  map[*Func][]Row{},
		points:  map[point]Value{},
	}
}

// Set gives a variable its value.
func (m *Model) Set(variable *Term, v Value) { m.values[variable] = pointerTo(v) }

// Define gives a variable the value of t. Definitions must not form a cycle.
func (m *Model) Define(variable, t *Term) { m.defined[variable] = t }

// SetPoint fixes the result, at the given arguments, of the function or operator
// at the root of app. For an operator it only counts where SMT-LIB leaves the
// result open: on division by zero, for seq.nth out of range, and for a selector
// on another constructor. See [Term.IsOpen].
func (m *Model) SetPoint(app *Term, args []Value, result Value) {
	p := pointOf(app, args)
	if _, ok := m.points[p]; ok {
		return
	}
	m.points[p] = result
	if app.op == OpApply {
		m.tables[app.fn] = append(m.tables[app.fn], Row{args, result})
	}
}

// Table returns the points set for f. Elsewhere f has its [Model.Default].
func (m *Model) Table(f *Func) []Row { return m.tables[f] }

func (m *Model) at(app *Term, args []Value) Value {
	for _, v := range args {
		size := v.Size() // of the key: elements that a sequence shares are spelled each time
		if size > MaxWordLen {
			panic(tooLarge)
		}
		m.tick(size / 8)
	}
	if v, ok := m.points[pointOf(app, args)]; ok {
		return v
	}
	m.noteChoice()
	if rest, ok := m.defaults[app.fn]; ok {
		return m.evalDefault(rest, args)
	}
	return Zero(app.sort)
}

// A refusal is the panic that ends an evaluation with an error.
type refusal struct{ err error }

var tooLarge = refusal{ErrTooLarge}

// Eval returns the value of t, or [ErrTooLarge], [ErrQuantifier] or [ErrRecursion].
func (m *Model) Eval(t *Term) (Value, error) {
	var v Value
	err := m.evaluate(t, func(top *frame) { v = top.eval(t) })
	if v.lang != nil && v.lang.size >= MaxWordLen {
		return Value{}, ErrTooLarge
	}
	return v, err
}

// evaluate runs work that is about t, and returns the refusal that ended it, if any.
func (m *Model) evaluate(t *Term, work func(top *frame)) error {
	m.languages.tick = m.tick
	// The report of [Model.Cases] may evaluate too. That must not refuel the search around it.
	outerFuel := m.fuel
	defer func() { m.fuel = outerFuel }()
	m.fuel = maxFuel
	return m.attempt(func() {
		m.checkConfinement(t)
		work(m.top())
	})
}

func (m *Model) top() *frame { return &frame{Model: m, memo: m.values} }

// attempt runs a part of an evaluation, and returns the refusal that ended it, if any.
func (m *Model) attempt(work func()) error {
	arguments := len(m.arguments)
	nesting := m.nesting
	raised := catch(work)
	m.arguments = m.arguments[:arguments]
	m.nesting = nesting
	switch r := raised.(type) {
	case nil:
		return nil
	case refusal:
		return r.err
	}
	// Tick has ended the evaluation. Raised within the deferred call, that would
	// keep the whole stack at each of many nested attempts, and take quadratic time.
	panic(raised)
}

// catch returns what work panics with. A fault of the program goes on, with its stack.
func catch(work func()) (raised any) {
	defer func() {
		raised = recover()
		if _, isFault := raised.(runtime.Error); isFault {
			panic(raised)
		}
	}()
	work()
	return nil
}

func (m *Model) tick(steps int) {
	if m.Tick != nil {
		m.Tick(steps)
	}
}
