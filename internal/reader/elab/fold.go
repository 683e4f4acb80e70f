package elab

// This file reads the maps and folds of sequences, as z3 has them. Their function may be a
// lambda, an array or a name. The forms that end in i also take the number of the first
// position, and their function takes a position first.

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// A traversal is a map or a fold as it is written.
type traversal struct {
	*call
	named       *Binding // the function, if it is given by its name
	hasPosition bool
}

// mapping reads the arguments of seq.map or seq.mapi.
func (e *Env) mapping(c *call) *term.Term {
	t := e.traversal(c, 1)
	sequence := c.args[len(c.args)-1]
	variables, image := e.applyToVariables(t, sequence.Sort().Elem())
	if image.Sort() == term.RegLan {
		c.fail(0, "sequences of RegLan are not supported")
	}
	return e.store.App(term.OpMap, e.store.Lambda(variables, image), e.startOf(t), sequence)
}

// fold reads the arguments of seq.foldl or seq.foldli.
func (e *Env) fold(c *call) *term.Term {
	t := e.traversal(c, 2)
	last := len(c.args) - 1
	initial, sequence := c.args[last-1], c.args[last]
	if t.takesReal() {
		initial = e.coerce(initial, term.Real)
	}
	c.wantKind(last-1, initial.Sort() != term.RegLan, "another than RegLan")
	variables, result := e.applyToVariables(t, initial.Sort(), sequence.Sort().Elem())
	result = e.as(result, initial.Sort(), c.offsets[0])
	return e.store.App(term.OpFold, e.store.Lambda(variables, result), e.startOf(t), initial, sequence)
}

// traversal reads the function, the position if there is one, and so many more arguments, of which the last is a sequence.
func (e *Env) traversal(c *call, more int) traversal {
	t := traversal{call: c, hasPosition: bytes.HasSuffix(c.name, []byte("i"))}
	offset := e.c.Offset
	t.named = e.functionName()
	e.arguments(c)
	c.args = slices.Clone(c.args)
	c.offsets = slices.Clone(c.offsets)
	if t.named != nil { // it keeps its place, for messages
		c.args = slices.Insert(c.args, 0, nil)
		c.offsets = slices.Insert(c.offsets, 0, offset)
	}
	if t.hasPosition {
		c.wantCount(2 + more)
		c.wantSort(1, term.Int)
	} else {
		c.wantCount(1 + more)
	}
	last := len(c.args) - 1
	c.wantKind(last, c.args[last].Sort().IsSeq(), "a sequence")
	return t
}

// functionName reads the name of a function that takes arguments, if one comes next.
func (e *Env) functionName() *Binding {
	if e.c.Kind != syntax.Symbol || e.locals[string(e.c.Name())] != nil {
		return nil
	}
	b := e.funcs[string(e.c.Name())]
	if b == nil || b.Term != nil && len(b.params) == 0 {
		return nil
	}
	b.usable(e.c.Offset)
	e.c.Next()
	return b
}

func (e *Env) startOf(t traversal) *term.Term {
	if t.hasPosition {
		return t.args[1]
	}
	return e.store.Int(0)
}

// takesReal reports whether the function of a fold is an array that wants a real for the result so far.
func (t traversal) takesReal() bool {
	if t.named != nil {
		return false
	}
	sort := t.args[0].Sort()
	if t.hasPosition && sort.IsArray() {
		sort = sort.Elem()
	}
	return sort.Index() == term.Real
}

// applyToVariables applies the function to a variable for the position and one for each sort.
// They are the same wherever it is written, so equal maps and folds are one term.
func (e *Env) applyToVariables(t traversal, sorts ...term.Sort) (variables []*term.Term, result *term.Term) {
	for i, sort := range slices.Concat([]term.Sort{term.Int}, sorts) {
		variables = append(variables, e.variableFor(boundKey{"x" + strconv.Itoa(i), sort, e.scope.level}))
	}
	args := variables
	if !t.hasPosition {
		args = variables[1:]
	}
	if t.named != nil {
		inner := call{name: []byte(t.named.Name), offset: t.offsets[0], args: slices.Clone(args)}
		return variables, e.applyBinding(t.named, &inner)
	}
	result = t.args[0]
	for _, arg := range args {
		if !result.Sort().IsArray() || result.Sort().Index() != arg.Sort() {
			t.fail(0, "the function has sort "+sortText(t.args[0].Sort())+", and cannot take "+sortsText(args))
		}
		if result.Op() == term.OpLambda {
			result = e.store.Instantiate(result, arg)
		} else {
			result = e.store.App(term.OpSelect, result, arg)
		}
	}
	return variables, result
}

func sortsText(terms []*term.Term) string {
	text := sortText(terms[0].Sort())
	for _, t := range terms[1:] {
		text += ", " + sortText(t.Sort())
	}
	return text
}
