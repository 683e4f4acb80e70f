// Package report writes the results of a survey: for people, as JSON, and as inputs for go test.
package report

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
)

// Line is a message about a place.
type Line struct {
	Place token.Position
	Text  string
	// IsFinding is set for a failure that counts against the package.
	IsFinding bool
}

// Detail says what is shown besides the findings.
type Detail struct {
	// All shows each function's verdict.
	All bool
	// Invariants shows what each proof rests on.
	Invariants bool
}

// Lines returns what there is to say about one package, in the order of the source.
func Lines(results []survey.Result, detail Detail) []Line {
	var lines []Line
	findings := findings(results)
	for i, r := range results {
		isFinding := findings[keyOf(r)] == &results[i]
		if isFinding || detail.All {
			lines = append(lines, Line{r.At, verdict(r), isFinding})
		}
		if detail.Invariants && r.Verdict == outcome.Proved {
			for _, invariant := range r.Invariants {
				lines = append(lines, Line{Place: invariant.Loop, Text: fmt.Sprintf("invariant in %s: %s", r.Name, invariant.Text)})
			}
		}
	}
	slices.SortStableFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(a.Place.Filename, b.Place.Filename), cmp.Compare(a.Place.Line, b.Place.Line))
	})
	return lines
}

// A key is what makes two failures one finding: several functions may fail at the same place.
type key struct {
	place  token.Position
	target string
}

func keyOf(r survey.Result) key {
	if r.IsFuzz {
		return key{r.At, r.Name}
	}
	return key{place: r.At}
}

// findings picks the shortest public call for each key.
func findings(results []survey.Result) map[key]*survey.Result {
	best := map[key]*survey.Result{}
	for i, r := range results {
		rival := best[keyOf(r)]
		if isPublic(r) && (rival == nil || len(r.Call) < len(rival.Call)) {
			best[keyOf(r)] = &results[i]
		}
	}
	return best
}

func isPublic(r survey.Result) bool { return r.Witness != nil && r.Witness.IsPublic }

func verdict(r survey.Result) string {
	switch {
	case r.Verdict == outcome.Proved:
		return r.Name + " is proved"
	case r.Verdict == outcome.Unknown:
		return fmt.Sprintf("%s is unknown: %s", r.Name, r.Reason)
	case r.IsFuzz:
		return fmt.Sprintf("%s fails on %s: %s", r.Name, r.Call, r.Reason)
	case isPublic(r):
		return fmt.Sprintf("%s panics: %s", r.Call, r.Reason)
	}
	return fmt.Sprintf("inside the package, %s panics: %s", r.Call, r.Reason)
}

// Totals counts verdicts and findings.
type Totals struct {
	Proved, Fails, Unknown int
	Findings               int
}

// Add counts a verdict.
func (t *Totals) Add(r survey.Result) {
	switch r.Verdict {
	case outcome.Proved:
		t.Proved++
	case outcome.Fails:
		t.Fails++
	case outcome.Unknown:
		t.Unknown++
	}
}

// Functions returns the number of verdicts.
func (t Totals) Functions() int { return t.Proved + t.Fails + t.Unknown }

func (t Totals) String() string {
	return fmt.Sprintf("%s: %d proved, %d can fail, %d unknown; %s",
		count(t.Functions(), "function"), t.Proved, t.Fails, t.Unknown, count(t.Findings, "finding"))
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
