package smtlib

// This file holds the commands that read the model.

import (
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/limit"
	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/theory/term"
)

// A valuePrinter spells the values of one response, within the limits.
type valuePrinter struct {
	model *term.Model
	meter budget.Meter
	size  int   // of the values so far
	bytes int64 // of their text
}

// withModel replies with the text that print makes.
func (s *session) withModel(print func(*valuePrinter) string) {
	p := &valuePrinter{model: s.model()}
	p.model.Tick = p.meter.Tick
	defer func() { p.model.Tick = nil }()
	var text string
	if err := p.meter.Run(s.limits(), s.settings.steps, func() { text = print(p) }); err != nil {
		failStopped(err)
	}
	if s.isOn(":bv-print-consts-as-indexed-symbols") {
		text = syntax.IndexBitVectors(text, s.dialect.bars)
	}
	s.endLimits()
	s.reply(text)
}

// model returns the model of the last check, or after unknown its candidate.
func (s *session) model() *term.Model {
	if candidate := s.candidate(); candidate != nil {
		return candidate
	}
	return s.lastWith(sat.Sat, "model").Model
}

// candidate completes the result of the last check, and returns its candidate or nil.
func (s *session) candidate() *term.Model {
	if s.last == nil {
		return nil
	}
	s.backend.Complete(&s.last.Result)
	return s.last.Candidate
}

func (p *valuePrinter) eval(t *term.Term) string { return p.spell(p.valueOf(t)) }

func (p *valuePrinter) valueOf(t *term.Term) term.Value {
	v, err := p.model.Eval(t)
	if err != nil {
		p.meter.Stop(err)
	}
	return v
}

func (p *valuePrinter) spell(v term.Value) string {
	size := v.Size()
	p.size += size
	if p.size > term.MaxWordLen {
		p.meter.Stop(term.ErrTooLarge)
	}
	p.bytes += leastBytes(v)
	limit.Announce(p.meter.Context(), copiesOfResponse*p.bytes)
	p.meter.Poll()
	return v.Spell(p.meter.Tick)
}

// What a response costs, roughly.
const (
	copiesOfResponse = 3 // that are alive while it is put together
	bytesOfEscape    = int64(len(`\u{ff}`))
	bytesOfElement   = int64(len(" (seq.unit )"))
)

// leastBytes estimates the length of a value's text from below.
func leastBytes(v term.Value) int64 {
	bytes := int64(v.Size()) + int64(len(v.Elems()))*bytesOfElement
	for _, r := range v.Runes() {
		if r > '~' {
			bytes += bytesOfEscape - 1
		}
	}
	return bytes
}

// block returns a list with one item a line.
func block(items []string) string {
	if len(items) == 0 {
		return "(\n)"
	}
	return "(\n  " + strings.Join(items, "\n  ") + "\n)"
}

// list returns a list on one line.
func list(items []string) string { return "(" + strings.Join(items, " ") + ")" }

func (s *session) getModel() {
	s.withModel(func(p *valuePrinter) string {
		if s.dialect.likeZ3 && s.isOn(":model.v2") {
			return p.modelV2(s.env.Bindings(0))
		}
		var definitions []string
		for _, b := range s.env.Bindings(0) {
			switch {
			case b.Role != elab.Declared:
			case b.Func != nil:
				definitions = append(definitions, definition(b.Func.Name, parameters(b.Func), b.Func.Range, p.graph(b.Func)))
			default:
				definitions = append(definitions, definition(b.Name, nil, b.Term.Sort(), p.eval(b.Term)))
			}
		}
		return block(definitions)
	})
}

func definition(name string, params []string, sort term.Sort, body string) string {
	return "(define-fun " + term.Symbol(name) + " " + list(params) + " " + sort.String() + " " + body + ")"
}

func param(i int) string { return "x!" + strconv.Itoa(i) }

func parameters(f *term.Func) []string {
	params := make([]string, len(f.Domain))
	for i, sort := range f.Domain {
		params[i] = "(" + param(i) + " " + sort.String() + ")"
	}
	return params
}

// graph spells the result of an uninterpreted function in terms of its parameters.
func (p *valuePrinter) graph(f *term.Func) string {
	var body strings.Builder
	rows := p.model.Table(f)
	for _, row := range rows {
		tests := make([]string, len(row.Args))
		for i, arg := range row.Args {
			tests[i] = "(= " + param(i) + " " + p.spell(arg) + ")"
		}
		test := tests[0]
		if len(tests) > 1 {
			test = "(and " + strings.Join(tests, " ") + ")"
		}
		body.WriteString("(ite " + test + " " + p.spell(row.Result) + " ")
	}
	body.WriteString(p.outsideTable(f) + strings.Repeat(")", len(rows)))
	return body.String()
}

func (p *valuePrinter) outsideTable(f *term.Func) string {
	rest, ok := p.model.Default(f)
	if !ok {
		return p.spell(term.Zero(f.Range))
	}
	names := map[*term.Term]string{}
	for i, variable := range rest.Params {
		names[variable] = param(i)
	}
	return rest.Body.Format(names)
}

// A request is a term whose value is asked for, or else an uninterpreted function.
type request struct {
	text     string
	term     *term.Term
	function *term.Func
}

func (s *session) request() request {
	offset := s.c.Offset
	r := request{function: s.env.Function()}
	if r.function == nil {
		r.term = s.env.Term()
	}
	r.text = s.tidy(s.c.Since(offset))
	return r
}

func (p *valuePrinter) answer(r request) string {
	if r.function != nil {
		return "(lambda " + list(parameters(r.function)) + " " + p.graph(r.function) + ")"
	}
	return p.eval(r.term)
}

func (s *session) getValue() {
	s.c.Take(syntax.Open, "a list of terms")
	requests := []request{s.request()}
	for s.c.Kind != syntax.Close {
		requests = append(requests, s.request())
	}
	s.c.Next()
	s.c.Close()
	s.withModel(func(p *valuePrinter) string {
		var pairs []string
		for _, r := range requests {
			pairs = append(pairs, "("+r.text+" "+p.answer(r)+")")
		}
		return list(pairs)
	})
}

// eval is z3's get-value of one term. Its attributes ask for a complete model, which every model is.
func (s *session) eval() {
	r := s.request()
	s.skipAttributes()
	s.withModel(func(p *valuePrinter) string { return p.answer(r) })
}

// skipAttributes ends a command with keywords that have one value each.
func (s *session) skipAttributes() {
	for s.c.Kind == syntax.Keyword {
		s.c.Next()
		s.c.Skip()
	}
	s.c.Close()
}

func (s *session) getAssignment() {
	s.withModel(func(p *valuePrinter) string {
		var pairs []string
		for _, b := range s.env.Bindings(0) {
			if b.Role == elab.Named && b.Term.Sort() == term.Bool {
				pairs = append(pairs, "("+term.Symbol(b.Name)+" "+p.eval(b.Term)+")")
			}
		}
		return list(pairs)
	})
}
