package elab

// This file names what belongs to theories that weft does not have. A theory of
// the SMT-LIB standard gets an error; one solver's extension is "unsupported".

import (
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
)

func failFloatingPoint(name string, offset int) {
	syntax.Fail(offset, "floating-point numbers are not supported (%s)", syntax.Excerpt(name))
}

func failExtension(name string, offset int) {
	panic(&syntax.Error{Offset: offset, Cause: quote(name) + " is an extension of another solver", Unsupported: true})
}

func failUnknownSort(name string, offset int) {
	switch name {
	case "BitVec":
		syntax.Fail(offset, "BitVec needs its width, as in (_ BitVec 8)")
	case "FloatingPoint", "Float16", "Float32", "Float64", "Float128", "RoundingMode":
		failFloatingPoint(name, offset)
	case "List", "Set", "Bag", "Relation", "Table", "FiniteField", "Nullable", "->":
		failExtension(name, offset)
	}
	syntax.Fail(offset, "unknown sort %s", quote(name))
}

// failUnknownFunction is for a name that is applied or indexed.
func failUnknownFunction(name string, offset int) {
	switch name {
	case "const":
		syntax.Fail(offset, "const needs its sort, as in ((as const (Array Int Int)) 0)")
	case "@":
		panic(&syntax.Error{Offset: offset, Cause: "the operator @ of SMT-LIB 2.7 is not supported; use select", Unsupported: true})
	case "fp", "to_fp", "to_fp_unsigned", "+zero", "-zero", "+oo", "-oo", "NaN":
		failFloatingPoint(name, offset)
	case "as-array", "ext_rotate_left", "ext_rotate_right",
		"^", "exp", "sin", "cos", "tan", "sqrt", "iand", "int.pow2", "pto", "sep", "wand", "bag",
		"eqrange", "dt.size", "tuple.project", "witness":
		failExtension(name, offset)
	}
	if _, indices := indexedBitVectorOperator([]byte(name)); indices > 0 || indexedDerivation([]byte(name)) != nil {
		syntax.Fail(offset, "%s needs its indices, as in ((_ %s ...) x)", name, name)
	}
	failUnknown("function", name, offset)
}

func failUnknown(what, name string, offset int) {
	switch name {
	case "RNE", "RNA", "RTP", "RTN", "RTZ":
		failFloatingPoint(name, offset)
	case "seq.empty":
		syntax.Fail(offset, "seq.empty needs its sort, as in (as seq.empty (Seq Int))")
	}
	if theory, _, dotted := strings.Cut(name, "."); dotted {
		switch theory {
		case "fp":
			failFloatingPoint(name, offset)
		case "set", "bag", "rel", "table", "ff", "sep", "nullable", "real":
			failExtension(name, offset)
		}
	}
	syntax.Fail(offset, "unknown %s %s", what, quote(name))
}
