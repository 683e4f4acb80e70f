package audit_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/audit"
)

func TestIsOffUntilEnabled(t *testing.T) {
	assert.False(t, audit.IsOn())
	audit.Enable()
	resume := audit.Pause()
	assert.False(t, audit.IsOn())
	resume()
	assert.True(t, audit.IsOn())
}
