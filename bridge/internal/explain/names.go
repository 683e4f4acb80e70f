package explain

// This file gives every variable, function and sort a name of its own. The
// user's names stay as they are wherever SMT-LIB can tell them apart.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/theory/term"
)

type names struct {
	variables  []*term.Term // the free ones, in order of appearance
	functions  []*term.Func
	ofVariable map[*term.Term]string
	ofFunction map[*term.Func]string
	symbols    namespace
	sortTable
}

func newNames(roots []*term.Term, isReserved func(string) bool) *names {
	n := &names{
		ofVariable: map[*term.Term]string{}, ofFunction: map[*term.Func]string{},
		symbols: newNamespace(isReserved), sortTable: newSortTable(),
	}
	n.collect(roots)
	var params []*term.Term
	for _, f := range n.functions {
		n.ofFunction[f], params = n.symbols.take(f.Name), append(params, f.Params...)
	}
	isParam := map[*term.Term]bool{}
	for _, p := range params {
		isParam[p] = true
	}
	n.variables = slices.DeleteFunc(n.variables, func(v *term.Term) bool { return isParam[v] })
	for _, v := range n.variables {
		if !v.IsFresh() {
			n.ofVariable[v] = n.symbols.take(v.Name())
		}
	}
	for _, v := range slices.Concat(n.variables, params) {
		switch role, _, _ := strings.Cut(v.Name(), "!"); {
		case n.ofVariable[v] != "":
		case isParam[v] || v.IsFresh():
			n.ofVariable[v] = n.symbols.numbered(role)
		default:
			n.ofVariable[v] = n.symbols.numbered(v.Name())
		}
	}
	for _, f := range n.functions {
		if n.ofFunction[f] == "" {
			n.ofFunction[f] = n.symbols.numbered(f.Name)
		}
	}
	n.nameSorts(n.symbols)
	return n
}

func (n *names) collect(roots []*term.Term) {
	seen, seenFunction := map[*term.Term]bool{}, map[*term.Func]bool{}
	var visit func(*term.Term)
	visit = func(t *term.Term) {
		if seen[t] {
			return
		}
		seen[t] = true
		n.needs.Add(t.Sort())
		for _, arg := range t.Args() {
			visit(arg)
		}
		if t.Op() == term.OpVar {
			n.variables = append(n.variables, t)
		}
		if f := t.Func(); t.Op() == term.OpApply && !seenFunction[f] {
			seenFunction[f], n.functions = true, append(n.functions, f)
			if f.Body != nil {
				visit(f.Body)
			}
		}
	}
	for _, t := range roots {
		visit(t)
	}
}

type namespace struct {
	isReserved func(string) bool
	taken      map[string]bool
	counts     map[string]int
}

func newNamespace(isReserved func(string) bool) namespace {
	return namespace{isReserved, map[string]bool{}, map[string]int{}}
}

// take returns name if it is free, and else "".
func (s namespace) take(name string) string {
	if s.taken[name] || s.isReserved(name) || name != spellable(name) {
		return ""
	}
	s.taken[name] = true
	return name
}

func (s namespace) takeOrNumber(name string) string {
	if taken := s.take(name); taken != "" {
		return taken
	}
	return s.numbered(name)
}

// numbered returns a free name of the form stem!N.
func (s namespace) numbered(stem string) string {
	for stem = spellable(stem); ; {
		s.counts[stem]++
		if name := stem + "!" + strconv.Itoa(s.counts[stem]); !s.taken[name] {
			s.taken[name] = true
			return name
		}
	}
}

// spellable replaces what even a quoted symbol cannot hold, and the first letters that solvers keep for themselves.
func spellable(name string) string {
	if name == "" || name[0] == '@' || name[0] == '.' {
		name = "_" + name
	}
	return strings.Map(func(r rune) rune {
		if r == '|' || r == '\\' || r == 0x7f || r < ' ' && r != '\t' && r != '\n' && r != '\r' {
			return '_'
		}
		return r
	}, name)
}

func hasWord(list, word string) bool {
	return !strings.Contains(word, " ") && strings.Contains(" "+list+" ", " "+word+" ")
}

// isBuiltIn reports a name of one of weft's own operators.
func isBuiltIn(name string) bool {
	theory, _, dotted := strings.Cut(name, ".")
	return dotted && hasWord("str seq re", theory) ||
		hasWord("true false not and or xor => = distinct ite + - * / div mod abs to_real to_int is_int < <= > >=", name)
}

// isBuiltInElsewhere adds the names that other solvers reserve under the logic ALL.
func isBuiltInElsewhere(name string) bool {
	theory, _, dotted := strings.Cut(name, ".")
	return isBuiltIn(name) || dotted && hasWord("set bag rel table tuple fp sep int real ff dt", theory) ||
		strings.HasPrefix(name, "bv") && strings.Trim(name, "abcdefghijklmnopqrstuvwxyz2") == "" && len(name) > len("bv2") ||
		hasWord("select store eqrange concat bag tuple fp sep pto wand ^ exp sqrt sin cos tan csc sec cot "+
			"arcsin arccos arctan arccsc arcsec arccot RNE RNA RTP RTN RTZ char const is lambda update simplify include", name)
}
