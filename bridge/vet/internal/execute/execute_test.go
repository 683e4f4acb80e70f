package execute

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/facts"
	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

const source = `package p

func skip(s string) string {
	i := 0
	for i < len(s) && s[i] == ' ' {
		i += 2
	}
	return s[i:]
}
`

func TestLoopsAreCutOrUnrolled(t *testing.T) {
	fn := fixture.Load(t, fixture.Files{"p.go": source}.Write(t), ".").Packages[0].Functions[0].SSA
	subject, fuel := Subject{Property: facts.Property{Function: fn}}, 100_000

	cut := Function(new(facts.Program), subject, Options{Fuel: fuel})
	require.Len(t, cut.Loops, 1)
	assert.Equal(t, "i + 2", cut.Loops[0].Back.Values[0].String(), "i < len(s) shows that it does not wrap")

	unrolled := Function(new(facts.Program), subject, Options{Fuel: fuel, IsSearch: true, Rounds: 2})
	last := unrolled.Checks[len(unrolled.Checks)-1]
	for input, fails := range map[string]bool{"": false, " ": true, "  ": false, " a ": true, " aa": false} {
		values := term.Assign(map[*term.Term]term.Value{unrolled.Inputs[0]: {Text: input}})
		assert.Equal(t, fails, values.Holds(last.Fails), "%q", input)
		assert.Equal(t, []outcome.Value{outcome.String(input)}, unrolled.Failure(last, values).Call.Arguments)
	}

	starved := Function(new(facts.Program), subject, Options{Fuel: 10})
	assert.True(t, starved.Checks[len(starved.Checks)-1].Fails.Is(true), "nothing may be proved of code that was not run")
}

func TestASettersFailuresAreNotTheSubjects(t *testing.T) {
	const withSetter = "package p\n\nvar n byte\n\nfunc Set(s string) { n = s[0] + s[1] + s[2] }\n\nfunc Get() byte { return 1 / n }\n"
	functions := fixture.Load(t, fixture.Files{"p.go": withSetter}.Write(t), ".").Packages[0].Functions
	set, get := functions[0].SSA, functions[1].SSA
	for fuel := 1; ; fuel++ {
		run := Function(new(facts.Program), Subject{Property: facts.Property{Function: get}}, Options{Fuel: fuel, IsSearch: true, Setter: set})
		for _, check := range run.Checks {
			require.Equal(t, outcome.Division, check.Kind, "fuel %d", fuel)
		}
		if !run.IsOutOfFuel {
			require.Len(t, run.Checks, 1)
			return
		}
	}
}
