package format

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// An Error is a fault in the text of a certificate.
type Error struct {
	Place syntax.Place
	Cause string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%d:%d: %s", e.Place.Line, e.Place.Column, e.Cause)
}

// A Reader reads the certificates of a file, one after the other.
type Reader struct {
	source  *syntax.Reader
	command syntax.Command
	cursor  syntax.Cursor
	item    int   // the offset of what is being read
	steps   []int // the offset of each step
}

// NewReader returns a reader of source.
func NewReader(source io.Reader) *Reader { return &Reader{source: syntax.NewReader(source)} }

// Next moves to the next certificate and returns its header, or [io.EOF], or an [*Error].
func (r *Reader) Next() (header Header, err error) {
	r.command, err = r.source.Next()
	switch {
	case errors.Is(err, io.EOF):
		return header, err
	case err != nil:
		return header, &Error{r.source.Place(), err.Error()}
	case r.command.Err != nil:
		return header, &Error{r.command.PlaceOf(r.command.Err.Offset), r.command.Err.Cause}
	}
	r.item = 0
	r.steps = nil
	err = r.guarded(func() {
		r.cursor = r.command.Cursor()
		r.cursor.Next()
		r.expect("certificate")
		r.expect(":version")
		if version := r.cursor.TakeCount(); version != Version {
			kernel.Reject("the format has version %d, and this checker knows %d", version, Version)
		}
		r.expect(":check")
		header.Check = sexpr.Count(sexpr.Read(&r.cursor), math.MaxInt32)
		if r.cursor.Is(":dialect") {
			r.cursor.Next()
			header.Dialect, _ = r.cursor.TakeSymbol("a dialect")
			kernel.Require(header.Dialect == "z3" || header.Dialect == "cvc5", "the dialect is unknown")
		}
	})
	return header, err
}

// Errorf returns an [*Error] at the start of the current certificate.
func (r *Reader) Errorf(format string, args ...any) error {
	place := r.command.Start
	if r.command.Text == nil {
		place = r.source.Place()
	}
	return &Error{place, fmt.Sprintf(format, args...)}
}

// Size returns the number of bytes in the current certificate.
func (r *Reader) Size() int { return len(r.command.Text) }

// PlaceOf returns where a step of the current certificate stands.
func (r *Reader) PlaceOf(step int) syntax.Place { return r.command.PlaceOf(r.steps[step]) }

func (r *Reader) expect(word string) {
	if !r.cursor.Is(word) {
		r.cursor.Unexpected(word)
	}
	r.cursor.Next()
}

func (r *Reader) guarded(work func()) error {
	var rejection error
	if fault := syntax.Catch(func() { rejection = kernel.Catch(work) }); fault != nil {
		return &Error{r.command.PlaceOf(fault.Offset), fault.Cause}
	}
	if rejection != nil {
		return &Error{r.command.PlaceOf(r.item), rejection.Error()}
	}
	return nil
}

// Steps reads the rest of the current certificate, whose symbols are those of the assertions. Its error is an [*Error].
func (r *Reader) Steps(c *kernel.Context, assertions []*term.Term) (proof.Certificate, error) {
	s := &scope{vocabulary: vocabularyOf(assertions), terms: map[string]*term.Term{}, functions: map[string]*term.Func{}}
	s.Builder = sexpr.Builder{Context: c, OwnTerm: s.term, OwnSort: s.sort}
	var steps proof.Certificate
	err := r.guarded(func() {
		for r.cursor.Kind != syntax.Close {
			r.item = r.cursor.Offset
			item := sexpr.Read(&r.cursor)
			if item.Head() != "step" {
				s.declare(item)
				continue
			}
			steps = append(steps, s.step(item, len(steps)))
			r.steps = append(r.steps, r.item)
		}
	})
	return steps, err
}

// A scope holds the names of one certificate.
type scope struct {
	sexpr.Builder
	*vocabulary
	terms     map[string]*term.Term
	functions map[string]*term.Func
}

func (s *scope) declare(item sexpr.Expr) {
	kernel.Require(len(item.List) > 2 && item.List[1].Kind == syntax.Symbol, "want a step, a declaration or let")
	name := item.List[1].Text
	kernel.Require(s.terms[name] == nil && s.functions[name] == nil, "a name is given twice")
	switch item.Head() {
	case "let":
		s.terms[name] = s.Term(item.Items(3)[2])
	case "declare-const":
		s.terms[name] = s.Store.Var(name, s.Sort(item.Items(3)[2]))
	case "declare-var":
		s.terms[name] = s.Store.BoundVar(name, s.Sort(item.Items(3)[2]))
	case "declare-fun":
		f := &term.Func{Name: name, Range: s.Sort(item.Items(4)[3])}
		for _, sort := range item.List[2].List {
			f.Domain = append(f.Domain, s.Sort(sort))
		}
		s.functions[name] = f
	default:
		kernel.Reject("want a step, a declaration or let")
	}
}

func (s *scope) step(item sexpr.Expr, index int) proof.Step {
	if len(item.List) < 3 || item.List[1].Text != number(index+1) {
		kernel.Reject("want step %d and its rule", index+1)
	}
	step := proof.Step{Rule: syntax.Excerpt(item.List[2].Text)}
	args := item.List[3:]
	if at := slices.IndexFunc(args, func(e sexpr.Expr) bool { return e.Text == ":premises" }); at >= 0 {
		for _, premise := range args[at+1:] {
			step.Premises = append(step.Premises, sexpr.Count(premise, math.MaxInt32)-1)
		}
		args = args[:at]
	}
	step.Args = s.args(args)
	return step
}

func (s *scope) args(items []sexpr.Expr) []kernel.Arg {
	args := make([]kernel.Arg, len(items))
	for i, item := range items {
		if item.Head() == "@" {
			args[i].List = s.args(item.List[1:])
		} else {
			args[i].Term = s.Term(item)
		}
	}
	return args
}

func (s *scope) sort(e sexpr.Expr) (term.Sort, bool) {
	sort, ok := s.named[e.String()]
	return sort, ok
}

func (s *scope) term(e sexpr.Expr) *term.Term {
	if t := s.terms[e.Text]; t != nil {
		return t
	}
	switch named := s.symbol(e); {
	case named.variable != nil:
		return named.variable
	case named.function != nil:
		return s.apply(named.function, nil)
	}
	if len(e.List) > 1 {
		if named := s.symbol(e.List[0]); named.function != nil {
			return s.apply(named.function, s.Terms(e.List[1:]))
		}
	}
	return nil
}

// symbol reads NAME or (_ symbol NAME INDEX). For anything else it returns the zero symbol.
func (s *scope) symbol(e sexpr.Expr) symbol {
	if e.Head() == "_" && len(e.List) == 4 && e.List[1].Text == "symbol" {
		alike := s.symbols[e.List[2].Text]
		kernel.Require(alike != nil, "the assertions hold no such symbol")
		return alike[sexpr.Count(e.List[3], len(alike)-1)]
	}
	if alike := s.symbols[e.Text]; len(alike) == 1 && !isReserved(e.Text) {
		return alike[0]
	}
	return symbol{function: s.functions[e.Text]}
}

func (s *scope) apply(f *term.Func, args []*term.Term) *term.Term {
	fits := slices.EqualFunc(args, f.Domain, func(arg *term.Term, sort term.Sort) bool { return arg.Sort() == sort })
	kernel.Require(fits, "a function has the wrong arguments")
	return s.Store.Apply(f, args...)
}
