package contest

import (
	"encoding/xml"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets the test binary stand in for a solver: it answers what the file says.
func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[1] == "solver" {
		text, _ := os.ReadFile(os.Args[2])
		if string(text) == "hang" {
			time.Sleep(time.Minute)
		}
		fmt.Printf("success\n%s\n", text)
		return
	}
	os.Exit(m.Run())
}

func runOn(t *testing.T, limit time.Duration, texts ...string) (answers []string) {
	root := t.TempDir()
	for i, text := range texts {
		require.NoError(t, os.WriteFile(filepath.Join(root, fmt.Sprint(i, ".smt2")), []byte(text), 0o644))
	}
	c := Contest{Limit: limit, Jobs: 2}
	require.NoError(t, c.Enter("echo", []string{os.Args[0], "solver"}))
	require.NoError(t, c.Find(root))
	require.NoError(t, c.Run(t.Context(), func(int) {}))
	for _, f := range c.Files {
		answers = append(answers, f.Runs[0].Answer)
	}
	return answers
}

func TestRunReadsAnswers(t *testing.T) {
	assert.Equal(t, []string{"sat", "unsat", "error"}, runOn(t, time.Minute, "sat", "unsat", `(error "x")`))
	assert.Equal(t, []string{"timeout"}, runOn(t, 50*time.Millisecond, "hang"))
}

func TestBadSetUp(t *testing.T) {
	var c Contest
	assert.ErrorContains(t, c.Enter("z", nil), "NAME=COMMAND")
	assert.ErrorContains(t, c.Enter("z", []string{"no-such-solver"}), "not found")
	assert.ErrorContains(t, c.Find(t.TempDir()), "no .smt2 file")
}

func TestReports(t *testing.T) {
	c := Contest{Limit: 5 * time.Second, Solvers: []Solver{{Name: "a"}, {Name: "<b>"}}, Files: []File{
		{"x/1.smt2", []Run{{"sat", time.Second, 7}, {"sat", 4 * time.Second, 9}}},
		{"x/2.smt2", []Run{{"unsat", time.Second, 8}, {"sat", time.Second, 9}}},
		{"y/1,2.smt2", []Run{{"sat", time.Second, 3}, {"timeout", 5 * time.Second, 9}}},
	}}
	var table, records, plot strings.Builder
	c.Table(&table)
	assert.Equal(t, ""+
		"| family | files |   a |   s |  MB | <b> |    s | ratio |\n"+
		"| ------ | ----: | --: | --: | --: | --: | ---: | ----: |\n"+
		"| x      |     2 |   2 | 2.0 |   8 |   2 |  5.0 |  0.50 |\n"+
		"| y      |     1 |   1 | 1.0 |   3 |   0 |  5.0 |     - |\n"+
		"| total  |     3 |   3 | 3.0 |   8 |   2 | 10.0 |  0.50 |\n", table.String())
	c.CSV(&records)
	assert.Contains(t, records.String(), "\"y/1,2.smt2\",<b>,timeout,5.0000,9\n")
	assert.EqualError(t, c.Disagreements(), "x/2.smt2: <b> says sat, a says unsat")

	c.Cactus(&plot)
	var svg struct {
		Texts []string `xml:"text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(plot.String()), &svg))
	assert.Subset(t, svg.Texts, []string{"a (3)", "<b> (2)"})
}
