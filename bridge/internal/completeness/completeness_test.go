package completeness

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

var queries = flag.Uint64("queries", 100, "how many queries to draw of each fragment")

// stepLimit ends an endless search within seconds. The hardest queries, on sequences, take 40 million.
const stepLimit = 100_000_000

// A fragment is a row of the table in docs/completeness.md, or a piece of one.
type fragment struct {
	name       string
	generators []generator
	link       linker
	satOnly    bool // the row promises no refutations
}

var fragments = []fragment{
	{name: "arithmetic", generators: []generator{arithmetic}, link: linearLink},
	{name: "products", generators: []generator{products}, link: linearLink},
	{name: "regular", generators: []generator{regular, periodicWord}, link: linearLink},
	{name: "straight-line", generators: []generator{straightLine, straightLine, periodicWord}, link: linearLink},
	{name: "chain-free", generators: []generator{chainFree, chainFree, periodicWord}, link: linearLink},
	{name: "weakly-chaining", generators: []generator{weaklyChaining, weaklyChaining, periodicWord}, link: linearLink},
	{name: "quadratic", generators: []generator{quadratic, conjugate}, link: unlinked},
	{name: "flat-with-lengths", generators: []generator{conjugate, conjugate, periodicWord}, link: linearLink},
	{name: "fixed-lengths", generators: []generator{fixedLengths, plantedAtFixedLengths}, link: linearLink},
	{name: "any-equations", generators: []generator{planted}, link: unlinked, satOnly: true},
	{name: "any-equations-with-lengths", generators: []generator{planted}, link: linearLink, satOnly: true},
	{name: "functions", generators: []generator{functions, search, variableNeedles, letterAt}, link: linearLink},
	{name: "numerals", generators: []generator{numerals}, link: linearLink},
	{name: "short-numerals", generators: []generator{shortNumerals}, link: linearLink},
	{name: "sequences", generators: []generator{sequences, windows}, link: linearLink},
	{name: "several-sorts", generators: []generator{sequences, evenReals, conjugate, search}, link: linearLink},
	{name: "several-rows", generators: []generator{straightLine, conjugate, search, weaklyChaining}, link: linearLink},
}

func TestFragmentsAreDecided(t *testing.T) {
	for _, f := range fragments {
		t.Run(f.name, func(t *testing.T) {
			verdicts := map[string]int{}
			for seed := range *queries {
				script, solved := draw(f, seed)
				if f.satOnly && !solved {
					continue
				}
				t.Run(fmt.Sprint(seed), func(t *testing.T) {
					verdict := answer(t, script)
					require.Contains(t, []string{"sat", "unsat"}, verdict, script)
					require.False(t, solved && verdict == "unsat", "refuted, yet enumeration finds a solution:\n%s", script)
					verdicts[verdict]++
				})
			}
			// A generator whose queries all have one answer tests half of its row.
			require.Positive(t, verdicts["sat"])
			require.True(t, f.satOnly || verdicts["unsat"] > 0, "no query was unsatisfiable")
		})
	}
}

// answer returns all that the interpreter prints for a script.
func answer(t *testing.T, script string) string {
	t.Helper()
	interpreter, err := smtlib.New(smtlib.Options{})
	require.NoError(t, err)
	limited := fmt.Sprintf("(set-option :rlimit %d)\n%s", stepLimit, script)
	var out strings.Builder
	require.NoError(t, interpreter.Run(t.Context(), "query", strings.NewReader(limited), &out, &out), script)
	return strings.TrimSpace(out.String())
}
