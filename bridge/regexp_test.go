package bridge_test

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
)

func patterns(depth int) *rapid.Generator[string] {
	atoms := rapid.SampledFrom([]string{
		`.`, `a`, `^`, `$`, `\b`, `[^a]`, `b`, `\B`, `(?m:^)`, `(?m:$)`, `(?s:.)`, `\w`, `\W`, `\s`, `\n`, ` `, `é`, `[^é]`, `[a-é]`,
		`€`, `😀`, `\x{FFFD}`, `[\x{800}-\x{10FFFF}]`, `(?i:k)`, `(?i:É)`, `\p{Sc}`, `\PN`, `()`, `[^\x00-\x{10FFFF}]`, `\x80`,
	})
	if depth == 0 {
		return atoms
	}
	sub := patterns(depth - 1)
	return rapid.Custom(func(t *rapid.T) string {
		shape := rapid.SampledFrom([]string{
			"XX", "XXX", "X", "^X$", "(X|X)", "(?:X)*", "(?:X)+", "(?:X)?", "(X){2}", "(?:X){0,2}", "(?:X){2,}?", "X|X",
		}).Draw(t, "shape")
		return regexp.MustCompile("X").ReplaceAllStringFunc(shape, func(string) string {
			return rapid.OneOf(sub, atoms).Draw(t, "part")
		})
	})
}

var subjects = rapid.OneOf(
	joined(5, "a", "b", " ", "\n", "é", "\x80", "\xc3"),
	joined(5, slices.Concat([]string{"a", "\n", "K", "\u212a", "É", "\u0080"}, fragments)...))

// agree compares the translations of a pattern with package regexp, by evaluation alone.
func agree(t require.TestingT, pattern string, texts ...string) {
	want, m := regexp.MustCompile(pattern), expect(t, bridge.Sat)
	onBytes, err := bridge.Compile[bridge.Bytes](pattern)
	require.NoError(t, err)
	onRunes, err := bridge.Compile[bridge.String](pattern)
	require.NoError(t, err)
	for _, s := range texts {
		require.Equal(t, want.MatchString(s), value(t, m, lit(s).In(onBytes)), "%#q on bytes %q", pattern, s)
		if runes := bridge.StringOf(s); runes.Err() == nil {
			require.Equal(t, want.MatchString(s), value(t, m, runes.In(onRunes)), "%#q on code points %q", pattern, s)
		}
	}
}

func TestPatternsOnConstants(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(subjects, 40, 40).Draw(t, "texts")
		for range 10 {
			agree(t, patterns(3).Draw(t, "pattern"), texts...)
		}
	})
}

func TestPatternsOnVariables(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pattern, s := patterns(2).Draw(t, "pattern"), subjects.Draw(t, "text")
		re := regexp.MustCompile(pattern)
		x, isS := pinned("x", s)
		matches, want := x.Matches(pattern), bridge.BoolOf(re.MatchString(s))
		expect(t, bridge.Unsat, isS, bridge.Not(matches.Eq(want)))
		found := value(t, expect(t, bridge.Sat, matches.Eq(want), x.Len().Ge(num(int64(len(s))))), x)
		require.Equal(t, re.MatchString(s), re.MatchString(found), "%q", found)
	})
}

func TestEachInvalidByteIsOneRune(t *testing.T) {
	var texts []string
	for _, a := range fragments {
		for _, b := range fragments {
			texts = append(texts, a+b, a+b+"\x80", a+b+"\x80\x80")
		}
	}
	for n := range 5 {
		agree(t, fmt.Sprintf(`^.{%d}$`, n+1), texts...)
	}
	agree(t, `\x{FFFD}`, texts...)
}

func TestLargeClasses(t *testing.T) {
	var texts []string
	for r := rune(0); r <= unicode.MaxRune; r += 1 + r/16 {
		texts = append(texts, string(r))
	}
	agree(t, `^\pL$`, texts...)
	agree(t, `^\PL$`, texts...)
}

func TestPatternsThatAreEqualForAllTexts(t *testing.T) {
	x := text("x")
	for _, pair := range [][2]string{
		{`\bgo\b`, `(^|\W)go($|\W)`},
		{`(?m)^a$`, `(^|\n)a(\n|$)`},
		{`^.{8,}$`, `^.{4}.+.{3}$`},
		{`(?s)^(.|..)*$`, ``},
		{`^([^/]+/?)*$`, `^([^/]+/)*[^/]*$`},
	} {
		expect(t, bridge.Unsat, bridge.Not(x.Matches(pair[0]).Eq(x.Matches(pair[1]))))
	}
}

func TestPatternErrors(t *testing.T) {
	_, err := bridge.Compile[bridge.Bytes](`a(`)
	var cause *syntax.Error
	assert.ErrorAs(t, err, &cause)
	for pattern, want := range map[string]string{
		`\x{D800}`:                      "surrogate",
		"\xff":                          "invalid UTF-8",
		strings.Repeat(`\b.{1000}`, 30): "too large",
		`^(` + strings.Repeat(`.{999}`, 9) + `)*$`: "too large",
	} {
		_, r := solve(text("x").Matches(pattern))
		assert.ErrorIs(t, r.Err, bridge.ErrInvalid)
		assert.ErrorContains(t, r.Err, want)
	}
}

func TestRegexpOperations(t *testing.T) {
	a, b := bridge.Exactly(lit("a")), bridge.Exactly(lit("b"))
	x, y := text("x"), text("y")
	for pattern, re := range map[string]bridge.Regexp[bridge.Bytes]{
		`^(a|b){2,3}$`: a.Union(b).Repeat(2, 3),
		`^aa+b$`:       a.Repeat(2, -1).Concat(b),
		`^(aaaaaa)*$`:  a.Repeat(2, 2).Repeat(0, -1).Intersect(a.Repeat(3, 3).Repeat(0, -1)),
		`[^a]`:         a.Repeat(0, -1).Complement(),
	} {
		expect(t, bridge.Unsat, bridge.Not(x.In(re).Eq(x.Matches(pattern))))
	}
	m := expect(t, bridge.Sat, lit("abab").In(bridge.Exactly(y).Repeat(2, 2)))
	assert.Equal(t, "ab", value(t, m, y))
	assert.ErrorIs(t, a.Repeat(-1, 1).Err(), bridge.ErrInvalid)
}

func FuzzCompile(f *testing.F) {
	f.Add(`^\pL+\b.{2}$`, "é\xe2\x82")
	f.Add(`(?im)(^k|\B[^a])*$`, "\u212a\n\xff")
	f.Add(`[^é]\x{FFFD}?`, "\xed\xa0\x80")
	f.Fuzz(func(t *testing.T, pattern, s string) {
		if len(pattern) > 40 || len(s) > 40 {
			return
		}
		_, goErr := regexp.Compile(pattern)
		_, err := bridge.Compile[bridge.Bytes](pattern)
		var cause *syntax.Error
		require.Equal(t, goErr != nil, errors.As(err, &cause), "%v", err)
		if err == nil {
			agree(t, pattern, s, s[len(s)/2:], s[:len(s)/2])
		}
	})
}
