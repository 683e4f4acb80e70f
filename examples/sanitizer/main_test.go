package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOutput(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out))
	assert.Regexp(t, `^removing <script> is unsafe: .* becomes .*<script>.*
removing \.\./ is unsafe: .* becomes .*\.\./.*
html.EscapeString is safe for all inputs
escaping ' is unsafe: .* becomes .*\\\\'.*
escaping '\\ is safe for all inputs
$`, out.String())
}
