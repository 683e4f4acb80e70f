package expr

// This file gives back, as nodes, the formulas that a model has for functions.

import "github.com/weftsolver/weft/theory/term"

// Definitions never change, so goroutines may share them.
type Definitions struct{ bodies map[symbolKey]term.Default }

// Definitions takes over the formulas that a model has for the functions that im has met.
func (im *Importer) Definitions(values *term.Model) *Definitions {
	d := &Definitions{map[symbolKey]term.Default{}}
	for key, s := range im.symbols {
		if key.domain == "" {
			continue
		}
		if body, isDefined := values.Default(s.funcs[0]); isDefined {
			d.bodies[key] = body
		}
	}
	return d
}

// Unfold returns the formula for the application of a predicate. One that has none holds everywhere.
func (d *Definitions) Unfold(application *Node) *Node {
	if application.Err() != nil {
		return &Node{err: application.Err()}
	}
	if application.leaf == nil || application.leaf.fn == nil {
		return Invalid("%.60v is no application of a predicate", application)
	}
	definition, isDefined := d.bodies[application.leaf.fn.key()]
	if !isDefined {
		return Const(term.BoolValue(true))
	}
	passed := map[*term.Term]*Node{}
	for i, param := range definition.Params {
		passed[param] = application.args[i]
	}
	return FromOpenTerm(definition.Body, passed)
}
