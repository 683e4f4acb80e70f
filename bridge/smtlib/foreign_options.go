package smtlib

// This file sorts the options of other solvers. One that only tunes the search is accepted, since clients stop
// on any other reply. One that changes what an answer means is obeyed or refused; see also instances.go.

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
)

// obeyedAs gives, by their z3 spelling, the options that stand for one of weft's own.
var obeyedAs = map[string]string{
	":timeout": ":timeout", ":smt.timeout": ":timeout", ":solver.timeout": ":timeout", ":opt.timeout": ":timeout",
	":rlimit": ":rlimit", ":smt.rlimit": ":rlimit", ":opt.rlimit": ":rlimit", ":memory_max_size": ":memory_max_size",
	":print_success": ":print-success", ":global_decls": ":global-decls", ":global_declarations": ":global-declarations",
	":random_seed": ":random-seed", ":opt.priority": ":opt.priority", ":model.v2": ":model.v2",
	":smtlib2_compliant": ":smtlib2_compliant", ":parse_transducers": ":parse-transducers",
}

// optionKey reads the keyword of an option, and returns the spelling under which weft knows it.
func (s *session) optionKey() string {
	key := string(s.c.Take(syntax.Keyword, "the keyword of an option"))
	if own, ok := obeyedAs[syntax.FoldKeyword(key)]; ok {
		return own
	}
	if s.dialect.likeZ3 {
		return strings.ToLower(key)
	}
	return key
}

// allowedValues lists, by their z3 spelling, the options whose other values change the
// meaning of a formula, take patterns away, or promise a check that weft does not make.
var allowedValues = map[string][]string{
	":encoding":                    {"unicode"},
	":strings_alpha_card":          {"196608"},
	":smt.string_solver":           {"seq", "auto", "z3str3"},
	":smt.array.extensional":       {"true"},
	":smt.arith.ignore_int":        {"false"},
	":smt.arith.solver":            {"1", "2", "3", "4", "5", "6"},
	":smt.bv.enable_int2bv":        {"true"},
	":rewriter.hi_div0":            {"true"},
	":bv_div_zero_const":           {"true"},
	":opt.priority":                {"lex", "box", "pareto"},
	":parser.ignore_user_patterns": {"false"},
	":check_proofs":                {"false"},
	":check_unsat_cores":           {"false"},
}

// setForeignOption reads the value of an option that no other function takes.
func (s *session) setForeignOption(key string) {
	offset := s.c.Offset
	value := s.lastValue()
	if !isHarmless(key) {
		s.reply("unsupported")
		return
	}
	unquoted := strings.Trim(value, `|"`)
	if allowed, isRestricted := allowedValues[syntax.FoldKeyword(key)]; isRestricted {
		if !slices.Contains(allowed, unquoted) {
			syntax.Fail(offset, "%s can only be %s", key, strings.Join(allowed, " or "))
		}
		value = unquoted
	}
	if s.settings.ignored == nil {
		s.settings.ignored = map[string]string{}
	}
	s.settings.ignored[key] = value
}

// isOn is for the switches that are kept as text.
func (s *session) isOn(key string) bool { return strings.Trim(s.settings.ignored[key], `|"`) == "true" }

// isHarmless reports whether an option tunes another solver, or asks for what is always on.
func isHarmless(key string) bool {
	if module, _, ok := strings.Cut(key[1:], "."); ok {
		return slices.Contains([]string{
			"smt", "sat", "pp", "model", "model_evaluator", "nlsat", "nnf", "sls", "fp", "fixedpoint", "opt", "pi",
			"rewriter", "solver", "combined_solver", "tactic", "parallel", "parser", "algebraic",
		}, strings.ToLower(module))
	}
	for _, family := range []string{":produce-", ":strings-", ":seq-", ":re-", ":nl-", ":check-", ":model-", ":model_", ":bv-"} {
		if strings.HasPrefix(key, family) {
			return true
		}
	}
	return slices.Contains([]string{
		":interactive-mode", ":verbosity", ":incremental", ":parse-transducers", ":fp-exp", ":finite-model-find",
		":simplification", ":minimal-unsat-cores", ":auto_config", ":auto-config", ":type_check", ":type-check",
		":well_sorted_check", ":smtlib2_compliant", ":model", ":proof", ":unsat_core", ":encoding",
		":sat-random-seed", ":condense-function-values", ":strict-parsing", ":type-checking", ":print-warning",
		":verbose", ":warning",
	}, strings.ToLower(key))
}

// isNumeric tells by its name whether another solver's option is a number. Clients
// read a value only to set it again later, so it must be of the right type and no more.
func isNumeric(key string) bool {
	words := strings.FieldsFunc(key, func(r rune) bool { return strings.ContainsRune(":._-", r) })
	return slices.ContainsFunc(words[1:], func(word string) bool {
		return slices.Contains([]string{
			"solver", "seed", "threshold", "limit", "max", "min", "timeout", "relevancy", "split", "selection",
			"strategy", "factor", "depth", "size", "threads", "rounds", "len",
		}, word)
	})
}
