package elab

// Verifiers declare functions and axioms over floating-point numbers and regular expressions, whether or not
// the program has any. In z3's dialect such a sort is opaque: it is read as an uninterpreted one, and so are
// the operators of floating point. Every true model is then still a model, so unsat stands, but sat does not.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/internal/nesting"
	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

type opaqueSymbols struct {
	sorts     map[term.Sort]floatFormat // zero unless the sort is one of floating point
	operators map[string][]*term.Func
}

// A floatFormat holds the bits of the exponent and of the significand.
type floatFormat struct{ exponent, significand int }

var namedFormats = map[string]floatFormat{"Float16": {5, 11}, "Float32": {8, 24}, "Float64": {11, 53}, "Float128": {15, 113}}

func (e *Env) opaqueSort(name string, format floatFormat) term.Sort {
	if e.opaque.sorts == nil {
		e.opaque = opaqueSymbols{map[term.Sort]floatFormat{}, map[string][]*term.Func{}}
	}
	sort := term.Uninterpreted(name)
	e.opaque.sorts[sort] = format
	return sort
}

func (e *Env) isOpaque(sort term.Sort) bool {
	_, found := e.opaque.sorts[sort]
	return found
}

func (e *Env) floatSort(f floatFormat) term.Sort {
	return e.opaqueSort(fmt.Sprintf("(_ FloatingPoint %d %d)", f.exponent, f.significand), f)
}

func (e *Env) roundingMode() term.Sort { return e.opaqueSort("RoundingMode", floatFormat{}) }

// namedOpaqueSort knows the opaque sorts that take no index.
func (e *Env) namedOpaqueSort(name string) (_ term.Sort, ok bool) {
	format, isFloat := namedFormats[name]
	switch {
	case e.LikeZ3 && isFloat:
		return e.floatSort(format), true
	case e.LikeZ3 && name == "RoundingMode":
		return e.roundingMode(), true
	}
	return term.Sort{}, false
}

// storableSort reads the sort of a bound variable, or one in the signature of an uninterpreted function.
func (e *Env) storableSort() term.Sort {
	sort := e.sort()
	if e.LikeZ3 && sort == term.RegLan {
		return e.opaqueSort("(RegEx String)", floatFormat{})
	}
	return sort
}

// floatFormat reads two indices and the parenthesis after them.
func (e *Env) floatFormat() floatFormat {
	offset := e.c.Offset
	f := floatFormat{e.arity(), e.arity()}
	if f.exponent < 2 || f.significand < 2 {
		syntax.Fail(offset, "an exponent and a significand need at least 2 bits")
	}
	e.c.Close()
	return f
}

// applyOpaque gives each operator one symbol for each signature.
func (e *Env) applyOpaque(name string, result term.Sort, args ...*term.Term) *term.Term {
	domain := make([]term.Sort, len(args))
	for i, arg := range args {
		domain[i] = arg.Sort()
	}
	for _, f := range e.opaque.operators[name] {
		if f.Range == result && slices.Equal(f.Domain, domain) {
			return e.store.Apply(f, args...)
		}
	}
	f := &term.Func{Name: name, Domain: domain, Range: result}
	e.opaque.operators[name] = append(e.opaque.operators[name], f)
	return e.store.Apply(f, args...)
}

// opaqueConstant tells the constants of a sort apart by their names. It applies a function, so that no collection forgets it.
func (e *Env) opaqueConstant(name string, sort term.Sort) *term.Term {
	return e.applyOpaque("fp.constant", sort, e.store.Str([]rune(name)))
}

var roundingModes = map[string]string{
	"RNE": "RNE", "roundNearestTiesToEven": "RNE", "RNA": "RNA", "roundNearestTiesToAway": "RNA",
	"RTP": "RTP", "roundTowardPositive": "RTP", "RTN": "RTN", "roundTowardNegative": "RTN", "RTZ": "RTZ", "roundTowardZero": "RTZ",
}

// roundingModeNamed returns nil for any other name.
func (e *Env) roundingModeNamed(name string) *term.Term {
	if !e.LikeZ3 || roundingModes[name] == "" {
		return nil
	}
	return e.opaqueConstant(roundingModes[name], e.roundingMode())
}

// specialFloat reads the rest of (_ NaN 8 24) and its kin. It returns nil for any other name.
func (e *Env) specialFloat(name string) *term.Term {
	if !e.LikeZ3 || !slices.Contains([]string{"+zero", "-zero", "+oo", "-oo", "NaN"}, name) {
		return nil
	}
	return e.opaqueConstant(name, e.floatSort(e.floatFormat()))
}

