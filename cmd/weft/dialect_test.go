package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func TestClientsFlagsWorkInEveryDialect(t *testing.T) {
	for client, line := range map[string]string{
		"easy-smt for z3":   "-smt2 -in -v:0",
		"easy-smt for cvc5": "--quiet --lang=smt2 --incremental",
		"Why3":              "-smt2 -T:5 sat.random_seed=42 nlsat.randomize=false smt.random_seed=42 -st -",
		"Cedar":             "--lang smt --tlimit=60000",
		"Rosette":           "-L smt2 -q -m -i --bv-print-consts-as-indexed-symbols",
		"Kind2":             "--lang=smt2 --incremental --ext-rew-prep=use --mbqi --full-saturate-quant",
		"SBV for cvc5":      "--lang smt --incremental --no-interactive --model-witness-value",
		"what4":             "tactic.default_tactic=smt -smt2 -in",
	} {
		for _, dialect := range []string{"", "--dialect=z3", "--dialect cvc5"} {
			got := weft(t, map[string]string{"-": "(check-sat)"}, strings.Fields(line+" "+dialect)...)
			assert.True(t, strings.HasPrefix(got.stdout, "sat\n"), "%s %s: %v", client, dialect, got)
			assert.Zero(t, got.status, "%s %s", client, dialect)
		}
	}
}

func TestTheProgramsNameChoosesTheDialect(t *testing.T) {
	for program, want := range map[string]string{
		"/usr/bin/z3": "z3", "Z3.exe": "z3", "z3-4.8": "z3", "cvc5": "cvc5", "weft": "", "/z3/weft": "", "z3x": "",
	} {
		assert.Equal(t, want, findDialect(program, nil), program)
	}
	assert.Equal(t, "cvc5", findDialect("z3", []string{"--dialect", "cvc5"}))
}

func TestFlagsOfADialect(t *testing.T) {
	const warning = "weft: warning: ignoring "
	const usage = "\nRun weft --help for the flags.\n"
	files := map[string]string{"-": "(get-option :timeout)", "smt.a=b": "(check-sat)"}
	for line, want := range map[string]result{
		"--dialect=z3 -version":              {"Z3 version 4.8.12 - weft " + smtlib.Version + "\n", "", 0},
		"--dialect=cvc5 --version":           {"This is cvc5 version 1.0.3 [weft " + smtlib.Version + "]\n", "", 0},
		"--dialect=z3 timeout=50 proof=true": {"50\n", "", 0},
		"--dialect=z3 SOLVER.TIMEOUT=70":     {"70\n", "", 0},
		"smt.case_split=3":                   {"0\n", warning + "smt.case_split=3\n", 0},
		"--dialect=z3 encoding=ascii":        {"", "weft: (set-option :encoding ascii): :encoding can only be unicode" + usage, 2},
		"--dialect=cvc5 --user-pat=strict":   {"", "weft: unknown flag --user-pat" + usage, 2},
		"--dialect=z3 -nw smt.mbqi=false":    {"0\n", "", 0},
		"--dialect=cvc5 --no-cbqi":           {"0\n", warning + "--no-cbqi\n", 0},
		"--dialect=cvc5 --parse-only":        {"", "weft: unknown flag --parse-only" + usage, 2},
		"--no-cbqi":                          {"", "weft: unknown flag --no-cbqi" + usage, 2},
		"--dialect=yices":                    {"", "weft: bad value \"yices\" for --dialect: want one of z3, cvc5" + usage, 2},
		"smt.a=b":                            {"sat\n", "", 0},
	} {
		assert.Equal(t, want, weft(t, files, strings.Fields(line)...), line)
	}
	c, err := parseFlags("z3", []string{"-memory:64"})
	require.NoError(t, err)
	require.Equal(t, int64(64<<20), c.options.Memory)
}
