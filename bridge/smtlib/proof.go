package smtlib

// This file hands out certificates.

import (
	"strings"

	"github.com/weftsolver/weft/internal/proof/format"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
)

// certificate returns the text of one for the last check, which it solves again if that made none.
func (s *session) certificate() string {
	last := s.lastWith(sat.Unsat, "proof")
	assumed := formulasOf(last.assumptions)
	if last.Certificate == nil && last.Cause == nil {
		again := s.backend.Prove(s.limits(), s.settings.steps, assumed...)
		last.Certificate = again.Certificate
		last.Cause = again.Cause
	}
	if last.Certificate == nil {
		syntax.Fail(0, "there is no proof: %v", last.Cause)
	}
	header := format.Header{Check: last.number, Dialect: s.options.Dialect}
	return format.Write(header, append(formulasOf(s.assertions), assumed...), last.Certificate)
}

func (s *session) getProof() { s.reply(strings.TrimSuffix(s.certificate(), "\n")) }

func (s *session) writeProof() {
	if err := s.options.ProofTo(s.file, s.certificate()); err != nil {
		syntax.Fail(0, "the proof was not written: %v", err)
	}
}
