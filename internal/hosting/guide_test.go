package hosting

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/theory"
)

type plainSearch struct{ theory.Search }

type guidedSearch struct {
	theory.Search
	Guide
	isAllowed bool
}

func (s guidedSearch) Follow() bool { return s.isAllowed }

func TestStartGuideAsksWhetherTheSearchIsOne(t *testing.T) {
	assert.Nil(t, (&Host{search: plainSearch{}}).StartGuide())
	assert.Nil(t, (&Host{search: guidedSearch{isAllowed: false}}).StartGuide())
	assert.NotNil(t, (&Host{search: guidedSearch{isAllowed: true}}).StartGuide())
}
