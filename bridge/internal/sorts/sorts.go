// Package sorts finds what sorts are made of. Datatypes may recur, also through each other.
package sorts

import (
	"slices"

	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/theory/term"
)

// Holds reports whether a sort, or one of which its values are made, passes a test.
func Holds(sort term.Sort, test func(term.Sort) bool) bool {
	seen := map[term.Sort]bool{}
	for todo := []term.Sort{sort}; len(todo) > 0; todo = todo[1:] {
		next := todo[0]
		if seen[next] {
			continue
		}
		seen[next] = true
		switch {
		case test(next):
			return true
		case next.IsDatatype():
			todo = append(todo, fieldsOf(next)...)
		default:
			todo = append(todo, next.Args()...)
		}
	}
	return false
}

func fieldsOf(datatype term.Sort) (fields []term.Sort) {
	for _, c := range datatype.Constructors() {
		for _, field := range c.Fields {
			fields = append(fields, field.Sort)
		}
	}
	return fields
}

// Declarations lists what a script must declare, in order of appearance. The zero value is empty.
type Declarations struct {
	Uninterpreted []term.Sort
	Datatypes     []*term.Datatype

	seen map[term.Sort]bool
}

// Add takes in all that a sort needs.
func (s *Declarations) Add(sort term.Sort) {
	if s.seen[sort] {
		return
	}
	if s.seen == nil {
		s.seen = map[term.Sort]bool{}
	}
	s.seen[sort] = true
	if sort.IsUninterpreted() {
		s.Uninterpreted = append(s.Uninterpreted, sort)
	}
	for _, arg := range sort.Args() {
		s.Add(arg)
	}
	if d := sort.Datatype(); d != nil && !slices.Contains(s.Datatypes, d) {
		s.Datatypes = append(s.Datatypes, d)
		for _, field := range fieldsOf(d.Generic()) {
			s.Add(field)
		}
	}
}

// Groups returns the datatypes that recur through each other, each group after those that it uses.
func (s *Declarations) Groups() [][]*term.Datatype {
	var usedIn func(sort term.Sort) []int
	usedIn = func(sort term.Sort) (used []int) {
		if sort.IsDatatype() {
			used = append(used, slices.Index(s.Datatypes, sort.Datatype()))
		}
		for _, arg := range sort.Args() {
			used = append(used, usedIn(arg)...)
		}
		return used
	}
	components := graph.Strong(len(s.Datatypes), func(i int) (used []int) {
		for _, sort := range fieldsOf(s.Datatypes[i].Generic()) {
			used = append(used, usedIn(sort)...)
		}
		return used
	})
	groups := make([][]*term.Datatype, len(components.Members))
	for i, d := range s.Datatypes {
		groups[components.Of[i]] = append(groups[components.Of[i]], d)
	}
	return groups
}
