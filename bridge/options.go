package bridge

import (
	"context"
	"fmt"
	"time"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/limit"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory"
)

// Options configure a [Solver]. The zero value is the default, and sets no limit.
type Options struct {
	// Timeout bounds each check, as a deadline on its context would.
	Timeout time.Duration
	// Steps bounds the work of each check. Unlike a timeout it ends a check at the
	// same point on every run of one release. A step takes some tens of nanoseconds.
	Steps int64
	// Memory bounds the bytes that the whole process may use during a check.
	Memory int64
	// Seed, if not 0, perturbs the search.
	Seed uint64
	// Strategy is "auto", which "" means too, or the only complete procedure for
	// word equations: "stabilize", "nielsen", "symbolic" or "chainfree".
	Strategy string
	// Without names procedures to switch off, separated by commas, as the command's --without does.
	Without string
	// Certify makes a check give [Unsat] only once an independent checker has accepted a
	// certificate for it. If a rule of the refutation has none, the check gives [Unknown] and names it.
	Certify bool
	// Trust names rules that need no certificate, such as those of the caller's plugins.
	Trust []string
	// NewCore makes an empty SAT core, each time the solver needs one. Nil means the built-in core.
	NewCore func() sat.Core
	// Plugins make theory plugins, each time the solver starts a search afresh.
	// They are asked after the built-in ones. There may be up to 16.
	Plugins []func(theory.Host) theory.Plugin
}

const maxPlugins = 16

// backend returns the options of a solver for the terms of importer.
func (o Options) backend(importer *expr.Importer) (solver.Options, error) {
	options := solver.Options{NewCore: o.NewCore, Seed: o.Seed, Trust: o.Trust}
	if o.Certify {
		options.Proofs = solver.CheckProofs
	}
	switch {
	case o.Timeout < 0 || o.Steps < 0 || o.Memory < 0:
		return options, fmt.Errorf("%w: a limit is negative", ErrInvalid)
	case len(o.Plugins) > maxPlugins:
		return options, fmt.Errorf("%w: more than %d plugins", ErrInvalid, maxPlugins)
	}
	selection, err := solver.Select(o.Strategy, o.Without)
	if err != nil {
		return options, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	options.Strategy = selection
	for _, plugin := range o.Plugins {
		options.Plugins = append(options.Plugins, func(host theory.Host) theory.Plugin { return plugin(pluginHost{host, importer}) })
	}
	return options, nil
}

// limit returns a context that also ends at the limits on time and memory.
func (o Options) limit(ctx context.Context) (_ context.Context, stop func()) {
	stopClock, stopWatch := func() {}, func() {}
	if o.Timeout > 0 {
		ctx, stopClock = context.WithTimeout(ctx, o.Timeout)
	}
	if o.Memory > 0 {
		ctx, stopWatch = limit.Limits{Memory: o.Memory}.Start(ctx)
	}
	return ctx, func() {
		stopWatch()
		stopClock()
	}
}
