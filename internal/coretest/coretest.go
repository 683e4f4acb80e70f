// Package coretest runs a test on each SAT core.
package coretest

import (
	"testing"

	"github.com/weftsolver/weft/sat"
	"github.com/weftsolver/weft/sat/cdcl"
	"github.com/weftsolver/weft/sat/gophersat"
)

// OnBoth runs test as two subtests, with the constructors of cdcl and of gophersat.
func OnBoth(t *testing.T, test func(*testing.T, func() sat.Core)) {
	t.Run("cdcl", func(t *testing.T) { test(t, func() sat.Core { return cdcl.New() }) })
	t.Run("gophersat", func(t *testing.T) { test(t, gophersat.New) })
}
