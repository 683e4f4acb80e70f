package term

// A small term is printed as a tree. In a large one, let names each part that
// occurs twice, at the top or just inside the binder of its variables.

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// String returns t in SMT-LIB syntax.
func (t *Term) String() string { return t.Format(nil) }

// maxUnshared is the number of nodes up to which a term is printed as a tree.
const maxUnshared = 400

// Format returns t in SMT-LIB syntax, with the symbols that names gives for
// variables in place of their own. In a large term, let binds the repeated
// parts, so the text grows no faster than the term. A bound variable gets
// another name where its own would capture a symbol.
func (t *Term) Format(names map[*Term]string) string {
	left := maxUnshared
	p := printer{root: t, names: names, sharing: !t.fits(&left)}
	p.shared(t)
	return string(p.b)
}

// copies bounds how often the text of t holds each argument.
func (t *Term) copies() int {
	spelling := operators[t.op].spelling
	if t.op == OpReLoop && len(t.args) == 2 {
		return 2
	}
	return max(1, strings.Count(spelling, "A"), strings.Count(spelling, "B"))
}

func (t *Term) fits(left *int) bool {
	*left--
	for range t.copies() {
		for _, arg := range t.args {
			if *left < 0 || !arg.fits(left) {
				return false
			}
		}
	}
	return *left >= 0
}

type printer struct {
	b       []byte
	root    *Term
	names   map[*Term]string // the caller's
	sharing bool

	lets      map[*Term]string // the parts that a let around this place names
	variables map[*Term]string // those that a binder around this place binds
	taken     map[string]bool  // the symbols that a new name would capture; see [printer.survey]
	letPrefix string
	serial    int // of the last name that was made up
}

func (p *printer) write(text string) { p.b = append(p.b, text...) }

// separate goes before item i of a list.
func (p *printer) separate(i int) {
	if i > 0 {
		p.write(" ")
	}
}

// survey finds the symbols of the whole term, once a name is needed.
func (p *printer) survey() {
	if p.taken != nil {
		return
	}
	p.lets, p.variables = map[*Term]string{}, map[*Term]string{}
	p.taken = map[string]bool{"true": true, "false": true}
	p.letPrefix = "?t"
	Walk(func(t *Term) {
		symbol, named := p.names[t]
		if !named {
			symbol = Symbol(t.Name())
		}
		for strings.HasPrefix(symbol, p.letPrefix) {
			p.letPrefix += "t"
		}
		if !t.IsBound() || p.root.hasLoose(t) {
			p.taken[symbol] = true
		}
	}, p.root)
}

func isOperatorName(symbol string) bool {
	return slices.ContainsFunc(operators[:], func(o *operator) bool {
		return o != nil && o.hasSortRule() && (o.name == symbol || o.seqName == symbol)
	})
}

// enter names the variables of a binder, until leave is called.
func (p *printer) enter(variables []*Term) (leave func()) {
	p.survey()
	outerLets, outerVariables := p.lets, p.variables
	p.variables = maps.Clone(outerVariables)
	for _, v := range variables {
		if p.isInScope(v) { // what was named so far speaks of the outer variable
			p.lets = maps.Clone(p.lets)
			maps.DeleteFunc(p.lets, func(part *Term, _ string) bool { return part.hasLoose(v) })
		}
		symbol := Symbol(v.fn.Name)
		for p.taken[symbol] || isOperatorName(symbol) {
			p.serial++
			symbol = Symbol(v.fn.Name + "!" + strconv.Itoa(p.serial))
		}
		p.variables[v] = symbol
		p.taken[symbol] = true
	}
	return func() {
		for _, v := range variables {
			delete(p.taken, p.variables[v])
		}
		p.lets, p.variables = outerLets, outerVariables
	}
}

func (p *printer) isInScope(variable *Term) bool {
	return p.variables[variable] != "" || p.root.hasLoose(variable)
}

// shared prints t within the lets that it needs.
func (p *printer) shared(t *Term) {
	if !p.sharing {
		p.term(t)
		return
	}
	p.survey()
	parts := p.repeated(t)
	for _, part := range parts {
		p.serial++
		name := p.letPrefix + strconv.Itoa(p.serial)
		p.write("(let ((" + name + " ")
		p.term(part)
		p.write(")) ")
		p.lets[part] = name
	}
	p.term(t)
	for _, part := range parts {
		p.write(")")
		delete(p.lets, part)
	}
}

// repeated lists, arguments first, the compound terms that t uses more than once
// and that can be named here.
func (p *printer) repeated(t *Term) []*Term {
	uses := map[*Term]int{}
	var order []*Term
	var visit func(u *Term, times int)
	visit = func(u *Term, times int) {
		if len(u.args) == 0 || p.lets[u] != "" {
			return
		}
		uses[u] += times
		if uses[u] > times {
			return
		}
		for _, arg := range u.args {
			visit(arg, u.copies())
		}
		order = append(order, u)
	}
	visit(t, 1)
	isInner := func(v *Term) bool { return !p.isInScope(v) }
	return slices.DeleteFunc(order, func(u *Term) bool {
		return uses[u] == 1 || u.op == OpPattern || u.op == OpAttribute || slices.ContainsFunc(u.Loose(), isInner)
	})
}

func (p *printer) term(t *Term) {
	for _, names := range [...]map[*Term]string{p.lets, p.variables, p.names} {
		if name, ok := names[t]; ok {
			p.write(name)
			return
		}
	}
	switch o := operators[t.op]; {
	case o.print != nil:
		o.print(p, t)
	case o.spelling != "":
		p.spell(o.spelling, t.args)
	case o.seqName != "" && t.args[0].sort.IsSeq():
		p.list(o.seqName, t.args...)
	default:
		p.list(o.name, t.args...)
	}
}

func (p *printer) list(head string, args ...*Term) {
	if len(args) == 0 {
		p.write(head)
		return
	}
	p.b = append(append(p.b, '('), head...)
	for _, arg := range args {
		p.b = append(p.b, ' ')
		p.term(arg)
	}
	p.b = append(p.b, ')')
}

func (p *printer) spell(spelling string, args []*Term) {
	for _, c := range []byte(spelling) {
		switch c {
		case 'A':
			p.term(args[0])
		case 'B':
			p.term(args[1])
		case 'W':
			p.write(strconv.Itoa(args[0].sort.Width()))
		default:
			p.b = append(p.b, c)
		}
	}
}
