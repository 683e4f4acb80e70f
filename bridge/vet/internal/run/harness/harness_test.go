package harness

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type cursor struct {
	text string
	at   int
}

func (c *cursor) peek() byte { return c.text[c.at] }

func TestServeAnswersEachScript(t *testing.T) {
	functions := []any{(*cursor).peek, func(b []byte) byte { return b[:3][2] }}
	for _, tt := range []struct{ script, message string }{
		{"0 1 pointer 0 struct 2 string 6162 int 1 ", ""},
		{"0 1 pointer 0 struct 2 string 6162 int 2 ", "index out of range [2] with length 2"},
		{"1 1 slice 0 1 3 0 3 0 ", ""},
		{"1 1 slice 1 1 2 0 3 0 ", "slice bounds out of range [:3] with capacity 2"},
		{"1 0 0 1 pointer 0 struct 1 string 61 ", ""}, // only the last call counts
	} {
		var output strings.Builder
		Serve(functions, strings.NewReader(tt.script+"\n"), &output)
		_, answer, isAnswered := strings.Cut(output.String(), Marker)
		require.True(t, isAnswered, tt.script)
		if tt.message == "" {
			assert.Equal(t, "\n", answer, tt.script)
			continue
		}
		assert.Contains(t, answer, tt.message, tt.script)
		assert.Contains(t, answer, "harness_test.go", tt.script)
	}
}
