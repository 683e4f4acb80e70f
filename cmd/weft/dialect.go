package main

// This file holds the flags of z3 and cvc5. Those that common clients pass work in
// every dialect; the open-ended rest only in its own, so that a mistyped flag is an error.

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/theory/term"
)

var dialects = []string{"z3", "cvc5"}

// findDialect looks ahead for --dialect, which says how to read the other flags. Without
// it the program's name decides: z3, z3.exe and z3-4.8 all ask for z3.
func findDialect(program string, args []string) string {
	found := ""
	name := strings.ToLower(filepath.Base(program))
	if cut := strings.IndexAny(name, ".-_"); cut >= 0 {
		name = name[:cut]
	}
	if slices.Contains(dialects, name) {
		found = name
	}
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if flag, value, hasValue := splitFlag(arg); flag == "--dialect" || flag == "-dialect" {
			if !hasValue && i+1 < len(args) {
				value = args[i+1]
			}
			found = value
		}
	}
	return found
}

// preset has every script start with an option set.
func (c *config) preset(key, value string) {
	c.options.Presets += "(set-option :" + key + " " + value + ")"
}

// turnOnForeign handles another solver's flag without a value, and reports whether name is one.
func (c *config) turnOnForeign(name string) bool {
	switch name {
	case "in", "smt2", "i", "incremental", "interactive", "no-interactive", "m", "strings-exp", "fp-exp", "nl-cov",
		"produce-models", "produce-assignments", "produce-assertions", "produce-unsat-cores", "produce-unsat-assumptions":
		// These ask for what weft always does.
	case "nw", "q", "quiet":
		c.quiet = true
	case "st":
		c.options.FinalStatistics = true
	case "dump-models":
		c.options.PrintModels = true
	case "print-success", "global-declarations", "bv-print-consts-as-indexed-symbols":
		c.preset(name, "true")
	case "V":
		c.version = true
	default:
		return false
	}
	return true
}

// foreignSetter returns the handler of another solver's flag with a value, or nil.
func (c *config) foreignSetter(name string) func(value string) error {
	isZ3, isCvc5 := c.options.Dialect == "z3", c.options.Dialect == "cvc5"
	switch {
	case name == "T":
		return c.timeSetter("s")
	case name == "t" || name == "tlimit" || name == "tlimit-per":
		return c.timeSetter("ms")
	case slices.Contains([]string{"L", "lang", "input-language", "output-lang", "output-language"}, name):
		return func(v string) error { return oneOf(v, "smt", "smt2", "smt2.6", "smtlib", "smtlib2", "smtlib2.6") }
	case isCvc5 && (name == "rlimit" || name == "rlimit-per" || name == "seed"):
		return func(v string) error { c.preset(name, v); return nil }
	case isCvc5 && slices.Contains([]string{"force-logic", "simplification", "decision", "verbosity"}, name):
		return func(v string) error { c.ignored = append(c.ignored, "--"+name+"="+v); return nil }
	case isZ3 && name == "file":
		return func(v string) error { c.files = append(c.files, v); return nil }
	}
	return nil
}

// onlyTunes reports whether a flag changes no more than how another solver searches or logs.
func (c *config) onlyTunes(flag string) bool {
	name := strings.TrimLeft(flag, "-")
	if slices.Contains([]string{"v", "ext-rew-prep", "mbqi", "full-saturate-quant", "model-witness-value"}, name) {
		return true
	}
	switch c.options.Dialect {
	case "z3":
		return slices.Contains([]string{"log", "tr", "dbg", "rs", "w"}, name)
	case "cvc5":
		asksForMore := func(start string) bool { return strings.HasPrefix(name, start) }
		return strings.HasPrefix(flag, "--") && !slices.ContainsFunc(otherJobs, asksForMore)
	}
	return false
}

// otherJobs holds the starts of cvc5's flags that change the question, its instances or the output, and so cannot be ignored.
var otherJobs = []string{
	"dump-", "print-", "show-", "parse-only", "preprocess-only", "global-negate", "strings-alpha-card", "solve-real-as-int",
	"solve-int-as-bv", "arith-no-partial-fun", "dt-rewrite-error-sel", "no-bv-div-zero-const", "sygus", "check-proofs",
	"check-unsat-cores", "user-pat", "no-e-matching", "inst-max-",
}

// takeParameter handles z3's key=value, and reports whether arg is one. Outside
// z3's dialect the key must name one of its modules, and arg must be no file.
func (c *config) takeParameter(arg string) bool {
	key, value, ok := strings.Cut(arg, "=")
	if !ok || key == "" || strings.ContainsAny(key, `/\ `) {
		return false
	}
	key = strings.ReplaceAll(strings.ToLower(key), "-", "_")
	if c.options.Dialect != "z3" {
		module, _, isDotted := strings.Cut(key, ".")
		_, err := os.Stat(arg)
		if err == nil || !isDotted || !slices.Contains([]string{"smt", "sat", "nlsat", "tactic", "model", "pp", "opt", "pi"}, module) {
			return false
		}
	}
	switch key {
	case "timeout", "rlimit", "memory_max_size", "opt.priority":
		c.preset(key, value)
	case "smt.mbqi", "mbqi", "smt.ematching", "ematching", "pi.enabled", "smt.qi.eager_threshold", "smt.qi.lazy_threshold",
		"smt.qi.max_instances", "smt.mbqi.max_iterations", "smt.qi.cost", "smt.mbqi.id":
		c.preset(key, "|"+value+"|")
	case "smtlib2_compliant":
		c.preset(key, value)
		c.preset("print-success", value)
	case "dump_models":
		c.options.PrintModels = value == "true"
	case "model", "unsat_core":
		// weft always has both.
	default:
		c.preset(key, asToken(value)) // so that it is obeyed or refused as in a script
		c.ignored = append(c.ignored, arg)
	}
	return true
}

// asToken spells the value of a parameter as one token of SMT-LIB.
func asToken(value string) string {
	if _, err := strconv.ParseUint(value, 10, 63); err == nil {
		return value
	}
	return term.Symbol(value)
}
