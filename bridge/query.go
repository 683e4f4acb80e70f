package bridge

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/weftsolver/weft/bridge/internal/explain"
	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A query is all that a check is about. It holds nothing that the solver changes.
type query struct {
	options     Options
	last        *assertion
	assumptions []Bool
	idle        *atomic.Pointer[follower] // the one that found the last core, unless it is in use
}

func (s *Solver) query(assumptions []Bool) query {
	return query{s.options, s.current.last, slices.Clone(assumptions), s.idle}
}

func (q query) assertions() (all []*assertion) {
	for a := q.last; a != nil; a = a.previous {
		all = append(all, a)
	}
	slices.Reverse(all)
	return all
}

// builtInFact starts the name of a condition that a helper or a sort brings.
const builtInFact = "built-in fact "

// inputs imports the assertions, then the assumptions, and last the conditions of both.
func (q query) inputs(importer *expr.Importer) ([]explain.Input, error) {
	var asserted, assumed []explain.Input
	for _, a := range q.assertions() {
		t, err := importer.Import(a.formula.n)
		if err != nil {
			return nil, err
		}
		asserted = append(asserted, explain.Input{Formula: t, Name: a.name})
	}
	for _, f := range q.assumptions {
		t, err := importer.Import(f.n)
		if err != nil {
			return nil, err
		}
		assumed = append(assumed, explain.Input{Formula: t, Assumed: true})
	}
	var conditions []explain.Input
	for i, t := range importer.Conditions() {
		conditions = append(conditions, explain.Input{Formula: t, Name: fmt.Sprint(builtInFact, i+1)})
	}
	return slices.Concat(asserted, assumed, conditions), nil
}

// WriteSMTLIB writes a script that asks what [Solver.Check] would with these
// assumptions. [Bytes] become strings that are asserted to hold codes below 256.
// What plugins know is not in the script.
func (s *Solver) WriteSMTLIB(w io.Writer, assumptions ...Bool) error {
	if w == nil {
		return fmt.Errorf("%w: nil writer", ErrInvalid)
	}
	importer := expr.NewImporter(term.NewStore())
	q := s.query(assumptions)
	inputs, err := q.inputs(importer)
	if err != nil {
		return err
	}
	asserted := len(q.assertions())
	var formulas []*term.Term
	var commands, assumed strings.Builder
	for _, input := range inputs {
		formulas = append(formulas, input.Formula)
		switch {
		case input.Assumed:
			fmt.Fprintf(&assumed, " %v", input.Formula)
		case input.Name != "" && len(formulas) <= asserted:
			fmt.Fprintf(&commands, "(assert (! %v :named %s))\n", input.Formula, importer.Name(input.Name))
		default:
			fmt.Fprintf(&commands, "(assert %v)\n", input.Formula)
		}
	}
	check := "(check-sat)"
	if assumed.Len() > 0 {
		check = "(check-sat-assuming (" + assumed.String()[1:] + "))"
	}
	_, err = fmt.Fprintf(w, "(set-logic ALL)\n%s%s%s\n", importer.Declarations(formulas), commands.String(), check)
	return err
}
