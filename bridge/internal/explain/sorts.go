package explain

// This file gives the declared sorts and datatypes that terms need, and their
// members, names of their own, and declares them again under those.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge/internal/sorts"
	"github.com/weftsolver/weft/theory/term"
)

// A sortTable names what must be declared.
type sortTable struct {
	needs sorts.Declarations
	// generic holds the declared sorts that a datatype applies to its parameters. Any other
	// declared sort with arguments is named as a whole.
	generic map[string]bool

	ofSort     map[term.Sort]string // by [sortTable.key]
	ofDatatype map[*term.Datatype]string
	ofMember   map[memberKey]string
}

// A memberKey stands for a constructor or a selector.
type memberKey struct {
	datatype           *term.Datatype
	constructor, field int
}

// noField marks a constructor.
const noField = -1

func newSortTable() sortTable {
	return sortTable{
		generic: map[string]bool{},
		ofSort:  map[term.Sort]string{}, ofDatatype: map[*term.Datatype]string{}, ofMember: map[memberKey]string{},
	}
}

// key returns the same sort for all that share one declaration.
func (s *sortTable) key(sort term.Sort) term.Sort {
	if !s.generic[sort.Head()] {
		return sort
	}
	return term.Declared(sort.Head(), parameters(len(sort.Args()))...)
}

func parameters(n int) []term.Sort {
	list := make([]term.Sort, n)
	for i := range list {
		list[i] = term.Parameter(i)
	}
	return list
}

// nameSorts takes the names of constructors and selectors from the symbols of terms.
func (s *sortTable) nameSorts(symbols namespace) {
	for _, sort := range s.needs.Uninterpreted {
		s.generic[sort.Head()] = s.generic[sort.Head()] || sort.HasParameter()
	}
	arity := 0
	for _, d := range s.needs.Datatypes {
		arity = max(arity, d.Arity())
	}
	space := newNamespace(func(name string) bool {
		isParameter := func(p term.Sort) bool { return p.String() == name }
		return slices.ContainsFunc(parameters(arity), isParameter) ||
			hasWord("Bool Int Real String RegLan Seq Array Set Bag Tuple Table Relation BitVec FloatingPoint "+
				"Float16 Float32 Float64 Float128 RoundingMode", name)
	})
	for _, sort := range s.needs.Uninterpreted {
		name := sort.Name()
		if s.generic[sort.Head()] {
			name = sort.Head()
		}
		if key := s.key(sort); s.ofSort[key] == "" {
			s.ofSort[key] = space.takeOrNumber(name)
		}
	}
	for _, d := range s.needs.Datatypes {
		s.ofDatatype[d] = space.takeOrNumber(d.Name())
		for i, c := range d.Generic().Constructors() {
			s.ofMember[memberKey{d, i, noField}] = symbols.takeOrNumber(c.Name)
			for j, field := range c.Fields {
				s.ofMember[memberKey{d, i, j}] = symbols.takeOrNumber(field.Name)
			}
		}
	}
}

// memberName returns the name of a selector, or of the constructor that t applies or tests for.
func (s *sortTable) memberName(t *term.Term) string {
	c := t.Constructor()
	key := memberKey{c.Sort.Datatype(), c.Index, noField}
	if t.Op() == term.OpField {
		key.field = t.FieldIndex()
	}
	return s.ofMember[key]
}

// copyDatatypes defines each datatype again, under the new names.
func (c *copier) copyDatatypes() {
	for _, group := range c.needs.Groups() {
		var copies []*term.Datatype
		for _, d := range group {
			c.datatypeCopies[d] = term.NewDatatype(c.ofDatatype[d], d.Arity())
			copies = append(copies, c.datatypeCopies[d])
		}
		for _, d := range group {
			for i, constructor := range d.Generic().Constructors() {
				fields := make([]term.Field, len(constructor.Fields))
				for j, field := range constructor.Fields {
					fields[j] = term.Field{Name: c.ofMember[memberKey{d, i, j}], Sort: c.sort(field.Sort)}
				}
				c.datatypeCopies[d].AddConstructor(c.ofMember[memberKey{d, i, noField}], fields...)
			}
		}
		_ = term.DefineDatatypes(copies...) // it has accepted the originals
		c.definedGroups = append(c.definedGroups, copies)
	}
}

func (c *copier) sort(original term.Sort) term.Sort {
	if original.IsUninterpreted() && !c.generic[original.Head()] {
		return term.Uninterpreted(c.ofSort[original])
	}
	args := original.Args()
	for i, arg := range args {
		args[i] = c.sort(arg)
	}
	switch {
	case original.IsSeq():
		return term.Seq(args[0])
	case original.IsArray():
		return term.Array(args[0], args[1])
	case original.IsDatatype():
		return c.datatypeCopies[original.Datatype()].Sort(args...)
	case original.IsUninterpreted():
		return term.Declared(c.ofSort[c.key(original)], args...)
	}
	return original
}

// sortDeclarations returns the commands that declare the copies.
func (c *copier) sortDeclarations() string {
	var b strings.Builder
	done := map[term.Sort]bool{}
	for _, sort := range c.needs.Uninterpreted {
		if key := c.key(sort); !done[key] {
			done[key] = true
			fmt.Fprintf(&b, "(declare-sort %s %d)\n", term.Symbol(c.ofSort[key]), len(c.sort(key).Args()))
		}
	}
	for _, group := range c.definedGroups {
		b.WriteString(term.DeclareDatatypes(group...) + "\n")
	}
	return b.String()
}
