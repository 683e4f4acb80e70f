package smtlib

import "github.com/weftsolver/weft/internal/reader/syntax"

// simplify replies with a term that means the same whatever is asserted. It skips z3's options.
func (s *session) simplify() {
	t := s.env.Term()
	for s.c.Kind == syntax.Keyword {
		s.c.Next()
		s.c.Skip()
	}
	s.c.Close()
	simplified, err := s.backend.Simplify(s.limits(), s.settings.steps, t)
	s.endLimits()
	if err != nil {
		failStopped(err)
	}
	s.reply(simplified.String())
}
