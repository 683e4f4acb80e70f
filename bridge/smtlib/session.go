package smtlib

// This file holds the loop over commands, and turns their failures into responses.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/solver"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/internal/stats"
	"github.com/weftsolver/weft/theory/term"
)

// A session is one run of a script.
type session struct {
	*Interpreter
	ctx  context.Context
	file string
	out  output

	command syntax.Command
	c       syntax.Cursor
	replied bool            // to the current command
	limited context.Context // of the current command, once it has asked for one
	release func()

	firstError   *Error
	warnedEscape bool
	exited       bool
	checks       int           // with those in error, as certificates count them
	retired      []stats.Entry // of solvers that were replaced

	state
}

// state is what the reset command puts back.
type state struct {
	settings settings
	store    *term.Store
	env      *elab.Env
	backend  *solver.Solver

	assertions []assertion
	objectives []objective
	frames     []frame
	levels     int64
	refused    bool     // an assertion of the open scopes is missing
	last       *outcome // nil once the assertions have changed
	checked    bool     // ever

	// ambiguous says, of the recursive functions looked at so far, which have several solutions.
	ambiguous map[*term.Func]bool
}

func newSession(ctx context.Context, in *Interpreter, file string, stdout, stderr io.Writer) *session {
	s := &session{Interpreter: in, ctx: ctx, file: file, out: output{stdout: stdout, stderr: stderr}}
	s.reset()
	return s
}

func (s *session) reset() {
	s.retireBackend()
	s.state = state{store: term.NewStore(), ambiguous: map[*term.Func]bool{}}
	s.settings = s.presets
	s.settings.ignored = maps.Clone(s.presets.ignored)
	s.env = elab.New(s.store)
	s.env.Global = s.settings.globalDeclarations
	s.env.LikeZ3 = s.dialect.likeZ3
	s.env.Poll, s.env.OldEscape = s.poll, s.warnEscape
	s.backend = s.newBackend()
	s.out.resetChannels()
}

func (s *session) run(script io.Reader) error {
	reader := syntax.NewReader(flushingReader{script, &s.out})
	reader.Bars = s.dialect.bars
	for !s.exited && s.out.err == nil && s.ctx.Err() == nil {
		var err error
		s.command, err = reader.Next()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				s.printError(reader.Place(), err.Error())
			}
			break
		}
		s.execute()
	}
	if s.options.FinalStatistics {
		s.reply(s.allStatistics())
	}
	if s.options.PrintStats {
		s.printStats()
	}
	s.out.flush()
	switch {
	case s.out.err != nil:
		return s.out.err
	case s.ctx.Err() != nil:
		return context.Cause(s.ctx)
	case s.firstError != nil:
		return s.firstError
	}
	return nil
}

func (s *session) execute() {
	s.replied = false
	s.env.Begin(&s.c, s.command.Text)
	mark := s.env.Mark()
	fault := s.command.Err
	if fault == nil {
		fault = s.try()
	}
	s.endLimits()
	if fault == nil {
		if !s.replied && s.settings.printSuccess {
			s.out.write("success")
		}
		return
	}
	s.env.Abort(min(mark, s.env.Mark()), fault)
	if mayConstrain(s.command.Text) {
		s.refused = true
		s.last = nil
	}
	if place := s.command.PlaceOf(fault.Offset); fault.Unsupported {
		s.warn(place, fault.Cause)
		s.reply("unsupported")
	} else {
		s.printError(place, fault.Cause)
	}
}

func (s *session) try() (fault *syntax.Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *syntax.Error:
			fault = r
		default:
			fault = &syntax.Error{Cause: fmt.Sprintf("%v: %v", solver.ErrFault, r)}
		}
	}()
	s.c = s.command.Cursor()
	s.c.Next()
	offset := s.c.Offset
	s.dispatch(s.c.Take(syntax.Symbol, "the name of a command"), offset)
	return nil
}

// mayConstrain reports whether text that failed would have restricted the models. It
// looks everywhere, since a misplaced parenthesis hides one command inside another.
func mayConstrain(text []byte) bool {
	words := []string{"assert", "(assert-soft", "(rule", "(minimize", "(maximize"}
	return slices.ContainsFunc(words, func(word string) bool { return holdsWord(text, word) })
}