// floatSignatures has a letter for each argument and one for the result: m is a
// rounding mode, f a number of one format throughout, b a Bool and r a Real.
var floatSignatures = map[string]string{
	"fp.abs": "ff", "fp.neg": "ff", "fp.rem": "fff", "fp.min": "fff", "fp.max": "fff", "fp.sqrt": "mff", "fp.roundToIntegral": "mff",
	"fp.add": "mfff", "fp.sub": "mfff", "fp.mul": "mfff", "fp.div": "mfff", "fp.fma": "mffff", "fp.to_real": "fr",
	"fp.eq": "ffb", "fp.lt": "ffb", "fp.leq": "ffb", "fp.gt": "ffb", "fp.geq": "ffb", "fp.isNormal": "fb", "fp.isSubnormal": "fb",
	"fp.isZero": "fb", "fp.isInfinite": "fb", "fp.isNaN": "fb", "fp.isNegative": "fb", "fp.isPositive": "fb",
}

// floatApplication reads the arguments of an operator of floating point. It returns nil for any other name.
func (e *Env) floatApplication(c *call) *term.Term {
	signature := floatSignatures[string(c.name)]
	if !e.LikeZ3 || signature == "" && string(c.name) != "fp" {
		return nil
	}
	e.arguments(c)
	if signature == "" {
		return e.floatOfBits(c)
	}
	c.wantCount(len(signature) - 1)
	sorts := map[byte]term.Sort{'m': e.roundingMode(), 'f': e.lastFloat(c), 'b': term.Bool, 'r': term.Real}
	for i := range c.args {
		c.wantSort(i, sorts[signature[i]])
	}
	return e.applyOpaque(string(c.name), sorts[signature[len(c.args)]], c.args...)
}

// lastFloat returns the sort of the last argument.
func (e *Env) lastFloat(c *call) term.Sort {
	last := len(c.args) - 1
	sort := c.args[last].Sort()
	c.wantKind(last, e.opaque.sorts[sort] != floatFormat{}, "a floating-point number")
	return sort
}

func (e *Env) floatOfBits(c *call) *term.Term {
	c.wantCount(3) // the sign, the exponent, and the significand without its hidden bit
	c.wantSort(0, term.BitVec(1))
	for i, arg := range c.args {
		c.wantKind(i, arg.Sort().IsBitVec(), "a bit-vector")
	}
	return e.applyOpaque("fp", e.floatSort(floatFormat{c.args[1].Sort().Width(), c.args[2].Sort().Width() + 1}), c.args...)
}

// floatConversion reads the rest of ((_ to_fp 8 24) x) and its kin. It returns nil for any other name.
func (e *Env) floatConversion(c *call) *term.Term {
	name := string(c.name)
	var result term.Sort
	switch {
	case e.LikeZ3 && (name == "to_fp" || name == "to_fp_unsigned"):
		result = e.floatSort(e.floatFormat())
	case e.LikeZ3 && (name == "fp.to_ubv" || name == "fp.to_sbv"):
		result = term.BitVec(e.width())
	default:
		return nil
	}
	e.arguments(c)
	if isFromBits := name == "to_fp" && len(c.args) == 1 && c.args[0].Sort().IsBitVec(); !isFromBits {
		c.wantCount(2)
		c.wantSort(0, e.roundingMode())
	}
	if strings.HasPrefix(name, "fp.") {
		e.lastFloat(c)
	}
	last := len(c.args) - 1
	from := c.args[last].Sort()
	c.wantKind(last, from.IsBitVec() || from.IsNumeric() || e.isOpaque(from), "a number or a bit-vector")
	return e.applyOpaque(name, result, c.args...)
}

// HasOpaque reports whether any sort has been taken as opaque.
func (e *Env) HasOpaque() bool { return e.opaque.sorts != nil }

// HoldsOpaque reports whether the formulas, or the functions that they call, speak of an opaque sort.
func (e *Env) HoldsOpaque(formulas []*term.Term) bool {
	sorts := map[term.Sort]bool{}
	entered := map[*term.Func]bool{}
	for len(formulas) > 0 {
		var bodies []*term.Term
		term.Walk(func(t *term.Term) {
			sorts[t.Sort()] = true
			if t.Op() == term.OpApply && t.Func().Body != nil && !entered[t.Func()] {
				entered[t.Func()] = true
				bodies = append(bodies, t.Func().Body)
			}
		}, formulas...)
		formulas = bodies
	}
	for sort := range sorts {
		parts := nesting.Below(sort)
		for opaque := range e.opaque.sorts {
			if sort == opaque || parts[opaque] {
				return true
			}
		}
	}
	return false
}
