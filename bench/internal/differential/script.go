package differential

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/theory/term"
)

// A Script is a list of assertions.
type Script struct {
	Store      *term.Store
	Assertions []*term.Term
}

// String returns the script in SMT-LIB syntax.
func (s Script) String() string {
	var b strings.Builder
	b.WriteString("(set-logic ALL)\n(declare-sort U 0)\n")
	declared := map[*term.Func]bool{}
	term.Walk(func(t *term.Term) {
		if f := t.Func(); f != nil && !declared[f] {
			declared[f] = true
			fmt.Fprintf(&b, "(declare-fun %s (%s) %v)\n", f.Name, strings.Trim(fmt.Sprint(f.Domain), "[]"), f.Range)
		}
	}, s.Assertions...)
	for _, f := range s.Assertions {
		fmt.Fprintf(&b, "(assert %v)\n", f)
	}
	return b.String() + "(check-sat)\n"
}

// Shrink returns a script that still fails, and from which no assertion can be
// dropped and no subterm replaced by one of its own parts or by a zero.
func (s Script) Shrink(fails func(Script) bool) Script {
	for {
		i := slices.IndexFunc(s.smaller(), fails)
		if i < 0 {
			return s
		}
		s = s.smaller()[i]
	}
}

func (s Script) smaller() (scripts []Script) {
	for i := range s.Assertions {
		scripts = append(scripts, Script{s.Store, slices.Delete(slices.Clone(s.Assertions), i, i+1)})
	}
	var subterms []*term.Term
	term.Walk(func(t *term.Term) { subterms = append(subterms, t) }, s.Assertions...)
	for _, t := range slices.Backward(subterms) {
		if len(t.Args()) == 0 {
			continue
		}
		options := slices.Clone(t.Args())
		for _, arg := range t.Args() {
			options = append(options, arg.Args()...)
		}
		if sort := t.Sort(); sort != term.RegLan && !sort.IsUninterpreted() {
			options = append(options, s.Store.Const(term.Zero(sort)))
		}
		for _, by := range options {
			if by.Sort() == t.Sort() {
				scripts = append(scripts, s.replace(t, by))
			}
		}
	}
	return scripts
}

// replace reaches into ground terms too, unlike Store.Substitute.
func (s Script) replace(old, by *term.Term) Script {
	done := map[*term.Term]*term.Term{}
	term.Walk(func(t *term.Term) {
		args := slices.Clone(t.Args())
		for i, arg := range args {
			args[i] = done[arg]
		}
		if done[t] = s.Store.With(t, args); t == old {
			done[t] = by
		}
	}, s.Assertions...)
	out := Script{Store: s.Store}
	for _, f := range s.Assertions {
		out.Assertions = append(out.Assertions, done[f])
	}
	return out
}
