package terms

// This file reads a query from SMT-LIB.

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/internal/door"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A Script is one query.
type Script struct {
	// Assertions are in the order of the script. Give each to [bridge.Solver.AssertNamed].
	Assertions []Assertion
	// Assumptions are those of check-sat-assuming. Give them to [bridge.Solver.Check].
	Assumptions []bridge.Bool
	// Variables holds the declared constants. One of sort Bool, Int, Real, Bytes or String is what [bridge.Var] gives for its name.
	Variables map[string]bridge.Term
}

// An Assertion has a name if the script gives it one, as [bridge.Solver.AssertNamed] does.
type Assertion struct {
	Name    string
	Formula bridge.Bool
}

// Read reads what [bridge.Solver.WriteSMTLIB] writes, or any script with at most one check and no scopes. It passes over
// options and requests for output. Its error wraps [bridge.ErrInvalid] and has the line and column, unless it is that of r.
//
// A string that is asserted to hold only bytes, as WriteSMTLIB does it, is Bytes again. Other sorts are those
// of SMT-LIB, with datatypes of their own, and each helper is the variables and assertions that it was written as.
func Read(r io.Reader) (*Script, error) {
	if r == nil {
		return nil, fmt.Errorf("%w: nil reader", bridge.ErrInvalid)
	}
	store, commands := term.NewStore(), syntax.NewReader(r)
	q := query{store: store, env: elab.New(store)}
	for !q.hasExited {
		command, err := commands.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if fault := q.run(command); fault != nil {
			return nil, at(command.PlaceOf(fault.Offset), fmt.Errorf("%w: %s", bridge.ErrInvalid, fault.Cause))
		}
	}
	return q.script()
}

func at(place syntax.Place, err error) error {
	return fmt.Errorf("%d:%d: %w", place.Line, place.Column, err)
}

type query struct {
	store  *term.Store
	env    *elab.Env
	cursor syntax.Cursor
	place  syntax.Place // of the command

	inputs               []input
	isChecked, hasExited bool
	takesLeast           bool // solution of a recursive definition
}

type input struct {
	formula   *term.Term
	name      string
	isAssumed bool
	place     syntax.Place
}

func (q *query) run(command syntax.Command) *syntax.Error {
	if command.Err != nil {
		return command.Err
	}
	q.place = command.Start
	q.env.Begin(&q.cursor, command.Text)
	return syntax.Catch(func() {
		q.cursor = command.Cursor()
		q.cursor.Next()
		q.dispatch(string(q.cursor.Take(syntax.Symbol, "the name of a command")))
	})
}

// passedOver lists the commands that say nothing of the query.
var passedOver = []string{
	"set-info", "echo", "get-model", "get-value", "get-assignment", "get-unsat-core", "get-unsat-assumptions", "get-proof", "get-info",
}

func (q *query) dispatch(name string) {
	c := &q.cursor
	switch {
	case slices.Contains(passedOver, name):
	case name == "exit":
		q.hasExited = true
	case q.isChecked:
		syntax.Fail(0, "%s comes after the check, and only one query can be read", name)
	case name == "set-option":
		if string(c.Take(syntax.Keyword, "the keyword of an option")) == ":parse-transducers" {
			q.takesLeast = c.Is("true")
		}
	case name == "assert":
		q.readFormula(false)
		c.Close()
	case name == "check-sat" || name == "check-sat-assuming":
		q.isChecked = true
		if name == "check-sat-assuming" {
			q.readAssumptions()
		}
		c.Close()
	case !q.env.Declaration(name):
		syntax.Fail(0, "a query cannot hold the command %s", name)
	}
}

func (q *query) readAssumptions() {
	q.cursor.Take(syntax.Open, "a list of assumptions")
	for q.cursor.Kind != syntax.Close {
		q.readFormula(true)
	}
	q.cursor.Close()
}

func (q *query) readFormula(isAssumed bool) {
	mark := q.env.Mark()
	in := input{formula: q.env.Formula(), isAssumed: isAssumed, place: q.place}
	for _, b := range q.env.Bindings(mark) {
		if b.Role == elab.Named && b.Term == in.formula {
			in.name = b.Name
		}
	}
	q.inputs = append(q.inputs, in)
}

// bytesIn returns the variable of which an input says just that it is Bytes, or nil.
func (q *query) bytesIn(in input) *term.Term {
	if in.isAssumed || in.name != "" {
		return nil
	}
	return expr.BytesIn(q.store, in.formula)
}

func (q *query) script() (*Script, error) {
	script, variables := &Script{Variables: map[string]bridge.Term{}}, map[*term.Term]*expr.Node{}
	for _, in := range q.inputs {
		if x := q.bytesIn(in); x != nil {
			variables[x] = expr.Var(x.Name(), bytes)
		}
	}
	lifter := expr.NewLifter(variables)
	for _, b := range q.env.Bindings(0) {
		if b.Role == elab.Declared && b.Term != nil && b.Term.Op() == term.OpVar && b.Term.Sort() != term.RegLan {
			x := lifter.Lift(b.Term)
			script.Variables[b.Name] = ofSort(x, x.VariableSort())
		}
	}
	for _, in := range q.inputs {
		formula := door.Wrap[bridge.Bool](lifter.Lift(in.formula))
		if err := errors.Join(formula.Err(), lifter.Err(), q.checkStalls(in.formula)); err != nil {
			return nil, at(in.place, err)
		}
		switch {
		case in.isAssumed:
			script.Assumptions = append(script.Assumptions, formula)
		case q.bytesIn(in) == nil: // the variable's sort says it
			script.Assertions = append(script.Assertions, Assertion{in.name, formula})
		}
	}
	return script, nil
}

// checkStalls refuses a definition that the script leaves several solutions, since the library would take the least.
func (q *query) checkStalls(formula *term.Term) error {
	if q.takesLeast || len(machine.Stalls(q.store, &budget.Meter{}, machine.Reached(formula))) == 0 {
		return nil
	}
	return fmt.Errorf("%w: a recursive definition may loop without reading a letter; "+
		"set :parse-transducers for its least solution", bridge.ErrInvalid)
}
