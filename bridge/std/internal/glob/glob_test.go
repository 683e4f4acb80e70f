package glob

import (
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/bridge/internal/pattern"
	"github.com/weftsolver/weft/theory/term"
)

// joined returns all texts of at most so many pieces.
func joined(most int, pieces ...string) []string {
	if most == 0 {
		return []string{""}
	}
	all := []string{""}
	for _, rest := range joined(most-1, pieces...) {
		for _, piece := range pieces {
			all = append(all, piece+rest)
		}
	}
	return all
}

// A regular expression that backtracks would differ on several of these.
func TestAgreesWithGoOnAllShortNames(t *testing.T) {
	names := joined(3, "a", "/", "b", "€", "\xe2", "\x82", "😀")
	for _, glob := range []string{"", "*", "*??", "*[^a]*b", "*??*a", "*\x82*", "?\x82", "*a*/?", "[^€]*", "*[\uFFFD]a", "[é-😀]**", `\a[\]/]*`, "*[/a]*b"} {
		language, err := Translate(glob)
		require.NoError(t, err)
		store, model := term.NewStore(), term.NewModel()
		imported, err := expr.NewImporter(store).Import(expr.FromTerm(language))
		require.NoError(t, err)
		for _, name := range names {
			want, _ := path.Match(glob, name)
			got, err := model.Eval(store.App(term.OpInRe, store.Const(expr.ByteValue(name)), imported))
			require.NoError(t, err)
			require.Equal(t, want, got.Bool(), "%q on %q", glob, name)
		}
	}
}

func TestRefusesAnExponentialAutomaton(t *testing.T) {
	_, err := Translate("*a" + strings.Repeat("[ab]", 24))
	require.ErrorIs(t, err, pattern.ErrTooLarge)
}
