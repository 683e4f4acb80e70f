package smtlib

// simplify replies with a term that means the same whatever is asserted. It skips z3's options.
func (s *session) simplify() {
	t := s.env.Term()
	s.skipAttributes()
	simplified, err := s.backend.Simplify(s.limits(), s.settings.steps, t)
	s.endLimits()
	if err != nil {
		failStopped(err)
	}
	s.reply(simplified.String())
}
