package bridge_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

func explainAll(t *testing.T, formulas ...bridge.Bool) *bridge.Explanation {
	t.Helper()
	var s bridge.Solver
	s.Assert(formulas...)
	why, err := s.Check(t.Context()).Explain(t.Context())
	require.NoError(t, err)
	return why
}

func TestExplanationsSpeakAsTheGoCodeDoes(t *testing.T) {
	s := bridge.Var[bridge.Bytes]("s")
	host, _, found := s.Cut(bridge.BytesOf(":"))
	why := explainAll(t, found, host.Contains(bridge.BytesOf(":")))
	assert.Contains(t, why.String(), `Cut(s, ":").before contains ":"`)
	assert.Contains(t, why.String(), `the meaning of Cut(s, ":")`)
	assert.NotContains(t, why.String()+why.Full(), "built-in fact")
	assert.NotContains(t, why.String()+why.Full(), "cut.before")

	why = explainAll(t, s.Matches(`^[\w%]+$`), s.Contains(bridge.BytesOf("\r\n\xff")))
	assert.Contains(t, why.String(), "s ∈ `^[\\w%]+$`")
	assert.Contains(t, why.String(), `s contains "\r\n\xff"`)

	port, ok := bridge.Atoi(s)
	why = explainAll(t, ok, s.Len().Le(bridge.IntOf(2)), port.Gt(bridge.IntOf(99)))
	assert.Contains(t, why.String(), "Atoi(s).n > 99")
}

func TestPiecesAreNamedAfterTheirWord(t *testing.T) {
	s, dot := bridge.Var[bridge.Bytes]("s"), bridge.BytesOf(".")
	why := explainAll(t, s.LastIndex(dot).Lt(s.Index(dot)))
	assert.Contains(t, why.Full(), `s.before(".")·"."·s.after(".")`)
	assert.NotContains(t, why.String()+why.Full(), "!1")
}

func TestExplanationsStateTheFactThatCarriesThem(t *testing.T) {
	s := bridge.Var[bridge.Bytes]("s")
	why := explainAll(t, s.Fields().Contains(bridge.BytesOf("")))
	assert.Contains(t, why.String(), `for every input, ¬Contains(Fields(s), "")`)

	why = explainAll(t, s.Matches(`^s3:Get\w+$`), bridge.Not(s.Matches(`^s3:\w+$`)))
	assert.Contains(t, why.String(), "every match of `^s3:Get\\w+$` is one of `^s3:\\w+$`")
}
