package soundness

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
)

// Each exported function of testdata/traps can fail, though a careless model of Go would prove it.
// The oracle shows that first: on short inputs, or through the function's witness, which the decider does not see.
func TestTraps(t *testing.T) {
	t.Parallel()
	files, declarations := inOnePackage(t, "testdata/traps/*.go")
	maps.Copy(files, fixture.Files{"embedded.txt": "x", "other/other.go": read(t, filepath.Join("testdata", "traps", "other", "other.go"))})
	witnesses := files["traps_witnesses.go"]
	sources := map[string]string{}
	var subjects []subject
	for _, d := range declarations {
		if !d.Name.IsExported() || d.Recv != nil && !strings.HasPrefix(d.Name.Name, "Trap") {
			continue
		}
		s := d.subject("", []string{"a", "\xff", "é"})
		if witness := "witness" + d.Name.Name; strings.Contains(witnesses, "func "+witness+"(") {
			s.expression = witness
		}
		subjects = append(subjects, s)
		sources[s.name] = d.text
	}
	claims := map[string]claim{}
	for name, a := range consult(t, files, subjects) {
		assert.NotEmpty(t, a.Failure, "%s is no trap", name)
		claims[name] = claim{sources[name], a.Failure}
	}
	delete(files, "traps_witnesses.go")
	judge(t, files, claims)
}
