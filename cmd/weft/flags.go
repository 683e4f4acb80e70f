package main

// Package flag cannot read -T:5, nor flags that follow a file, and clients pass both.

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/sat/gophersat"
)

const usage = `Usage: weft [flags] [FILE...]

Runs SMT-LIB 2.6 scripts over strings, sequences and linear arithmetic.
With no file, or -, reads standard input and answers each command at once.

  --timeout=5s       time for each check-sat (default: no limit)
  --memory=2GiB      memory during each check-sat (default: 4GiB; 0 for no limit)
  --model            print the model after each sat
  --sat=CORE         cdcl (default) or gophersat
  --strategy=NAME    auto (default), or the only complete procedure for word
                     equations: stabilize, nielsen, symbolic or chainfree
  --without=LIST     switch procedures off, to measure them
` + explainUsage + `  --stats            print counters and times on standard error
  --jobs=N           run N files at once
  --version, --help

The flags that SBV, what4, Silicon and rsmt2 pass to z3 and cvc5 work too.
Exit status: 0 without an error, 1 after any error, 2 for bad flags.
`

// A config is what the command line asks for.
type config struct {
	options smtlib.Options
	files   []string
	jobs    int
	message string // to print in place of running anything

	explanations explanationFile
}

func parseFlags(args []string) (*config, error) {
	c := &config{options: smtlib.Options{Memory: 4 << 30}, jobs: 1}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			c.files = append(c.files, args[i+1:]...)
			break
		}
		if arg == "-" || !strings.HasPrefix(arg, "-") {
			c.files = append(c.files, arg)
			continue
		}
		flag, value, hasValue := arg, "", false
		if cut := strings.IndexAny(arg, "=:"); cut >= 0 {
			flag, value, hasValue = arg[:cut], arg[cut+1:], true
		}
		name := strings.TrimPrefix(flag[1:], "-")
		set := c.setter(name)
		switch {
		case set == nil && !c.turnOn(name):
			return nil, fmt.Errorf("unknown flag %s", flag)
		case set == nil && hasValue:
			return nil, fmt.Errorf("%s takes no value", flag)
		case set == nil:
			continue
		case !hasValue && i+1 < len(args):
			i++
			value = args[i]
		}
		if value == "" {
			return nil, fmt.Errorf("%s needs a value", flag)
		}
		if err := set(value); err != nil {
			return nil, fmt.Errorf("bad value %q for %s: %w", value, flag, err)
		}
	}
	if len(c.files) == 0 {
		c.files = []string{"-"}
	}
	if i := slices.Index(c.files, "-"); i >= 0 && slices.Contains(c.files[i+1:], "-") {
		return nil, errors.New("standard input can be read only once")
	}
	return c, nil
}

// turnOn handles a flag without a value, and reports whether name is one.
func (c *config) turnOn(name string) bool {
	switch name {
	case "model":
		c.options.PrintModels = true
	case "stats":
		c.options.PrintStats = true
	case "version":
		c.message = "weft " + smtlib.Version + "\n"
	case "help", "h":
		c.message = usage
	case "in", "smt2", "nw", "q", "incremental", "interactive", "no-interactive", "produce-models", "strings-exp", "fp-exp", "nl-cov":
		// These ask z3 or cvc5 for what weft always does.
	default:
		return c.turnOnExplain(name)
	}
	return true
}

// setter returns the handler of a flag with a value, or nil.
func (c *config) setter(name string) func(value string) error {
	o := &c.options
	switch name {
	case "timeout", "T":
		return func(v string) (err error) { o.Timeout, err = parseTime(v, "s"); return err }
	case "t", "tlimit-per":
		return func(v string) (err error) { o.Timeout, err = parseTime(v, "ms"); return err }
	case "memory":
		return func(v string) (err error) { o.Memory, err = parseSize(v); return err }
	case "strategy":
		return func(v string) error { o.Strategy = v; return nil }
	case "without":
		return func(v string) error { o.Without = v; return nil }
	case "sat":
		return func(v string) error {
			if o.NewCore = nil; v == "gophersat" {
				o.NewCore = gophersat.New
			}
			return oneOf(v, "cdcl", "gophersat")
		}
	case "lang":
		return func(v string) error { return oneOf(v, "smt", "smt2", "smt2.6") }
	case "jobs":
		return func(v string) (err error) {
			if c.jobs, err = strconv.Atoi(v); err != nil || c.jobs < 1 {
				return errors.New("want a positive number")
			}
			return nil
		}
	}
	return c.explainSetter(name)
}

func oneOf(value string, choices ...string) error {
	if !slices.Contains(choices, value) {
		return errors.New("want one of " + strings.Join(choices, ", "))
	}
	return nil
}

// parseTime reads a duration. A bare number is in the given unit.
func parseTime(text, unit string) (time.Duration, error) {
	if strings.Trim(text, "0123456789.") == "" {
		text += unit
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return 0, errors.New("want a time such as 5s or 200ms")
	}
	return d, nil
}

// parseSize insists on a unit, since other solvers read a bare number as megabytes.
func parseSize(text string) (int64, error) {
	unit := strings.TrimLeft(text, "0123456789.")
	n, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	scale := map[string]float64{
		"B": 1, "KB": 1e3, "MB": 1e6, "GB": 1e9, "TB": 1e12,
		"KIB": 1 << 10, "MIB": 1 << 20, "GIB": 1 << 30, "TIB": 1 << 40, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40,
	}[strings.ToUpper(unit)]
	if err != nil || scale == 0 && text != "0" || n*scale >= math.MaxInt64 {
		return 0, errors.New("want a size such as 512MiB or 2GiB")
	}
	return int64(math.Ceil(n * scale)), nil
}
