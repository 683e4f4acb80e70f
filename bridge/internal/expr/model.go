package expr

import (
	"slices"
	"strings"

	"github.com/weftsolver/weft/theory/term"
)

// A Model evaluates nodes. It copies what it needs from the importer that it was
// made by and builds terms in a store of its own, so the two go separate ways.
// It belongs to one goroutine.
type Model struct {
	values   *term.Model
	meanings []meaning

	importer *Importer // made, with index, by the first Eval
	index    map[symbolKey]*meaning
}

// A meaning is the value of a variable, or the function that values has points of.
type meaning struct {
	key   symbolKey
	value term.Value
	fn    *term.Func
}

// Model takes over a model of the terms in scope.
func (im *Importer) Model(values *term.Model) (*Model, error) {
	m := &Model{values: values}
	for _, s := range im.inScope {
		switch {
		case s.key.domain != "":
			m.meanings = append(m.meanings, meaning{key: s.key, fn: s.funcs[0]})
		case s.args == nil && len(s.vars) > 0:
			v, err := values.Eval(s.vars[0])
			if err != nil {
				return nil, err
			}
			m.meanings = append(m.meanings, meaning{key: s.key, value: v})
		}
	}
	return m, nil
}

// Eval returns the value of n.
func (m *Model) Eval(n *Node) (term.Value, error) {
	if m.importer == nil {
		m.importer, m.index = NewImporter(term.NewStore()), map[symbolKey]*meaning{}
		m.importer.model = m
		for i := range m.meanings {
			m.index[m.meanings[i].key] = &m.meanings[i]
		}
	}
	t, err := m.importer.Import(n)
	if err != nil {
		return term.Value{}, err
	}
	return m.values.Eval(t)
}

func (m *Model) bind(s *symbol) {
	switch known := m.index[s.key]; {
	case known == nil:
	case known.fn != nil:
		s.funcs[0] = known.fn
	default:
		m.values.Set(s.vars[0], known.value)
	}
}

func (m *Model) compute(h *Helper, s *symbol) {
	var args []term.Value
	for _, arg := range s.args {
		v, err := m.values.Eval(arg)
		if err != nil {
			panic(refusal{err})
		}
		args = append(args, v)
	}
	results, err := h.Compute(args)
	if err != nil {
		panic(refusal{err})
	}
	for i, v := range results {
		m.values.Set(s.vars[i], v)
	}
}

// Only returns a model that has nothing but the values of some variables.
func (m *Model) Only(variables []*Node) *Model {
	only := &Model{values: term.NewModel()}
	for _, x := range variables {
		if at := slices.IndexFunc(m.meanings, func(known meaning) bool { return known.key == x.key() }); at >= 0 {
			only.meanings = append(only.meanings, m.meanings[at])
		}
	}
	return only
}

// String lists the variables with their values, in the order of their first use.
func (m *Model) String() string {
	var pairs []string
	for _, known := range m.meanings {
		if known.fn == nil {
			pairs = append(pairs, known.key.name+" = "+known.key.sort.Spell(known.value))
		}
	}
	return strings.Join(pairs, ", ")
}
