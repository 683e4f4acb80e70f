// Package script checks a file of certificates against the SMT-LIB script that they are for. It reads the script itself.
package script

import (
	"errors"
	"io"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/format"
	"github.com/weftsolver/weft/internal/proof/kernel"
)

// A Report is on a certificate without a bad step. Its check is refuted if it has no holes.
type Report struct {
	Check, Line int // of the script, from 1
	Steps       int
	Holes       []string // the rules that it takes on trust
}

// The work that a certificate may cause grows with its size and the script's, so a short one cannot keep the checker busy.
const (
	leastSteps   = 20_000_000 // about a second
	stepsPerByte = 200        // no certificate of weft's needs more
)

// Check returns a report for each certificate up to the first fault, which is a [*format.Error].
func Check(source, certificates io.Reader) (reports []Report, err error) {
	reader := format.NewReader(certificates)
	var s *script
	for {
		header, err := reader.Next()
		switch {
		case errors.Is(err, io.EOF) && reports == nil:
			return nil, reader.Errorf("the file holds no certificate")
		case errors.Is(err, io.EOF):
			return reports, nil
		case err != nil:
			return reports, err
		case s == nil:
			s = newScript(source, header.Dialect)
		}
		report, err := s.check(header.Check, reader)
		if err != nil {
			return reports, err
		}
		reports = append(reports, report)
	}
}

func (s *script) check(number int, reader *format.Reader) (Report, error) {
	assertions, err := s.advance(number)
	if err != nil {
		return Report{}, reader.Errorf("%v", err)
	}
	left := leastSteps + stepsPerByte*int64(s.size+reader.Size())
	checker := proof.NewChecker(s.store, assertions, func(steps int) {
		left -= int64(steps)
		kernel.Require(left >= 0, "the work is out of all proportion to the certificate's size")
	})
	certificate, err := reader.Steps(checker.Context, assertions)
	if err != nil {
		return Report{}, err
	}
	holes, err := checker.Check(certificate)
	var bad *proof.BadStep
	switch {
	case errors.As(err, &bad):
		return Report{}, &format.Error{Place: reader.PlaceOf(bad.Index), Cause: bad.Error()}
	case err != nil:
		return Report{}, reader.Errorf("%v", err)
	}
	return Report{Check: number, Line: s.line, Steps: len(certificate), Holes: holes}, nil
}
