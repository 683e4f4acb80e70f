package smtlib

// This file holds what differs when weft answers as another solver would.

import (
	"fmt"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
)

// A dialect lists where a solver's clients rely on its departures from the standard.
type dialect struct {
	version         string      // one that the solver's clients accept
	banner          string      // its version line, with weft's name where clients do not look
	bars            syntax.Bars // what a backslash means in a quoted symbol
	echoesBare      bool        // echo prints no quotes, unless :smtlib2_compliant is on
	coreAssumptions bool        // an unsat core lists assumptions too
	countsRlimit    bool        // the statistics give the steps as :rlimit-count
	likeZ3          bool        // in terms and declarations, the case of options, :model.v2 and :reason-unknown
}

// what4 takes z3 from 4.8.7 to below 4.9, and Kind2 takes cvc5 from 1.0.0.
const (
	z3Version   = "4.8.12"
	cvc5Version = "1.0.3"
)

func dialectNamed(name string) (dialect, error) {
	switch name {
	case "":
		return dialect{version: Version, banner: "weft " + Version}, nil
	case "z3":
		return dialect{
			version: z3Version, banner: "Z3 version " + z3Version + " - weft " + Version,
			bars: syntax.EscapedBars, echoesBare: true, coreAssumptions: true, countsRlimit: true, likeZ3: true,
		}, nil
	case "cvc5":
		return dialect{
			version: cvc5Version, banner: "This is cvc5 version " + cvc5Version + " [weft " + Version + "]",
			bars: syntax.StrictBars,
		}, nil
	}
	return dialect{}, fmt.Errorf("unknown dialect %q: want z3 or cvc5", name)
}

// VersionLine returns what the command prints for its version, in the interpreter's dialect.
func (in *Interpreter) VersionLine() string { return in.dialect.banner }

func (s *session) echo() {
	text := string(s.c.Take(syntax.String, "a string literal"))
	s.c.Close()
	if s.dialect.echoesBare && !s.isOn(":smtlib2_compliant") {
		text = strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)
	}
	s.reply(text)
}

// tidy returns well-formed text of the script without its comments and with single spaces.
func (s *session) tidy(text []byte) string { return syntax.Tidy(text, s.dialect.bars) }
