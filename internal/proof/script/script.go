package script

// This file follows a script from one check to the next. Like the solver, it passes over a command that is in error.

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

type script struct {
	reader *syntax.Reader
	likeZ3 bool
	cursor syntax.Cursor
	line   int // of the last command
	size   int // in bytes, so far
	checks int
	exited bool

	store      *term.Store
	env        *elab.Env
	assertions []*term.Term
	inputs     []*term.Term // of the last check, unless it was in error
	frames     []frame
	levels     int64
}

// A frame is what to go back to, for each of the levels of one push command.
type frame struct {
	levels            int64
	assertions, names int
}

func newScript(source io.Reader, dialect string) *script {
	s := &script{reader: syntax.NewReader(source), likeZ3: dialect == "z3"}
	s.reader.Bars = map[string]syntax.Bars{"z3": syntax.EscapedBars, "cvc5": syntax.StrictBars}[dialect]
	s.reset()
	return s
}

func (s *script) reset() {
	s.store = term.NewStore()
	s.env = elab.New(s.store)
	s.env.LikeZ3 = s.likeZ3
	s.assertions = nil
	s.frames = nil
	s.levels = 0
}

// advance reads up to the check with the given number, and returns its assertions followed by its assumptions.
func (s *script) advance(check int) ([]*term.Term, error) {
	if check <= s.checks {
		return nil, fmt.Errorf("check %d is out of order", check)
	}
	for s.checks < check {
		command, err := s.reader.Next()
		switch {
		case errors.Is(err, io.EOF) || s.exited:
			return nil, fmt.Errorf("the script has no check %d", check)
		case err != nil:
			return nil, fmt.Errorf("the script cannot be read: %w", err)
		}
		s.line = command.Start.Line
		s.size += len(command.Text)
		s.inputs = nil
		s.run(command)
	}
	if s.inputs == nil {
		return nil, fmt.Errorf("check %d of the script, on line %d, is in error", check, s.line)
	}
	return s.inputs, nil
}

func (s *script) run(command syntax.Command) {
	s.env.Begin(&s.cursor, command.Text)
	mark := s.env.Mark()
	fault := command.Err
	if fault == nil {
		fault = syntax.Catch(func() {
			s.cursor = command.Cursor()
			s.cursor.Next()
			s.dispatch(string(s.cursor.Take(syntax.Symbol, "the name of a command")))
		})
	}
	if fault != nil {
		s.env.Abort(min(mark, s.env.Mark()), fault)
	}
}

// dispatch ignores the commands that leave the assertions as they are.
func (s *script) dispatch(name string) {
	c := &s.cursor
	switch name {
	case "assert":
		formula := s.env.Formula()
		c.Close()
		s.assertions = append(s.assertions, formula)
	case "check-sat", "check-sat-assuming":
		s.checks++
		s.inputs = s.withAssumptions(name == "check-sat-assuming")
	case "rule":
		s.assertions = append(s.assertions, s.env.Rule())
	case "query":
		s.checks++
		denial, _ := s.env.Query()
		s.inputs = append(slices.Clone(s.assertions), denial)
	case "check-sat-using":
		s.checks++
		s.inputs = append([]*term.Term{}, s.assertions...)
	case "push":
		s.push(s.count())
	case "pop":
		s.pop(s.count())
	case "reset-assertions":
		c.Close()
		s.frames = nil
		s.levels = 0
		s.goBack(frame{})
	case "reset":
		c.Close()
		s.reset()
	case "exit":
		c.Close()
		s.exited = true
	case "set-option":
		s.setOption()
	default:
		s.env.Declaration(name)
	}
}

func (s *script) withAssumptions(inList bool) []*term.Term {
	c := &s.cursor
	inputs := append([]*term.Term{}, s.assertions...)
	if inList {
		c.Take(syntax.Open, "a list of assumptions")
	}
	for c.Kind != syntax.Close {
		inputs = append(inputs, s.env.Formula())
	}
	if inList {
		c.Next()
	}
	c.Close()
	return inputs
}

func (s *script) setOption() {
	c := &s.cursor
	key := syntax.FoldKeyword(string(c.Take(syntax.Keyword, "the keyword of an option")))
	isSwitch := c.Is("true") || c.Is("false")
	if isSwitch && slices.Contains([]string{":global_declarations", ":global_decls"}, key) {
		isOn := c.Is("true")
		c.Next()
		c.Close()
		s.env.Global = isOn
	}
}

func (s *script) count() int64 {
	n := int64(1)
	if s.cursor.Kind != syntax.Close {
		n = s.cursor.TakeCount()
	}
	s.cursor.Close()
	return n
}

func (s *script) push(n int64) {
	if 0 < n && n <= math.MaxInt64-s.levels {
		s.frames = append(s.frames, frame{n, len(s.assertions), s.env.Mark()})
		s.levels += n
	}
}

func (s *script) pop(n int64) {
	if n > s.levels {
		return
	}
	for n > 0 {
		top := s.frames[len(s.frames)-1]
		s.frames = s.frames[:len(s.frames)-1]
		s.levels -= top.levels
		n -= top.levels
		s.goBack(top)
	}
	s.push(-n)
}

func (s *script) goBack(to frame) {
	s.assertions = s.assertions[:to.assertions]
	s.env.Pop(to.names)
}
