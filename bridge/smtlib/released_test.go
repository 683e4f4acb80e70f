package smtlib

// testdata/released holds scripts, and the JSON explanations that commit 50a6181 wrote for them.

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/explain"
)

func releasedFiles(t *testing.T, pattern string) (texts []string) {
	t.Helper()
	paths, err := filepath.Glob("testdata/released/" + pattern)
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts = append(texts, string(text))
	}
	return texts
}

func TestReleasedExplanationsOpenWhole(t *testing.T) {
	for line := range strings.Lines(strings.Join(releasedFiles(t, "*.json"), "")) {
		var document explain.Document
		require.NoError(t, json.Unmarshal([]byte(line), &document))
		again, err := json.Marshal(document)
		require.NoError(t, err)
		assert.JSONEq(t, line, string(again))
		assert.Equal(t, "unsat\n", runWith(t, Options{}, scriptOf(document)).stdout, "its terms read back")
	}
}

// scriptOf asserts the inputs and the clauses of an explanation.
func scriptOf(document explain.Document) string {
	var script strings.Builder
	for _, v := range document.Variables {
		fmt.Fprintf(&script, "(declare-const %s %s)", v.Symbol, v.Sort)
	}
	for _, f := range document.Functions {
		var parameters string
		for _, p := range f.Parameters {
			parameters += fmt.Sprintf("(%s %s)", p.Symbol, p.Sort)
		}
		fmt.Fprintf(&script, "(define-fun-rec %s (%s) %s %s)", f.Symbol, parameters, f.Sort, f.Body)
	}
	for _, input := range document.Inputs {
		fmt.Fprintf(&script, "(assert %s)", input.Term)
	}
	for _, clause := range document.Clauses {
		fmt.Fprintf(&script, "(assert (or false %s))", strings.Join(clause.Literals, " "))
	}
	return script.String() + "(check-sat)"
}

func TestReleasedFieldsAreStillWritten(t *testing.T) {
	var today strings.Builder
	for _, script := range releasedFiles(t, "*.smt2") {
		got := runWith(t, Options{Explain: "json"}, script)
		require.NoError(t, got.err)
		today.WriteString(strings.ReplaceAll(got.stdout, "unsat\n", ""))
	}
	assert.Subset(t, fieldsOf(t, today.String()), fieldsOf(t, strings.Join(releasedFiles(t, "*.json"), "")))
}

// fieldsOf lists each scalar of some lines of JSON by its path and its type.
func fieldsOf(t *testing.T, lines string) (fields []string) {
	t.Helper()
	var visit func(path string, value any)
	visit = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for name, member := range value {
				visit(path+"."+name, member)
			}
		case []any:
			for _, element := range value {
				visit(path+"[]", element)
			}
		default:
			fields = append(fields, fmt.Sprintf("%s %T", path, value))
		}
	}
	for line := range strings.Lines(lines) {
		var document any
		require.NoError(t, json.Unmarshal([]byte(line), &document))
		visit("", document)
	}
	return fields
}
