package smtlib

// This file holds the commands that set and get options and information.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
	"github.com/weftsolver/weft/sat"
)

// settings are the options that a script sets.
type settings struct {
	printSuccess       bool
	timeout            time.Duration
	steps              int64
	megabytes          int64
	globalDeclarations bool
	seed               int64
	instances          quantifiers.Options
	ignored            map[string]string // the values of options without effect
}

func (s *session) setOption() {
	key := string(s.c.Take(syntax.Keyword, "the keyword of an option"))
	if s.setInstanceOption(key) {
		return
	}
	switch key {
	case ":print-success":
		s.settings.printSuccess = s.lastBool()
	case ":global-declarations", ":global-decls":
		s.settings.globalDeclarations = s.lastBool()
		s.env.Global = s.settings.globalDeclarations
	case ":timeout", ":tlimit-per":
		s.settings.timeout = milliseconds(s.lastCount())
	case ":memory_max_size":
		s.settings.megabytes = min(s.lastCount(), math.MaxInt64>>20)
	case ":rlimit", ":reproducible-resource-limit", ":rlimit-per":
		s.settings.steps = s.lastCount()
	case ":random-seed", ":seed":
		if seed := s.lastCount(); seed != s.settings.seed {
			s.settings.seed = seed
			s.replaceBackend()
		}
	case ":regular-output-channel":
		toStderr := s.lastChannel() == `"stderr"`
		s.out.flush()
		s.out.regularToStderr = toStderr
	case ":diagnostic-output-channel":
		s.out.diagnosticToStdout = s.lastChannel() == `"stdout"`
	default:
		value := s.lastValue()
		if !isHarmless(key) {
			s.reply("unsupported")
			return
		}
		if s.settings.ignored == nil {
			s.settings.ignored = map[string]string{}
		}
		s.settings.ignored[key] = value
	}
}

func milliseconds(n int64) time.Duration {
	return time.Duration(min(n, math.MaxInt64/int64(time.Millisecond))) * time.Millisecond
}

// readPresets runs set-option commands in a session of their own, and returns what they set.
func readPresets(in *Interpreter, commands string) (settings, error) {
	if commands == "" {
		return settings{}, nil
	}
	s := newSession(context.Background(), in, "presets", io.Discard, io.Discard)
	reader := syntax.NewReader(strings.NewReader(commands))
	for {
		var err error
		s.command, err = reader.Next()
		switch {
		case errors.Is(err, io.EOF):
			return s.settings, nil
		case err != nil:
			return settings{}, err
		case !bytes.HasPrefix(s.command.Text, []byte("(set-option ")):
			return settings{}, fmt.Errorf("the preset %s is no set-option", syntax.Excerpt(s.command.Text))
		}
		s.execute()
		if s.firstError != nil {
			return settings{}, fmt.Errorf("%s: %s", syntax.Excerpt(s.command.Text), s.firstError.Cause)
		}
	}
}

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
	}, strings.ToLower(key))
}

// lastBool, like the three after it, reads the last argument of a command.
func (s *session) lastBool() bool {
	on := s.c.Is("true")
	if !on && !s.c.Is("false") {
		s.c.Unexpected("true or false")
	}
	s.c.Next()
	s.c.Close()
	return on
}

func (s *session) lastCount() int64 {
	n := s.c.TakeCount()
	s.c.Close()
	return n
}

func (s *session) lastChannel() string {
	if !s.c.Is(`"stdout"`) && !s.c.Is(`"stderr"`) {
		s.c.Unexpected(`"stdout" or "stderr", since a script cannot open a file`)
	}
	return s.lastValue()
}

func (s *session) lastValue() string {
	value := "true"
	if offset := s.c.Offset; s.c.Kind != syntax.Close {
		s.c.Skip()
		value = string(s.c.Since(offset))
	}
	s.c.Close()
	return value
}

func (s *session) lastKeyword() string {
	key := string(s.c.Take(syntax.Keyword, "a keyword"))
	s.c.Close()
	return key
}

func (s *session) getOption() { s.reply(s.option(s.lastKeyword())) }

func (s *session) option(key string) string {
	channel := func(isStdout bool) string {
		if isStdout {
			return `"stdout"`
		}
		return `"stderr"`
	}
	if reply, isKnown := s.instanceOption(key); isKnown {
		return reply
	}
	if value, ok := s.settings.ignored[key]; ok {
		return s.tidy([]byte(value))
	}
	switch key {
	case ":print-success":
		return strconv.FormatBool(s.settings.printSuccess)
	case ":global-declarations", ":global-decls":
		return strconv.FormatBool(s.env.Global)
	case ":timeout", ":tlimit-per":
		return strconv.FormatInt(s.settings.timeout.Milliseconds(), 10)
	case ":rlimit", ":reproducible-resource-limit", ":rlimit-per":
		return strconv.FormatInt(s.settings.steps, 10)
	case ":random-seed", ":seed":
		return strconv.FormatInt(s.settings.seed, 10)
	case ":memory_max_size":
		return strconv.FormatInt(s.settings.megabytes, 10)
	case ":regular-output-channel":
		return channel(!s.out.regularToStderr)
	case ":diagnostic-output-channel":
		return channel(s.out.diagnosticToStdout)
	case ":produce-models", ":produce-assignments", ":produce-assertions", ":produce-unsat-cores",
		":produce-unsat-assumptions", ":interactive-mode":
		return "true"
	case ":produce-proofs":
		return "false"
	case ":verbosity":
		return "0"
	}
	switch {
	case !isHarmless(key):
		return "unsupported"
	case isNumeric(key):
		return "0"
	}
	return "false"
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

func (s *session) setInfo() {
	s.c.Take(syntax.Keyword, "a keyword")
	s.lastValue()
}

func (s *session) getInfo() {
	key := s.lastKeyword()
	var value string
	switch key {
	case ":name":
		value = `"weft"`
	case ":version":
		value = stringLiteral(s.dialect.version)
	case ":authors":
		value = `"the weft authors"`
	case ":error-behavior":
		value = "continued-execution"
	case ":assertion-stack-levels":
		value = strconv.FormatInt(s.levels, 10)
	case ":rlimit":
		value = strconv.FormatInt(s.stepsUsed(), 10)
	case ":reason-unknown":
		value = reasonUnknown(s.lastWith(sat.Unknown, "reason").Cause)
	case ":all-statistics":
		s.reply(s.allStatistics())
		return
	default:
		s.reply("unsupported")
		return
	}
	s.reply("(" + key + " " + value + ")")
}
