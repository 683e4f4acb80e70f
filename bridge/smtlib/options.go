package smtlib

// This file holds the commands that set and get options and information.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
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
	ignored            map[string]string // the values of other solvers' options, most of them without effect
}

func (s *session) setOption() {
	key := s.optionKey()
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
		s.setForeignOption(key)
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

func (s *session) getOption() {
	key := s.optionKey()
	s.c.Close()
	s.reply(s.option(key))
}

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
		value = s.reasonUnknown()
	case ":all-statistics":
		s.reply(s.allStatistics())
		return
	default:
		s.reply("unsupported")
		return
	}
	s.reply("(" + key + " " + value + ")")
}
