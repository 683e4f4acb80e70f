package script

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// Style says how a script is written as Go.
type Style struct {
	// Inside is the package in which the text is to stand, or nil for any other.
	Inside *types.Package
	// IsRoomy allows []byte("text"), whose capacity the compiler chooses.
	IsRoomy bool
}

// Source writes a script as one line of Go statements. The input of a fuzz target becomes a call of f.Add.
func (s Script) Source(style Style) string {
	p := printer{
		Style: style, uses: map[outcome.Value]int{}, names: map[outcome.Value]string{},
		pointers: map[*outcome.Pointer]types.Type{}, isOpen: map[*outcome.Pointer]bool{},
	}
	for _, slot := range s.Slots() {
		p.count(slot)
	}
	for _, call := range s {
		text := p.call(call)
		p.statements = append(p.statements, text)
	}
	return strings.Join(p.statements, "; ")
}

type printer struct {
	Style
	statements []string
	// uses counts the mentions of pointers and arrays. Those with several need a variable, which names holds.
	uses     map[outcome.Value]int
	names    map[outcome.Value]string
	pointers map[*outcome.Pointer]types.Type
	isOpen   map[*outcome.Pointer]bool // its target is being written
	declared int
}

func (p *printer) count(slot Slot) {
	switch v := slot.Value.(type) {
	case *outcome.Pointer:
		p.uses[v]++
		p.pointers[v] = slot.Type
	case outcome.Slice:
		if v.Cap > 0 {
			p.uses[v.Array]++
		}
	case outcome.Callback:
		for _, cleared := range v.Clears {
			p.uses[cleared]++
		}
	}
}

func (p *printer) qualifier(other *types.Package) string {
	if other == p.Inside {
		return ""
	}
	return other.Name()
}

func (p *printer) typeName(t types.Type) string { return types.TypeString(t, p.qualifier) }

// declare gives the first of an expression's results a name.
func (p *printer) declare(expression string, results int) string {
	p.declared++
	name := "v" + strconv.Itoa(p.declared)
	p.statements = append(p.statements, name+strings.Repeat(", _", results-1)+" := "+expression)
	return name
}

func (p *printer) call(call outcome.Call) string {
	if IsFuzz(call) {
		return "f.Add(" + p.arguments(call, 0, p.typed) + ")"
	}
	f := Object(call)
	dots := ""
	if f.Signature().Variadic() {
		dots = "..."
	}
	if f.Signature().Recv() == nil {
		return Expression(call, p.qualifier) + "(" + p.arguments(call, 0, p.value) + dots + ")"
	}
	receiver := p.typed(Parameters(call)[0], at(call.Arguments, 0))
	if strings.HasPrefix(receiver, "&") || strings.HasPrefix(receiver, "*") {
		receiver = "(" + receiver + ")"
	}
	return receiver + "." + f.Name() + "(" + p.arguments(call, 1, p.value) + dots + ")"
}

func (p *printer) arguments(call outcome.Call, from int, write func(types.Type, outcome.Value) string) string {
	var list []string
	for i, t := range Parameters(call)[from:] {
		list = append(list, write(t, at(call.Arguments, from+i)))
	}
	return strings.Join(list, ", ")
}

// Expression returns Go for the function that is called. For a method, it is a method expression.
func Expression(call outcome.Call, qualifier types.Qualifier) string {
	f := Object(call)
	if receiver := Signature(call).Recv(); receiver != nil {
		return "(" + types.TypeString(receiver.Type(), qualifier) + ")." + f.Name()
	}
	text := strings.TrimPrefix(qualifier(f.Pkg())+"."+f.Name(), ".")
	if len(call.TypeArguments) == 0 {
		return text
	}
	var arguments []string
	for _, t := range call.TypeArguments {
		arguments = append(arguments, types.TypeString(t, qualifier))
	}
	return text + "[" + strings.Join(arguments, ", ") + "]"
}

// typed writes a value so that it has its type without any context.
func (p *printer) typed(t types.Type, v outcome.Value) string {
	text := p.value(t, v)
	_, isMade := v.(Made)
	_, isFunction := v.(outcome.Callback)
	isConstant := Is(t, types.IsConstType) && !isMade
	name := p.typeName(t)
	switch {
	case isConstant && slices.Contains([]string{"bool", "int", "string"}, name):
		return text
	case text == "nil" && (name[0] == '*' || strings.HasPrefix(name, "func")):
		return "(" + name + ")(nil)"
	case isConstant || text == "nil" || isFunction && !strings.HasPrefix(name, "func"):
		return name + "(" + text + ")"
	}
	return text
}

// value writes a value so that it can be assigned to its type.
func (p *printer) value(t types.Type, v outcome.Value) string {
	switch v := v.(type) {
	case outcome.Slice:
		return p.slice(t, v)
	case *outcome.Array:
		return p.typeName(t) + p.elements(t.Underlying().(*types.Array).Elem(), v, 0, v.Len, false)
	case outcome.Struct:
		return p.structure(t, v)
	case *outcome.Pointer:
		return p.pointer(v)
	case outcome.Callback:
		return p.callback(t.Underlying().(*types.Signature), v)
	case Made:
		return p.made(t, v)
	}
	switch t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return p.typeName(t) + "{}"
	}
	return constant(t, v)
}

func (p *printer) structure(t types.Type, v outcome.Struct) string {
	var fields []string
	for i, value := range v.Fields {
		field := t.Underlying().(*types.Struct).Field(i)
		if !IsZero(value) && field.Name() != "_" {
			fields = append(fields, field.Name()+": "+p.value(field.Type(), value))
		}
	}
	return p.typeName(t) + "{" + strings.Join(fields, ", ") + "}"
}

