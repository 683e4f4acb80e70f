package certify

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory/term"
)

func TestNoMarkedEntryIsOverlooked(t *testing.T) {
	p := Prover{indexed: map[use][]trigger{}}
	for _, attribute := range []string{":fact", ":rewrite"} {
		for op := term.OpNot; op <= term.OpAttribute; op++ {
			assert.Len(t, p.triggers(attribute, op), len(triggersAmong(table.Entries(), attribute, op)), "%s %v", attribute, op)
		}
	}
}
