package solver

import (
	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/engine"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/internal/theories/arrays"
	"github.com/weftsolver/weft/internal/theories/bitvector"
	"github.com/weftsolver/weft/internal/theories/datatypes"
	"github.com/weftsolver/weft/internal/theories/functions"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
	"github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/theory"
)

// Plugins lists the theories in the order of a final check: each may read the values of those before it.
func Plugins(options Options) []engine.Factory {
	words := func(host theory.Host) theory.Plugin { return strings.NewWith(host, options.Strategy) }
	instances := quantifiers.Factory(options.Instances)
	builtIn := []engine.Factory{
		arith.New,
		bitvector.New,
		functions.Sorts,
		arrays.New,
		datatypes.New,
		words,
		functions.New,
		instances,
	}
	return append(builtIn, options.Plugins...)
}

// Select reads the name of a strategy, and a list of procedures to switch off. Either may be empty.
func Select(name, without string) (strings.Strategy, error) {
	return strategy.Select(name, without, strings.Procedures)
}
