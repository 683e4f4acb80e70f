package table

import (
	"maps"
	"math/big"
	"slices"

	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/theory/term"
)

// Sorts gives the sort variables of one instance their values.
type Sorts map[string]term.Sort

// sortVariables says what each may stand for.
var sortVariables = map[string]func(term.Sort) bool{
	"A":       func(term.Sort) bool { return true },
	"B":       func(term.Sort) bool { return true },
	"Number":  term.Sort.IsNumeric,
	"Word":    term.Sort.IsWord,
	"Vector":  term.Sort.IsBitVec,
	"Vector2": term.Sort.IsBitVec,
}

// Match reports whether a sort fits a pattern, and binds the variables that the pattern holds.
func (s Sorts) Match(pattern sexpr.Expr, sort term.Sort) bool {
	switch pattern.Head() {
	case "Seq":
		return sort.IsSeq() && s.Match(pattern.List[1], sort.Elem())
	case "Array":
		return sort.IsArray() && s.Match(pattern.List[1], sort.Index()) && s.Match(pattern.List[2], sort.Elem())
	}
	if bound, ok := s[pattern.Text]; ok {
		return bound == sort
	}
	if allows := sortVariables[pattern.Text]; allows != nil {
		s[pattern.Text] = sort
		return allows(sort)
	}
	return !sort.IsUninterpreted() && !sort.IsDatatype() && pattern.String() == sort.String()
}

// Instance returns the entry's formula with a term for each parameter, or rejects them.
func (e *Entry) Instance(c *kernel.Context, args []*term.Term) *term.Term {
	if len(args) != len(e.Parameters) {
		kernel.Reject("the rule takes %d arguments, got %d", len(e.Parameters), len(args))
	}
	s := &scope{terms: map[string]*term.Term{}, sorts: Sorts{}}
	s.Builder = sexpr.Builder{Context: c, OwnTerm: s.term, OwnSort: s.sort}
	for i, p := range e.Parameters {
		if !s.sorts.Match(p.Sort, args[i].Sort()) {
			kernel.Reject("argument %d has sort %v, want %v", i+1, args[i].Sort(), p.Sort)
		}
		if p.IsBound {
			isLooseIn := func(other *term.Term) bool { return slices.Contains(other.Loose(), args[i]) }
			kernel.Require(args[i].IsBound() && !slices.ContainsFunc(args[:i], isLooseIn), "a binder needs a variable of its own")
		}
		s.terms[p.Name] = args[i]
	}
	return s.Term(e.Body)
}

// Rule returns the entry as a rule of the checker. Its clause has a literal for each condition and each conclusion.
func (e *Entry) Rule(c *kernel.Context) kernel.Rule {
	return func(args *kernel.Args, _ []kernel.Clause) kernel.Clause {
		var terms []*term.Term
		for args.More() {
			terms = append(terms, args.Term())
		}
		conditions, conclusion := Split(e.Instance(c, terms))
		var clause kernel.Clause
		for _, condition := range conditions {
			clause = append(clause, c.Not(condition))
		}
		return append(clause, parts(term.OpOr, conclusion)...)
	}
}

// Split takes apart (=> (and CONDITION...) CONCLUSION). Any other formula has no conditions.
func Split(instance *term.Term) (conditions []*term.Term, conclusion *term.Term) {
	if instance.Op() != term.OpImplies {
		return nil, instance
	}
	return parts(term.OpAnd, instance.Arg(0)), instance.Arg(1)
}

func parts(op term.Op, f *term.Term) []*term.Term {
	if f.Op() == op {
		return f.Args()
	}
	return []*term.Term{f}
}

// A scope reads what the table has beyond the terms of certificates.
type scope struct {
	sexpr.Builder
	terms map[string]*term.Term
	sorts Sorts
}

func (s *scope) sort(e sexpr.Expr) (term.Sort, bool) {
	sort, ok := s.sorts[e.Text]
	return sort, ok
}

func (s *scope) term(e sexpr.Expr) *term.Term {
	name := e.Text
	if e.IsList() {
		name = e.Head()
	}
	if t := s.terms[name]; t != nil { // a parameter, or (VARIABLE SORT) in a binder
		return t
	}
	if short := Abbreviation(name); short != nil {
		return s.expand(short, e)
	}
	switch e.Head() {
	case "let":
		inner := maps.Clone(s.terms)
		for _, binding := range e.List[1].List {
			inner[binding.Head()] = s.Term(binding.List[1])
		}
		return s.within(inner, e.List[2])
	case "as-number":
		return s.Store.Number(s.sorts["Number"], s.Term(e.List[1]).Value().Rat())
	case "width":
		return s.Store.Int(int64(s.Term(e.List[1]).Sort().Width()))
	case "element":
		return s.element(s.Term(e.List[1]), s.Term(e.List[2]))
	case "^":
		return s.power(kernel.NewArgs(kernel.Terms(s.Normal.Of(s.Term(e.List[1])), s.Normal.Of(s.Term(e.List[2])))))
	}
	return nil
}

func (s *scope) element(word, i *term.Term) *term.Term {
	if word.Sort() == term.String {
		return s.App(term.OpToCode, s.App(term.OpSubstr, word, i, s.Store.Int(1)))
	}
	return s.App(term.OpNth, word, i)
}

func (s *scope) expand(short *Entry, use sexpr.Expr) *term.Term {
	inner := map[string]*term.Term{}
	for i, p := range short.Parameters {
		inner[p.Name] = s.Term(use.List[1+i])
	}
	return s.within(inner, short.Body)
}

func (s *scope) within(terms map[string]*term.Term, e sexpr.Expr) *term.Term {
	outer := s.terms
	s.terms = terms
	defer func() { s.terms = outer }()
	return s.Term(e)
}

// maxBase is far above the bases of numerals and bit-vectors, which are all that powers are for.
const maxBase = 1 << 8

func (s *scope) power(args *kernel.Args) *term.Term {
	base := big.NewInt(int64(args.Index(maxBase + 1)))
	exponent := args.Index(term.MaxWidth + 1)
	s.Tick(exponent)
	return s.Store.Number(term.Int, new(big.Rat).SetInt(base.Exp(base, big.NewInt(int64(exponent)), nil)))
}
