package expr

import "github.com/weftsolver/weft/theory/term"

// A Recursion is a predicate on one string with a recursive definition, which the solver unfolds on demand.
type Recursion struct {
	Name string
	// Body defines self at its parameter. The recursion must end for every argument.
	Body func(store *term.Store, self *term.Func, parameter *term.Term) *term.Term
}

// Call returns the formula that r holds of a string.
func (r *Recursion) Call(arg *Node) *Node {
	return build(term.OpApply, &leaf{recursion: r}, []*Node{arg})
}

func (im *Importer) recursion(r *Recursion, arg *term.Term) *term.Term {
	s := im.symbol(symbolKey{recursion: r}, func(s *symbol) {
		parameter := im.store.Var(im.names.New("text"), term.String)
		f := &term.Func{Name: im.names.New(r.Name), Domain: []term.Sort{term.String}, Range: term.Bool, Params: []*term.Term{parameter}, General: true}
		f.Body = r.Body(im.store, f, parameter)
		s.funcs = []*term.Func{f}
	})
	im.enter(s)
	return im.store.Apply(s.funcs[0], arg)
}
