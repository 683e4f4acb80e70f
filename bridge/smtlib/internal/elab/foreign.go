package elab

// This file names what belongs to theories that weft does not have. A theory of
// the SMT-LIB standard gets an error; one solver's extension is "unsupported".

import (
	"strings"

	"github.com/weftsolver/weft/bridge/smtlib/internal/syntax"
)

const (
	bitVectors    = "bit-vectors"
	arrays        = "arrays"
	floatingPoint = "floating-point numbers"
	datatypes     = "datatypes"
	quantifiers   = "quantifiers"
)

func failFeature(feature, name string, offset int) {
	syntax.Fail(offset, "%s are not supported (%s)", feature, syntax.Excerpt(name))
}

func failExtension(name string, offset int) {
	panic(&syntax.Error{Offset: offset, Cause: quote(name) + " is an extension of another solver", Unsupported: true})
}

func failUnknownSort(name string, offset int) {
	switch name {
	case "BitVec":
		failFeature(bitVectors, name, offset)
	case "Array":
		failFeature(arrays, name, offset)
	case "FloatingPoint", "Float16", "Float32", "Float64", "Float128", "RoundingMode":
		failFeature(floatingPoint, name, offset)
	case "Tuple", "UnitTuple", "List":
		failFeature(datatypes, name, offset)
	case "Set", "Bag", "Relation", "Table", "FiniteField", "Nullable", "Unicode", "RegEx", "->":
		failExtension(name, offset)
	}
	syntax.Fail(offset, "unknown sort %s", quote(name))
}

// failUnknownFunction is for a name that is applied or indexed.
func failUnknownFunction(name string, offset int) {
	switch name {
	case "concat", "extract", "repeat", "zero_extend", "sign_extend", "rotate_left", "rotate_right",
		"int2bv", "nat2bv", "int_to_bv", "ubv_to_int", "sbv_to_int":
		failFeature(bitVectors, name, offset)
	case "select", "store", "const", "as-array":
		failFeature(arrays, name, offset)
	case "fp", "to_fp", "to_fp_unsigned", "+zero", "-zero", "+oo", "-oo", "NaN":
		failFeature(floatingPoint, name, offset)
	case "is", "match", "tuple", "tuple.select":
		failFeature(datatypes, name, offset)
	case "forall", "exists":
		failFeature(quantifiers, name, offset)
	case "lambda", "^", "exp", "sin", "cos", "tan", "sqrt", "iand", "int.pow2", "pto", "sep", "wand", "bag",
		"at-most", "at-least", "pble", "pbge", "pbeq", "str.indexof_re", "str.last_indexof", "seq.last_indexof",
		"seq.map", "seq.mapi", "seq.foldl", "seq.foldli", "seq.fold_left", "seq.fold_lefti":
		failExtension(name, offset)
	}
	if strings.HasPrefix(name, "bv") {
		failFeature(bitVectors, name, offset)
	}
	failUnknown("function", name, offset)
}

func failUnknown(what, name string, offset int) {
	switch name {
	case "RNE", "RNA", "RTP", "RTN", "RTZ":
		failFeature(floatingPoint, name, offset)
	case "seq.empty":
		syntax.Fail(offset, "seq.empty needs its sort, as in (as seq.empty (Seq Int))")
	}
	if theory, _, dotted := strings.Cut(name, "."); dotted {
		switch theory {
		case "fp":
			failFeature(floatingPoint, name, offset)
		case "set", "bag", "rel", "table", "ff", "sep", "nullable", "real":
			failExtension(name, offset)
		}
	}
	syntax.Fail(offset, "unknown %s %s", what, quote(name))
}

// RefuseDatatypes fails at the rest of declare-datatype or declare-datatypes.
func (e *Env) RefuseDatatypes(command string, offset int) {
	for e.c.Kind == syntax.Open {
		e.c.Next()
	}
	if e.c.Kind == syntax.Symbol {
		e.newSort()
	}
	failFeature(datatypes, command, offset)
}