func holdsWord(text []byte, word string) bool {
	for from := 0; ; {
		i := bytes.Index(text[from:], []byte(word))
		if i < 0 {
			return false
		}
		start := from + i
		from = start + len(word)
		if (start == 0 || isBoundary(text[start-1])) && (from == len(text) || isBoundary(text[from])) {
			return true
		}
	}
}

func isBoundary(c byte) bool { return c <= ' ' || c > '~' || strings.IndexByte(`()|;"`, c) >= 0 }

func (s *session) dispatch(name []byte, offset int) {
	switch string(name) {
	case "assert":
		s.assert()
	case "push":
		s.push(s.levelCount())
	case "pop":
		s.pop(s.levelCount())
	case "check-sat", "check-sat-assuming":
		s.checks++
		s.checkSat(s.assumptions(string(name) == "check-sat-assuming"))
	case "rule":
		s.rule()
	case "query":
		s.checks++
		s.answerQuery()
	case "get-interpolant", "get-interpol":
		s.getInterpolant()
	case "get-value":
		s.getValue()
	case "set-option":
		s.setOption()
	case "get-option":
		s.getOption()
	case "set-info":
		s.setInfo()
	case "get-info":
		s.getInfo()
	case "echo":
		s.echo()
	case "eval":
		s.eval()
	case "check-sat-using":
		s.checks++
		s.checkSatUsing()
	case "minimize", "maximize":
		s.addObjective(string(name) == "maximize")
	case "assert-soft":
		s.assertSoft()
	case "block-model":
		s.blockModel()
	case "block-model-values":
		s.blockModelValues()
	case "get-language":
		s.getLanguage()
	case "count-words":
		s.countWords()
	case "sample-words":
		s.sampleWords()
	case "simplify":
		s.simplify()
	default:
		if s.env.Declaration(string(name)) {
			return
		}
		run := plainCommand(string(name), offset)
		s.c.Close()
		run(s)
	}
}

// plainCommand returns a command that takes no arguments.
func plainCommand(name string, offset int) func(*session) {
	switch name {
	case "get-model":
		return (*session).getModel
	case "labels":
		return (*session).getLabels
	case "get-objectives":
		return (*session).getObjectives
	case "get-assignment":
		return (*session).getAssignment
	case "get-assertions":
		return (*session).getAssertions
	case "get-proof":
		return (*session).getProof
	case "get-unsat-core":
		return (*session).getUnsatCore
	case "get-unsat-assumptions":
		return (*session).getUnsatAssumptions
	case "reset-assertions":
		return (*session).resetAssertions
	case "reset":
		return func(s *session) {
			if s.settings.printSuccess { // the client waits, though the option is about to go
				s.reply("success")
			}
			s.reset()
		}
	case "exit":
		return func(s *session) { s.exited = true }
	case "apply", "get-abduct", "get-qe", "declare-heap", "declare-codatatype", "declare-codatatypes":
		panic(&syntax.Error{Offset: offset, Cause: "the command " + name + " is not supported", Unsupported: true})
	}
	panic(&syntax.Error{Offset: offset, Cause: "unknown command " + syntax.Excerpt(name)})
}

// reply prints the response to the current command.
func (s *session) reply(text string) {
	s.replied = true
	s.out.write(text)
	s.out.flush()
}

func (s *session) printError(place syntax.Place, cause string) {
	err := &Error{s.file, place.Line, place.Column, cause}
	if s.firstError == nil {
		s.firstError = err
	}
	s.reply("(error " + stringLiteral(err.Error()) + ")")
}

// stringLiteral quotes a message on one line.
func stringLiteral(text string) string {
	return `"` + strings.NewReplacer(`"`, `""`, "\n", " ").Replace(text) + `"`
}

func (s *session) warn(place syntax.Place, text string) {
	s.out.diagnose(fmt.Sprintf("%s:%d:%d: %s", s.file, place.Line, place.Column, text))
}

func (s *session) warnEscape(offset int) {
	if !s.warnedEscape {
		s.warnedEscape = true
		text := s.command.Text[offset : offset+4]
		s.warn(s.command.PlaceOf(offset), fmt.Sprintf(`warning: %s is four characters in SMT-LIB 2.6; for one, write \u{%s}`, text, text[2:]))
	}
}
