package script

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
)

// IsFuzz reports whether a call is one of a fuzz target.
func IsFuzz(call outcome.Call) bool {
	f := call.Function
	return strings.HasPrefix(f.Name(), "Fuzz") && f.Signature.Recv() == nil && f.Signature.Params().Len() == 1 &&
		f.Signature.Params().At(0).Type().String() == "*testing.F"
}

// fuzzParameters finds the function that f, or a helper of its package, gives to Fuzz, and returns the types of its inputs.
func fuzzParameters(f *ssa.Function, seen map[*ssa.Function]bool) []types.Type {
	seen[f] = true
	for _, block := range f.Blocks {
		for _, instruction := range block.Instrs {
			call, isCall := instruction.(*ssa.Call)
			if !isCall || call.Call.StaticCallee() == nil {
				continue
			}
			callee := call.Call.StaticCallee()
			if callee.String() == "(*testing.F).Fuzz" {
				return inputsOf(call.Call.Args[1])
			}
			if callee.Pkg != f.Pkg || seen[callee] {
				continue
			}
			if found := fuzzParameters(callee, seen); found != nil {
				return found
			}
		}
	}
	return nil
}

func inputsOf(body ssa.Value) []types.Type {
	boxed, isBoxed := body.(*ssa.MakeInterface)
	if !isBoxed {
		return nil
	}
	signature, isFunction := boxed.X.Type().Underlying().(*types.Signature)
	if !isFunction || signature.Params().Len() == 0 {
		return nil
	}
	return slices.Delete(typesOf(signature.Params()), 0, 1)
}

// Corpus returns the input of a fuzz target as a file for testdata/fuzz.
func (s Script) Corpus() string {
	var text strings.Builder
	text.WriteString("go test fuzz v1\n")
	for i, t := range Parameters(s.Last()) {
		v := at(s.Last().Arguments, i)
		switch {
		case Is(t, types.IsString):
			fmt.Fprintf(&text, "string(%q)\n", TextOf(v))
		case IsText(t):
			fmt.Fprintf(&text, "[]byte(%q)\n", TextOf(v))
		default:
			// The corpus wants a character for byte and rune, and takes a number under their other names.
			name := types.Typ[t.Underlying().(*types.Basic).Kind()].Name()
			fmt.Fprintf(&text, "%s(%s)\n", name, constant(t, v))
		}
	}
	return text.String()
}
