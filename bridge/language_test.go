package bridge_test

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge"
)

func ExampleLanguageOf() {
	address := bridge.Var[bridge.Bytes]("address")
	host, port, _ := address.Cut(bridge.BytesOf(":"))
	var s bridge.Solver
	s.Assert(address.Matches(`^[a-z.]+:[0-9]{1,5}$`), host.HasSuffix(bridge.BytesOf(".local")), port.HasPrefix(bridge.BytesOf("80")))
	addresses, err := bridge.LanguageOf(context.Background(), &s, address)
	if err != nil {
		panic(err)
	}
	fmt.Println(addresses, addresses.Exact())
	fmt.Println(addresses.Count(context.Background(), 10))
	// Output:
	// ^[.a-z]*\.local:80[0-9]{0,3}$ true
	// 38 true <nil>
}

func languageOf[T bridge.Text](t *testing.T, text T, formulas ...bridge.Bool) *bridge.Language[T] {
	t.Helper()
	language, err := bridge.LanguageOf(t.Context(), new(bridge.Solver), text, formulas...)
	require.NoError(t, err)
	return language
}

func TestPatternsComeBackAsWritten(t *testing.T) {
	b, s := bridge.Var[bridge.Bytes]("b"), bridge.Var[bridge.String]("s")
	for _, pattern := range []string{
		`^$`, `(?s)^.*$`, `^[^/]+\.go$`, `(?s)^a.*b.*c$`, `(?s)^.*a.b.*$`, `^é+[α-ω]$`, `^[0-9]{3,5}-x?$`, `^[\t\-\]]\x{0}$`,
		`^(?:ab)+$`, `(?s)^.{2,}$`, `^[^\s\S]$`, `^x{1000}x{0,500}$`,
	} {
		want := strings.Replace(pattern, `x{1000}x{0,500}`, `x{750}x{250,750}`, 1)
		assert.Equal(t, want, languageOf(t, b, b.Matches(pattern)).String())
		assert.Equal(t, want, languageOf(t, s, s.Matches(pattern)).String())
	}
	assert.Equal(t, `^\x{10fffe}$`, languageOf(t, b, b.Eq(bridge.BytesOf("\U0010fffe"))).String())
}

func TestLanguagesOfGoFunctions(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	of := bridge.BytesOf
	before, after, _ := x.Cut(of(":"))
	_, isNumber := bridge.Atoi(x)
	for name, c := range map[string]struct {
		formula bridge.Bool
		holds   func(string) bool
	}{
		"Cut":        {bridge.And(before.Eq(of("a")), after.Contains(of("1"))), regexp.MustCompile(`^a:.*1`).MatchString},
		"Trim":       {x.Trim("a:").Eq(of("1")), func(s string) bool { return strings.Trim(s, "a:") == "1" }},
		"TrimSpace":  {x.TrimSpace().HasSuffix(of("a")), func(s string) bool { return strings.HasSuffix(strings.TrimSpace(s), "a") }},
		"LastIndex":  {x.LastIndex(of("a")).Gt(x.Index(of(":"))), func(s string) bool { return strings.LastIndex(s, "a") > strings.Index(s, ":") }},
		"Count":      {x.Count(of("a")).Eq(bridge.IntOf(2)), func(s string) bool { return strings.Count(s, "a") == 2 }},
		"Split":      {x.Split(of(":")).Contains(of("a")), func(s string) bool { return strings.Contains(":"+s+":", ":a:") }},
		"SplitLen":   {x.Split(of(":")).Len().Eq(bridge.IntOf(2)), func(s string) bool { return strings.Count(s, ":") == 1 }},
		"SplitAt":    {x.Split(of(":")).At(bridge.IntOf(1)).Eq(of("a")), regexp.MustCompile(`^[^:]*:a(:|$)`).MatchString},
		"ToUpper":    {x.ToUpper().HasPrefix(of("AÉ")), func(s string) bool { return strings.HasPrefix(strings.ToUpper(s), "AÉ") }},
		"RuneCount":  {x.RuneCount().Eq(bridge.IntOf(2)), func(s string) bool { return len([]rune(s)) == 2 }},
		"Atoi":       {isNumber, regexp.MustCompile(`^1+$`).MatchString},
		"ReplaceAll": {x.ReplaceAll(of("a:"), of("")).Contains(of("a:")), func(s string) bool { return strings.Contains(strings.ReplaceAll(s, "a:", ""), "a:") }},
	} {
		t.Run(name, func(t *testing.T) {
			language := languageOf(t, x, c.formula)
			require.True(t, language.Exact())
			pattern, err := language.Pattern()
			require.NoError(t, err)
			compiled := regexp.MustCompile(pattern)
			for texts := []string{""}; len([]rune(texts[0])) <= 4; texts = texts[1:] {
				require.Equal(t, c.holds(texts[0]), compiled.MatchString(texts[0]), "%q and %s", texts[0], pattern)
				for _, letter := range "a:1 é" {
					texts = append(texts, texts[0]+string(letter))
				}
			}
		})
	}
}

