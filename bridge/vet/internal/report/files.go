package report

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/weftsolver/weft/bridge/vet/internal/outcome"
	"github.com/weftsolver/weft/bridge/vet/internal/survey"
)

// formatVersion changes only if a field changes its meaning. New fields keep it.
const formatVersion = 1

type record struct {
	Version    int             `json:"version"`
	Package    string          `json:"package"`
	Function   string          `json:"function"`
	Verdict    outcome.Verdict `json:"verdict"`
	Reason     string          `json:"reason"`
	Place      string          `json:"place"`
	Call       string          `json:"call,omitempty"`
	Public     bool            `json:"public,omitempty"`
	Invariants []invariant     `json:"invariants,omitempty"`
}

type invariant struct {
	Place string `json:"place"`
	Text  string `json:"text"`
}

// WriteJSON writes a result as one line, in one call of Write.
func WriteJSON(w io.Writer, r survey.Result) error {
	line := record{
		Version: formatVersion, Package: r.Package.PkgPath, Function: r.Name, Verdict: r.Verdict,
		Reason: r.Reason, Place: r.At.String(), Call: r.Call, Public: isPublic(r),
	}
	for _, i := range r.Invariants {
		line.Invariants = append(line.Invariants, invariant{i.Loop.String(), i.Text})
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(line)
}

// Save puts the failing input of a fuzz target where go test replays it, under the name that Go's fuzzer would give it.
// It does nothing for any other result.
func Save(r survey.Result) error {
	if !r.IsFuzz || r.Witness == nil {
		return nil
	}
	if module := r.Package.Module; module != nil && module.Version != "" && (module.Replace == nil || module.Replace.Version != "") {
		return fmt.Errorf("cannot save the input of %s: %s is a downloaded module", r.Name, module.Path)
	}
	corpus := []byte(r.Witness.Script.Corpus())
	hash := sha256.Sum256(corpus)
	dir := filepath.Join(r.Package.Dir, "testdata", "fuzz", r.Name)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, fmt.Sprintf("%x", hash[:8])), corpus, 0o666)
}
