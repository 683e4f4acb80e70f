// Package ablation switches each procedure of the string theory off in turn, and reports
// which scripts are then lost and how the work changes. It counts steps, so a run repeats exactly.
package ablation

import (
	"context"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/weftsolver/weft/bench/internal/inprocess"
	"github.com/weftsolver/weft/bridge/smtlib"
)

// An Effect is what switching one procedure off does, on the scripts that start it.
type Effect struct {
	Procedure     string
	Scripts       int
	Lost, Gained  []string
	With, Without int64 // the steps
}

// A Study holds scripts, and how they fare with all procedures.
type Study struct {
	limit    int64
	scripts  []inprocess.Script
	baseline []inprocess.Result
}

// New solves each script, with the given steps for each check.
func New(ctx context.Context, scripts []inprocess.Script, limit int64) (*Study, error) {
	s := &Study{limit: limit, scripts: scripts}
	for _, script := range scripts {
		r, err := s.solve(ctx, script, "")
		if err != nil {
			return nil, err
		}
		s.baseline = append(s.baseline, r)
	}
	return s, nil
}

func (s *Study) solve(ctx context.Context, script inprocess.Script, without string) (inprocess.Result, error) {
	presets := fmt.Sprintf("(set-option :rlimit %d)", s.limit)
	return inprocess.Run(ctx, script, smtlib.Options{Without: without, Presets: presets})
}

// Without solves the scripts again that have started a procedure. It is an error if a verdict turns round.
func (s *Study) Without(ctx context.Context, procedure string) (Effect, error) {
	effect := Effect{Procedure: procedure}
	for i, script := range s.scripts {
		before := s.baseline[i]
		if before.Counts[procedure] == 0 {
			continue
		}
		after, err := s.solve(ctx, script, procedure)
		if err != nil {
			return effect, err
		}
		if contradicts(before, after) {
			return effect, fmt.Errorf("%s: %v, but %v without %s", script.Name, before.Verdicts, after.Verdicts, procedure)
		}
		effect.add(script.Name, before, after)
	}
	return effect, nil
}

func (e *Effect) add(name string, before, after inprocess.Result) {
	e.Scripts++
	e.With += before.Counts["steps"]
	e.Without += after.Counts["steps"]
	switch {
	case before.IsSolved() && !after.IsSolved():
		e.Lost = append(e.Lost, name)
	case !before.IsSolved() && after.IsSolved():
		e.Gained = append(e.Gained, name)
	}
}

func contradicts(r, other inprocess.Result) bool {
	for i := range min(len(r.Verdicts), len(other.Verdicts)) {
		a, b := r.Verdicts[i], other.Verdicts[i]
		if a != b && a != "unknown" && b != "unknown" {
			return true
		}
	}
	return false
}

// Report writes a table of the effects, and then names the scripts that are lost or gained.
func Report(w io.Writer, effects []Effect) error {
	const million = 1e6
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "procedure\tstarted by\tlost\tgained\tM steps with\twithout\t")
	for _, e := range effects {
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%.1f\t%.1f\t\n",
			e.Procedure, e.Scripts, len(e.Lost), len(e.Gained), float64(e.With)/million, float64(e.Without)/million)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, e := range effects {
		for _, name := range e.Lost {
			fmt.Fprintf(w, "lost without %s: %s\n", e.Procedure, name)
		}
		for _, name := range e.Gained {
			fmt.Fprintf(w, "gained without %s: %s\n", e.Procedure, name)
		}
	}
	return nil
}