func TestALanguageOutlivesItsScope(t *testing.T) {
	x, y := bridge.Var[bridge.String]("x"), bridge.Var[bridge.String]("y")
	s := bridge.NewSolver(bridge.Options{Seed: 7, Certify: true})
	s.Push()
	s.Assert(y.Matches(`(?s)^a.$`))
	language, err := bridge.LanguageOf(t.Context(), s, y.Concat(bridge.StringOf("!")))
	require.NoError(t, err)
	s.Pop()

	assert.Equal(t, bridge.Sat, s.Check(t.Context(), x.In(language.Regexp()), x.Contains(bridge.StringOf("z"))).Verdict)
	assert.Equal(t, bridge.Unsat, s.Check(t.Context(), x.In(language.Regexp()), x.HasPrefix(bridge.StringOf("z"))).Verdict)
	count, exact, err := language.Count(t.Context(), 3)
	require.NoError(t, err)
	assert.True(t, exact)
	assert.EqualValues(t, 0x30000, count.Int64())
	samples, err := language.Sample(t.Context(), 3, 400)
	require.NoError(t, err)
	require.Len(t, samples, 400)
	for _, sample := range samples {
		require.Regexp(t, `^a[^\x{fffd}]!$`, sample, "no surrogate half")
	}
}

func TestBytesAreCountedAsBytes(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	language := languageOf(t, x, bridge.Not(x.ValidUTF8()))
	count, _, err := language.Count(t.Context(), 1)
	require.NoError(t, err)
	assert.EqualValues(t, 128, count.Int64())
	samples, err := language.Sample(t.Context(), 1, 1)
	require.NoError(t, err)
	assert.GreaterOrEqual(t, samples[0], "\x80")
}

func TestMisusedLanguages(t *testing.T) {
	x := bridge.Var[bridge.Bytes]("x")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	failure := func(ctx context.Context, s *bridge.Solver, text bridge.Bytes, assumptions ...bridge.Bool) error {
		_, err := bridge.LanguageOf(ctx, s, text, assumptions...)
		return err
	}
	require.ErrorIs(t, failure(t.Context(), nil, x), bridge.ErrInvalid)
	require.ErrorIs(t, failure(t.Context(), new(bridge.Solver), bridge.Bytes{}), bridge.ErrInvalid)
	require.ErrorIs(t, failure(t.Context(), new(bridge.Solver), x, x.Matches("(")), bridge.ErrInvalid)
	require.ErrorIs(t, failure(cancelled, new(bridge.Solver), x), context.Canceled)
	require.ErrorIs(t, failure(t.Context(), bridge.NewSolver(bridge.Options{Steps: 10}), x), bridge.ErrSteps)

	_, _, err := languageOf(t, x).Count(t.Context(), -1)
	require.ErrorIs(t, err, bridge.ErrInvalid)
	_, err = languageOf(t, x).Sample(t.Context(), 1, -1)
	require.ErrorIs(t, err, bridge.ErrInvalid)
	_, err = new(bridge.Language[bridge.Bytes]).Pattern()
	require.ErrorIs(t, err, bridge.ErrInvalid)
}