func (p *printer) slice(t types.Type, v outcome.Slice) string {
	if p.uses[v.Array] > 1 {
		if p.names[v.Array] == "" {
			p.names[v.Array] = p.declare(p.whole(t, outcome.Slice{Array: v.Array, Len: v.Array.Len}), 1)
		}
		return fmt.Sprintf("%s[%d:%d:%d]", p.names[v.Array], v.Offset, v.Offset+v.Len, v.Offset+v.Cap)
	}
	isBlank := !slices.ContainsFunc(indices(v.Array, v.Offset, v.Offset+v.Cap), func(i int) bool { return !IsZero(v.Array.Elements[i]) })
	whole := outcome.Slice{Array: v.Array, Offset: v.Offset, Len: v.Cap}
	switch {
	case v.Cap == 0:
		return p.typeName(t) + "{}"
	case isBlank && v.Len == v.Cap:
		return fmt.Sprintf("make(%s, %d)", p.typeName(t), v.Len)
	case isBlank:
		return fmt.Sprintf("make(%s, %d, %d)", p.typeName(t), v.Len, v.Cap)
	case IsText(t) && (!p.IsRoomy || v.Len < v.Cap):
		return fmt.Sprintf("%s[:%d:%d]", p.whole(t, whole), v.Len, v.Cap)
	case v.Len < v.Cap:
		return fmt.Sprintf("%s[:%d]", p.whole(t, whole), v.Len)
	}
	return p.whole(t, whole)
}

// whole writes a slice without regard to its capacity.
func (p *printer) whole(t types.Type, v outcome.Slice) string {
	if IsText(t) {
		return p.typeName(t) + "(" + quote(TextOf(v)) + ")"
	}
	return p.typeName(t) + p.elements(t.Underlying().(*types.Slice).Elem(), v.Array, v.Offset, v.Len, true)
}

// elements writes the braces of a literal. Zeros are skipped by a key, but a slice needs its last element.
func (p *printer) elements(t types.Type, a *outcome.Array, offset, length int, needsLast bool) string {
	listed := slices.DeleteFunc(indices(a, offset, offset+length), func(i int) bool { return IsZero(a.Elements[i]) })
	if needsLast && !slices.Contains(listed, offset+length-1) {
		listed = append(listed, offset+length-1)
	}
	var list []string
	next := offset
	for _, i := range listed {
		text := p.value(t, a.Elements[i])
		if i != next {
			text = strconv.Itoa(i-offset) + ": " + text
		}
		list = append(list, text)
		next = i + 1
	}
	return "{" + strings.Join(list, ", ") + "}"
}

// pointer declares a variable before its value if that holds a callback which clears it.
func (p *printer) pointer(v *outcome.Pointer) string {
	if p.isOpen[v] && p.names[v] == "" {
		p.names[v] = p.declare(p.address(p.pointers[v], nil), 1)
	}
	if p.names[v] != "" {
		return p.names[v]
	}
	p.isOpen[v] = true
	text := p.address(p.pointers[v], v.Target)
	p.isOpen[v] = false
	switch {
	case p.names[v] != "":
		p.statements = append(p.statements, "*"+p.names[v]+" = "+strings.TrimPrefix("*"+text, "*&"))
	case p.uses[v] > 1:
		p.names[v] = p.declare(text, 1)
	default:
		return text
	}
	return p.names[v]
}

func (p *printer) address(pointer types.Type, target outcome.Value) string {
	t := pointer.Underlying().(*types.Pointer).Elem()
	made, isMade := target.(Made)
	_, isStruct := target.(outcome.Struct)
	switch {
	case isMade && types.Identical(Signature(made.Call).Results().At(0).Type(), pointer):
		return p.made(pointer, made)
	case IsZero(target):
		return "new(" + p.typeName(t) + ")"
	case isStruct:
		return "&" + p.value(t, target)
	}
	return "&" + p.declare(p.typed(t, target), 1)
}

func (p *printer) made(t types.Type, v Made) string {
	text := p.call(v.Call)
	results := Signature(v.Call).Results()
	if results.Len() > 1 {
		text = p.declare(text, results.Len())
	}
	if !types.Identical(results.At(0).Type(), t) {
		return "*" + text
	}
	return text
}

func (p *printer) callback(t *types.Signature, v outcome.Callback) string {
	var body, results []string
	for _, cleared := range v.Clears {
		if p.pointers[cleared] != nil {
			body = append(body, "*"+p.pointer(cleared)+" = "+p.value(p.pointers[cleared].Underlying().(*types.Pointer).Elem(), nil))
		}
	}
	for i, result := range typesOf(t.Results()) {
		results = append(results, p.value(result, at(v.Results, i)))
	}
	if results != nil {
		body = append(body, "return "+strings.Join(results, ", "))
	}
	// Without names, no parameter can hide a variable.
	bare := types.NewSignatureType(nil, nil, nil, unnamed(t.Params()), unnamed(t.Results()), t.Variadic())
	if body == nil {
		return p.typeName(bare) + " {}"
	}
	return p.typeName(bare) + " { " + strings.Join(body, "; ") + " }"
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var list []*types.Var
	for v := range tuple.Variables() {
		list = append(list, types.NewParam(v.Pos(), v.Pkg(), "", v.Type()))
	}
	return types.NewTuple(list...)
}
