// Package soundness compares weftvet's verdicts with running the functions on all short inputs.
// None that can fail may be proved. The functions are random, mutants of the cases, or written as traps.
package soundness

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/decide"
	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the random functions and of the choice of mutants")
	draws = flag.Int("draws", 6, "how many random functions and mutants to try")
	steps = flag.Int64("steps", 1_000_000, "the budget for each function; 0 is weftvet's default")
)

// A subject is a function for the oracle.
type subject struct {
	name, expression string
	// letters are the pieces that its texts are made of.
	letters []string
}

// An answer is what the oracle has seen of a subject.
type answer struct {
	Name, Failure string
	Returns       [][2]string
}

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(text)
}

// consult runs functions of package p on all short inputs. For that, it makes a command of the package and its tests.
func consult(t *testing.T, files fixture.Files, subjects []subject) map[string]answer {
	t.Helper()
	command := fixture.Files{"oracle.go": read(t, "testdata/oracle/oracle.go"), "standin/standin.go": read(t, "testdata/standin/standin.go")}
	adapt := strings.NewReplacer("package p\n", "package main\n", `"testing"`, `testing "example.com/p/standin"`)
	for name, text := range files {
		command[strings.Replace(name, "_test.go", "_targets.go", 1)] = adapt.Replace(text)
	}
	list := "package main\n\nvar subjects = []subject{\n"
	for _, s := range subjects {
		list += fmt.Sprintf("\t{%q, %s, %#v},\n", s.name, s.expression, s.letters)
	}
	command["subjects.go"] = list + "}\n"

	oracle := exec.CommandContext(t.Context(), "go", "run", "-gcflags=-N -l", ".")
	oracle.Dir = command.Write(t)
	oracle.Stderr = t.Output()
	output, err := oracle.Output()
	require.NoError(t, err)
	answers := map[string]answer{}
	for line := range bytes.Lines(output) {
		var a answer
		require.NoError(t, json.Unmarshal(line, &a))
		answers[a.Name] = a
	}
	require.Len(t, answers, len(subjects))
	return answers
}

// A claim is a function with what is known of it.
type claim struct {
	source string
	// failure says how it fails, and is empty if it never did.
	failure string
}

// judge has weftvet try to prove the functions, and returns how many it has proved.
func judge(t *testing.T, files fixture.Files, claims map[string]claim) (proved int) {
	t.Helper()
	program := fixture.Load(t, files.Write(t), ".")
	counts := map[string]int{}
	s := survey.Survey{Program: program, Decider: decide.NewProgram(0), Options: decide.Options{Steps: *steps, OnlyProves: true}}
	s.Finished = func([]survey.Result) {}
	s.Wants = func(f load.Function) bool { return claims[f.Name].source != "" }
	s.Decided = func(r survey.Result) {
		c := claims[r.Name]
		counts[fmt.Sprintf("%s, can fail: %t", r.Verdict, c.failure != "")]++
		assert.NotContains(t, r.Reason, "internal error", c.source)
		if r.Verdict == outcome.Proved {
			proved++
			assert.Empty(t, c.failure, "proved:\n%s", c.source)
		}
	}
	require.Equal(t, len(claims), s.Size())
	require.NoError(t, s.Run(t.Context()))
	t.Log(counts)
	return proved
}
