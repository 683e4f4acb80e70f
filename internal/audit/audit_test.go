package audit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/audit"
)

func TestIsOffUntilEnabled(t *testing.T) {
	assert.False(t, audit.IsOn())
	audit.Enable()
	assert.True(t, audit.IsOn())
}
