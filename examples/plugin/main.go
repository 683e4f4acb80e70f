// Plugin adds a theory of its own, strict orders, and uses it beside the theory
// of strings to ask whether the locks that a request takes can be ordered.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/theory"
)

func main() {
	if err := run(context.Background(), os.Stdout, bridge.Options{}); err != nil {
		log.Fatal(err)
	}
}

func locks(first, second string) bridge.Bool {
	return before.Apply(bridge.StringOf(first), bridge.StringOf(second))
}

func run(ctx context.Context, w io.Writer, options bridge.Options) error {
	options.Plugins = []func(theory.Host) theory.Plugin{newOrder}
	s, path := bridge.NewSolver(options), bridge.Var[bridge.String]("path")
	s.AssertNamed("the flusher locks the cache, then the log", locks("cache", "log"))
	s.AssertNamed("the metrics lock the cache, then the counters", locks("cache", "counters"))
	s.AssertNamed("admin pages lock the log, then the users", path.Matches(`^/admin/`).Implies(locks("log", "users")))
	s.AssertNamed("exports lock the users, then the cache", path.Matches(`\.csv$`).Implies(locks("users", "cache")))

	for _, route := range []string{`^/admin/\w+\.html$`, `^/admin/\w+\.csv$`} {
		switch r := s.Check(ctx, path.Matches(route)); r.Verdict {
		case bridge.Sat:
			fmt.Fprintf(w, "%s: the locks have an order\n", route)
		case bridge.Unsat:
			why, err := r.Explain(ctx)
			if err != nil {
				return err
			}
			fmt.Fprintf(w, "%s: the locks have no order, because\n  %s\n", route, strings.Join(why.Core, "\n  "))
			for _, c := range why.Clauses {
				if c.Rule == ruleCycle.Name {
					fmt.Fprintf(w, "  and %s\n", c.Why)
				}
			}
		default:
			return r.Err
		}
	}
	return nil
}
