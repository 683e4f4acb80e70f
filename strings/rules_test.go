package strings_test

import (
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/randterm"
	"github.com/weftsolver/weft/theory/term"
)

var draws = flag.Uint64("draws", 1, "how many problems each generator of TestEveryRuleFires draws")

// A tally holds the names that the statistics and explanations of some checks have listed: rules, and rows that had a turn.
type tally map[string]bool

var citedRule = regexp.MustCompile(`"rule":"([^"]+)"`)

func (seen tally) answer(t *testing.T, options smtlib.Options, script string) string {
	t.Helper()
	options.PrintStats = true
	interpreter, err := smtlib.New(options)
	require.NoError(t, err)
	var out, statistics strings.Builder
	require.NoError(t, interpreter.Run(t.Context(), "test", strings.NewReader(script), &out, &statistics), script)
	for line := range strings.Lines(statistics.String()) {
		name, _, _ := strings.Cut(line, " ")
		seen[name] = true
	}
	verdict, explanation, _ := strings.Cut(out.String(), "\n")
	for _, match := range citedRule.FindAllStringSubmatch(explanation, -1) {
		seen[match[1]] = true
	}
	return verdict
}

func (g generator) check(t *testing.T, fired tally) {
	seen := tally{}
	options := smtlib.Options{Strategy: g.strategy, Explain: "json"}
	for seed := range *draws {
		goals := map[string]string{"sat": g.claim}
		if g.claim != "" {
			goals["unsat"] = "(not " + g.claim + ")"
		}
		for want, goal := range goals {
			assertion := fill(rand.New(rand.NewPCG(seed, 3)), "(assert (and true "+g.facts+goal+"))")
			got := seen.answer(t, options, stepLimit+vocabulary+assertion+"(check-sat)")
			assert.Equal(t, want, got, assertion)
		}
	}
	assert.True(t, seen[g.procedure], "%s had no turn on %s", g.procedure, g.facts)
	for name := range seen {
		fired[name] = true
	}
}

// plantedFormulas returns a script of random formulas over all operators on words, which a drawn model satisfies.
func plantedFormulas(seed uint64) string {
	g := randterm.New(term.NewStore(), seed)
	formulas := g.Assertions(true)
	script := "(set-option :rlimit 300000)" + strings.Join(g.Declarations, "")
	declared := map[*term.Func]bool{}
	term.Walk(func(t *term.Term) {
		if f := t.Func(); (t.Op() == term.OpVar || t.Op() == term.OpApply) && !declared[f] {
			declared[f] = true
			script += fmt.Sprintf("(declare-fun %s (%s) %v)", f.Name, strings.Trim(fmt.Sprint(f.Domain), "[]"), f.Range)
		}
	}, formulas...)
	for _, f := range formulas {
		script += fmt.Sprintf("(assert %v)", f)
	}
	return script + "(check-sat)"
}

// declaredRules returns the names of the rules in the source files below a folder.
func declaredRules(t *testing.T, folder string) (names []string) {
	declaration := regexp.MustCompile(`theory\.Rule\{\s*Name: +"([^"]+)"`)
	require.NoError(t, filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		for _, match := range declaration.FindAllSubmatch(source, -1) {
			names = append(names, string(match[1]))
		}
		return err
	}))
	require.NotEmpty(t, names)
	return names
}

// A rule that no problem with a known answer reaches could be wrong unnoticed.
func TestEveryRuleFires(t *testing.T) {
	const formulasPerDraw = 600
	fired := tally{}
	for i, g := range generators {
		t.Run(fmt.Sprint(g.procedure, "-", i), func(t *testing.T) { g.check(t, fired) })
	}
	for seed := range formulasPerDraw * *draws {
		script := plantedFormulas(seed)
		assert.Contains(t, []string{"sat", "unknown"}, fired.answer(t, smtlib.Options{}, script), script)
	}
	for _, name := range declaredRules(t, ".") {
		assert.True(t, fired[name], "the rule %s never fires", name)
	}
}
