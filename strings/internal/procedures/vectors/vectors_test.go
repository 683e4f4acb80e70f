package vectors_test

import (
	"testing"

	"github.com/weftsolver/weft/arith"
	"github.com/weftsolver/weft/internal/cells/cellstest"
	"github.com/weftsolver/weft/internal/theories/functions"
	"github.com/weftsolver/weft/strings"
	"github.com/weftsolver/weft/theory/term"
)

func TestAgreesWithEnumeration(t *testing.T) {
	cellstest.Compare(t, term.Seq(term.Bool), 100, arith.New, strings.New, functions.New)
}
