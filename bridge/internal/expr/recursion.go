package expr

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/internal/machine"
	"github.com/weftsolver/weft/theory/term"
)

// A Recursion is a function with a recursive definition. Its maker sets the body once, before anyone else sees a call.
type Recursion struct {
	Name    string
	Params  []*Node // from [Bound]
	Range   term.Sort
	General bool // see [term.Func]
	Body    *Node
}

// Bound returns a new variable for a quantifier or a recursion to bind.
func Bound(name string, sort Sort) *Node {
	return &Node{op: term.OpVar, leaf: &leaf{name: name, sort: sort, isBound: true}, varies: true}
}

// Call returns r applied to some arguments.
func (r *Recursion) Call(args ...*Node) *Node {
	return build(term.OpApply, &leaf{recursion: r, sort: Sort{Sort: r.Range}}, args)
}

// recursion imports the body whenever r comes into scope, since that brings along the symbols in it.
func (im *Importer) recursion(r *Recursion) *term.Func {
	s := im.symbol(symbolKey{recursion: r}, func(s *symbol) {
		f := &term.Func{Name: im.names.New(r.Name), Range: r.Range, General: r.General}
		for _, p := range r.Params {
			f.Domain = append(f.Domain, p.leaf.sort.Sort)
			f.Params = append(f.Params, im.store.Var(im.names.New(p.leaf.name), p.leaf.sort.Sort))
		}
		s.funcs = []*term.Func{f}
	})
	f := s.funcs[0]
	if im.enter(s) {
		for i, p := range r.Params {
			im.terms[p] = f.Params[i]
			im.imported = append(im.imported, p)
		}
		f.Body = im.term(r.Body)
	}
	return f
}

// writeRecursions defines those in scope, and returns their bodies. Transducers go apart, or a reader would take them for general too.
func (im *Importer) writeRecursions(commands *strings.Builder) (bodies []*term.Term) {
	var transducers, general []*term.Func
	for _, s := range im.inScope {
		switch r := s.key.recursion; {
		case r == nil:
		case r.General:
			general = append(general, s.funcs[0])
		default:
			transducers = append(transducers, s.funcs[0])
		}
	}
	if transducers != nil {
		im.writeTransducers(commands, transducers)
	}
	if general != nil {
		writeDefinitions(commands, general)
	}
	for _, f := range slices.Concat(transducers, general) {
		bodies = append(append(bodies, f.Body), f.Params...)
	}
	return bodies
}

func (im *Importer) writeTransducers(commands *strings.Builder, states []*term.Func) {
	if len(machine.Stalls(im.store, &budget.Meter{}, states)) > 0 {
		commands.WriteString("(set-option :parse-transducers true)\n") // a builder means the least solution
	}
	writeDefinitions(commands, states)
}
