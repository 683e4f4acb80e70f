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

Runs SMT-LIB 2.6 scripts over strings, sequences and the theories beside them.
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
  --dialect=NAME     z3 or cvc5: take that solver's flags, and reply as it does;
                     calling weft under that name does the same
  --version, --help

The flags that common clients pass to z3 and cvc5 work in every dialect.
Exit status: 0 without an error, 1 after any error, 2 for bad flags.
`

// A config is what the command line asks for.
type config struct {
	options       smtlib.Options
	files         []string
	jobs          int
	help, version bool // to print in place of running anything
	quiet         bool
	ignored       []string // the arguments that only tune another solver

	explanations, proofs outputFile
}

// parseFlags reads the arguments of a program that was called under the given path.
func parseFlags(program string, args []string) (*config, error) {
	c := &config{options: smtlib.Options{Memory: defaultMemory, Dialect: findDialect(program, args)}, jobs: 1}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			c.files = append(c.files, args...)
			args = nil
		case arg != "-" && strings.HasPrefix(arg, "-"):
			var err error
			args, err = c.takeFlag(arg, args)
			if err != nil {
				return nil, err
			}
		case !c.takeParameter(arg):
			c.files = append(c.files, arg)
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

const defaultMemory = 4 << 30

// takeFlag handles one flag, and returns the arguments after it and its value.
func (c *config) takeFlag(arg string, rest []string) ([]string, error) {
	flag, value, hasValue := splitFlag(arg)
	name := strings.TrimPrefix(flag[1:], "-")
	set := c.setter(name)
	if set == nil {
		switch isKnown := c.turnOn(name); {
		case isKnown && hasValue:
			return nil, fmt.Errorf("%s takes no value", flag)
		case isKnown:
			return rest, nil
		case c.onlyTunes(flag):
			c.ignored = append(c.ignored, arg)
			return rest, nil
		}
		return nil, fmt.Errorf("unknown flag %s", flag)
	}
	if !hasValue && len(rest) > 0 {
		value = rest[0]
		rest = rest[1:]
	}
	if value == "" {
		return nil, fmt.Errorf("%s needs a value", flag)
	}
	if err := set(value); err != nil {
		return nil, fmt.Errorf("bad value %q for %s: %w", value, flag, err)
	}
	return rest, nil
}

func splitFlag(arg string) (flag, value string, hasValue bool) {
	if cut := strings.IndexAny(arg, "=:"); cut >= 0 {
		return arg[:cut], arg[cut+1:], true
	}
	return arg, "", false
}

// turnOn handles a flag without a value, and reports whether name is one.
func (c *config) turnOn(name string) bool {
	switch name {
	case "model":
		c.options.PrintModels = true
	case "stats":
		c.options.PrintStats = true
	case "version":
		c.version = true
	case "help", "h":
		c.help = true
	default:
		return c.turnOnExplain(name) || c.turnOnForeign(name)
	}
	return true
}

// setter returns the handler of a flag with a value, or nil.
func (c *config) setter(name string) func(value string) error {
	o := &c.options
	switch name {
	case "timeout":
		return c.timeSetter("s")
	case "memory":
		return c.setMemory
	case "dialect":
		return func(v string) error { return oneOf(v, dialects...) }
	case "strategy":
		return func(v string) error { o.Strategy = v; return nil }
	case "without":
		return func(v string) error { o.Without = v; return nil }
	case "sat":
		return func(v string) error {
			o.NewCore = nil
			if v == "gophersat" {
				o.NewCore = gophersat.New
			}
			return oneOf(v, "cdcl", "gophersat")
		}
	case "jobs":
		return func(v string) (err error) {
			c.jobs, err = strconv.Atoi(v)
			if err != nil || c.jobs < 1 {
				return errors.New("want a positive number")
			}
			return nil
		}
	}
	if set := c.explainSetter(name); set != nil {
		return set
	}
	return c.foreignSetter(name)
}

// timeSetter returns a handler that reads a bare number in the given unit.
func (c *config) timeSetter(unit string) func(value string) error {
	return func(v string) (err error) {
		c.options.Timeout, err = parseTime(v, unit)
		return err
	}
}

func (c *config) setMemory(value string) (err error) {
	if c.options.Dialect == "z3" && strings.Trim(value, "0123456789") == "" {
		value += "MiB"
	}
	c.options.Memory, err = parseSize(value)
	return err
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
