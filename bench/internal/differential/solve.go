package differential

// This file gives a script's text to weft, and reads the responses.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/weftsolver/weft/bridge/smtlib"
	proofscript "github.com/weftsolver/weft/internal/proof/script"
	"github.com/weftsolver/weft/sat"
)

// An answer is what weft said to the last check of a script.
type answer struct {
	verdict      sat.Verdict
	cause        string        // of Unknown
	explanations []explanation // of every unsat, also of the earlier checks
	Certificates
}

// unfinished counts as a hole, for an unsat that has no certificate.
const unfinished = "(a limit was reached)"

// fault marks the messages about defects of the solver.
const fault = "internal error"

// solve returns an error if weft refuses a command or reports a fault, or if a certificate is rejected.
func (t *Tester) solve(ctx context.Context, script Script, v variant) (answer, error) {
	var found answer
	options := v.options
	options.Timeout = t.Timeout
	options.Explain = "json"
	options.ExplainTo = func(_, document string) error {
		var e explanation
		err := json.Unmarshal([]byte(document), &e)
		found.explanations = append(found.explanations, e)
		return err
	}
	var certificates strings.Builder
	options.ProofTo = func(_, certificate string) error {
		certificates.WriteString(certificate)
		return nil
	}
	text := script.String()
	if v.incremental {
		text = script.withDetours()
	}
	responses, err := run(ctx, options, fmt.Sprintf("(set-option :rlimit %d)\n%s(get-info :reason-unknown)\n", t.Steps, text))
	if err != nil {
		return found, err
	}
	for _, response := range responses {
		if err := found.read(response); err != nil {
			return found, err
		}
	}
	err = found.check(text, certificates.String())
	return found, err
}

// check reads the certificates as weft-check does.
func (c *Certificates) check(source, certificates string) error {
	if certificates == "" {
		return nil
	}
	reports, err := proofscript.Check(strings.NewReader(source), strings.NewReader(certificates))
	if err != nil {
		return fmt.Errorf("a certificate is rejected: %w", err)
	}
	for _, report := range reports {
		if len(report.Holes) == 0 {
			c.Certified++
		}
		c.Holes = append(c.Holes, report.Holes...)
	}
	return nil
}

func (a *answer) read(response string) error {
	cause, isCause := strings.CutPrefix(response, "(:reason-unknown ")
	switch {
	case response == "sat":
		a.verdict = sat.Sat
	case response == "unsat":
		a.verdict = sat.Unsat
	case response == "unknown":
		a.verdict = sat.Unknown
	case isCause:
		a.cause = strings.Trim(cause, `")`)
	case strings.Contains(response, "there is no reason"):
	case strings.Contains(response, "there is no explanation") && !strings.Contains(response, fault): // it met a limit
	case strings.Contains(response, "there is no proof") && !strings.Contains(response, fault):
		a.Holes = append(a.Holes, unfinished)
	default:
		return errors.New(response)
	}
	return nil
}

// run returns the responses to a script, line by line, with those to failed commands.
// Once ctx is done there may be fewer.
func run(ctx context.Context, options smtlib.Options, text string) ([]string, error) {
	interpreter, err := smtlib.New(options)
	if err != nil {
		return nil, err
	}
	var responses, diagnostics strings.Builder
	_ = interpreter.Run(ctx, "script", strings.NewReader(text), &responses, &diagnostics) // its error is among the responses
	if strings.Contains(diagnostics.String(), fault) {
		return nil, errors.New(diagnostics.String())
	}
	return strings.FieldsFunc(responses.String(), func(r rune) bool { return r == '\n' }), nil
}
