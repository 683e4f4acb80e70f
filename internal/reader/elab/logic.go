package elab

// A logic restricts nothing here. But it frees the names of the theories that it
// lacks, so a script in UFLIA may declare its own String and str.len.

import "strings"

// A theorySet holds those theories whose names cannot be declared while they are in the logic.
type theorySet uint8

const (
	withIntegers theorySet = 1 << iota
	withReals
	withStrings

	withNumbers = withIntegers | withReals
)

// logicParts lists what the names of logics are made of, each before its prefixes.
var logicParts = [...]struct {
	name     string
	theories theorySet
}{
	{"QF_", 0}, {"AX", 0}, {"A", 0}, {"UF", 0}, {"BV", 0}, {"DT", 0}, {"FP", withReals}, {"S", withStrings | withIntegers},
	{"IDL", withIntegers}, {"LIA", withIntegers}, {"NIA", withIntegers},
	{"RDL", withReals}, {"LRA", withReals}, {"NRA", withReals}, {"LIRA", withNumbers}, {"NIRA", withNumbers},
}

// SetLogic frees the names that the logic leaves free. One that it does not know, such as ALL, frees none.
func (e *Env) SetLogic(name string) {
	e.Logic = name
	e.lacking = withNumbers | withStrings
	for name != "" {
		before := len(name)
		for _, part := range logicParts {
			if rest, found := strings.CutPrefix(name, part.name); found {
				name = rest
				e.lacking &^= part.theories
				break
			}
		}
		if len(name) == before {
			e.lacking = 0
			return
		}
	}
}

// isFree reports whether the logic leaves out the standard sort or operator of that name.
func (e *Env) isFree(name string) bool {
	switch name {
	case "Int", "div", "mod", "abs":
		return e.lacking&withIntegers != 0
	case "Real", "/":
		return e.lacking&withReals != 0
	case "to_real", "to_int", "is_int":
		return e.lacking&withNumbers != 0
	case "+", "-", "*", "<=", "<", ">=", ">":
		return e.lacking&withNumbers == withNumbers
	}
	isOfStrings := name == "String" || name == "RegLan" || strings.HasPrefix(name, "str.") || strings.HasPrefix(name, "re.")
	return isOfStrings && e.lacking&withStrings != 0
}

// hides reports whether the table has a declaration that takes the place of a standard name.
func (e *Env) hides(table map[string]*Binding, name []byte) bool {
	if !e.hasHidden {
		return false
	}
	b := table[string(name)]
	return b != nil && (b.Role != refused || e.isFree(b.Name))
}
