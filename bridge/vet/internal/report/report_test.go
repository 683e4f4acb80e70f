package report

import (
	"go/token"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/tools/go/packages"

	"github.com/weftsolver/weft/bridge/vet/internal/load"
	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
	"github.com/weftsolver/weft/bridge/vet/internal/witness"
)

func onLine(line int) token.Position { return token.Position{Filename: "p.go", Line: line} }

func failure(name, call string, line int, isPublic bool) survey.Result {
	return survey.Result{
		Function: load.Function{Name: name}, Verdict: outcome.Fails, Reason: "why", At: onLine(line),
		Call: call, Witness: &witness.Witness{IsPublic: isPublic},
	}
}

func TestAPlaceIsOneFindingWithItsShortestCall(t *testing.T) {
	results := []survey.Result{
		failure("Parse", `p.Parse("long")`, 9, true),
		failure("Scan", `p.Scan("")`, 9, true),
		failure("head", `head("")`, 3, false),
		{Function: load.Function{Name: "Walk"}, Verdict: outcome.Unknown, Reason: "recursion", At: onLine(5)},
	}
	finding := Line{onLine(9), `p.Scan("") panics: why`, true}
	assert.Equal(t, []Line{finding}, Lines(results, Detail{}))
	assert.Equal(t, []Line{
		{onLine(3), `inside the package, head("") panics: why`, false},
		{onLine(5), "Walk is unknown: recursion", false},
		{onLine(9), `p.Parse("long") panics: why`, false},
		finding,
	}, Lines(results, Detail{All: true}))
}

func TestSavesNothingInADownloadedModule(t *testing.T) {
	r := failure("FuzzParse", `f.Add("")`, 1, true)
	r.IsFuzz = true
	r.Package = &load.Package{Package: &packages.Package{Dir: t.TempDir(), Module: &packages.Module{Path: "example.com/m", Version: "v1.0.0"}}}
	assert.EqualError(t, Save(r), "cannot save the input of FuzzParse: example.com/m is a downloaded module")
}
