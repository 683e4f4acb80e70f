package bridge_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/weftsolver/weft/bridge"
)

func listOf(elems []string) bridge.List {
	var terms []bridge.Bytes
	for _, elem := range elems {
		terms = append(terms, lit(elem))
	}
	return bridge.ListOf(terms...)
}

// clamped returns s[i:j] with the bounds of Bytes.Slice.
func clamped[E any](s []E, i, j int) []E {
	j = min(j, len(s))
	if i < 0 || i > j {
		return nil
	}
	return s[i:j]
}

func listMeanings() map[string]meaning {
	rows, comma := joined(4, ",", ",", "a", "\xff"), lit(",")
	return map[string]meaning{
		"Split": search(bridge.Bytes.Split, strings.Split, listOf),
		"SplitN": {texts{joined(3, "a", "ab", "é"), needles, counts}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			x, n := countOf(xs[2], ss[2])
			return xs[0].SplitN(xs[1], x).Eq(listOf(strings.SplitN(ss[0], ss[1], n)))
		}},
		"Fields": {texts{joined(4, " ", "a", "\u0085", "\u2003", "\x85", "\xc2", "\xe2\x80")}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			return xs[0].Fields().Eq(listOf(strings.Fields(ss[0])))
		}},
		"Join": {texts{rows, needles}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			return xs[0].Split(comma).Join(xs[1]).Eq(lit(strings.Join(strings.Split(ss[0], ","), ss[1])))
		}},
		"ListAt": {texts{rows, counts}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			x, i := countOf(xs[1], ss[1])
			list, want := xs[0].Split(comma), strings.Split(ss[0], ",")
			return bridge.And(list.Len().Eq(number(len(want))), list.At(x).Eq(lit(strings.Join(clamped(want, i, i+1), ""))))
		}},
		"ListSlice": {texts{rows, counts, counts}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			x, i := countOf(xs[1], ss[1])
			y, j := countOf(xs[2], ss[2])
			return xs[0].Split(comma).Slice(x, y).Eq(listOf(clamped(strings.Split(ss[0], ","), i, j)))
		}},
		"ListContains": {texts{rows, joined(2, "a", ",")}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			return xs[0].Split(comma).Contains(xs[1]).Eq(bridge.BoolOf(slices.Contains(strings.Split(ss[0], ","), ss[1])))
		}},
		"AllAndAny": {texts{rows}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			list, want := xs[0].Split(comma), strings.Split(ss[0], ",")
			hasA := func(s string) bool { return strings.Contains(s, "a") }
			some, all := slices.ContainsFunc(want, hasA), len(slices.DeleteFunc(want, hasA)) == 0
			return bridge.And(list.Any(must(`a`)).Eq(bridge.BoolOf(some)), list.All(must(`a`)).Eq(bridge.BoolOf(all)))
		}},
	}
}

func must(pattern string) bridge.Regexp[bridge.Bytes] {
	re, _ := bridge.Compile[bridge.Bytes](pattern) // which holds any error
	return re
}

func runeMeanings() map[string]meaning {
	broken := joined(3, fragments...)
	return map[string]meaning{
		"Runes": mapping(broken, func(s bridge.Bytes) bridge.Bytes { return s.Runes().Bytes() }, func(s string) string { return string([]rune(s)) }),
		"Padded": mapping(joined(2, "a", "é", "\xff"), func(s bridge.Bytes) bridge.Bytes { return bridge.Sprintf("%2s|%x", s, s) },
			func(s string) string { return fmt.Sprintf("%2s|%x", s, s) }),
		"ValidAndCount": {texts{broken}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			return bridge.And(xs[0].ValidUTF8().Eq(bridge.BoolOf(utf8.ValidString(ss[0]))), xs[0].RuneCount().Eq(number(utf8.RuneCountInString(ss[0]))))
		}},
		"DecodeRune": {texts{broken}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			r, size := xs[0].DecodeRune()
			want, wantSize := utf8.DecodeRuneInString(ss[0])
			return bridge.And(r.Eq(num(int64(want))), size.Eq(number(wantSize)), bridge.FromRune(r).Eq(lit(string(want))))
		}},
		"RunesAt": {texts{joined(3, "a", "é", "\xff"), counts}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			x, i := countOf(xs[1], ss[1])
			return xs[0].Runes().At(x).Eq(num(int64(append(clamped([]rune(ss[0]), i, i+1), -1)[0])))
		}},
		"RunesSlice": {texts{joined(3, "a", "é", "\xff"), counts}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			x, j := countOf(xs[1], ss[1])
			return xs[0].Runes().Slice(num(1), x).Bytes().Eq(lit(string(clamped([]rune(ss[0]), 1, j))))
		}},
	}
}

// These have large transducers, so they share one set of cases.
func TestCasesOfRunes(t *testing.T) {
	cased := joined(2, "k", "K", "K", "ſ", "İ", "Ⱥ", "ⱥ", "ǅ", "ß", "ẞ", "𐐀", "€", "\xc3", "\x89", "\uFFFD")
	meanings := []meaning{
		mapping(cased, bridge.Bytes.ToLower, strings.ToLower),
		mapping(cased, bridge.Bytes.ToUpper, strings.ToUpper),
		{texts{cased, cased}, func(xs []bridge.Bytes, ss []string) bridge.Bool {
			return xs[0].EqualFold(xs[1]).Eq(bridge.BoolOf(strings.EqualFold(ss[0], ss[1])))
		}},
	}
	rapid.Check(t, func(t *rapid.T) {
		m := meanings[rapid.IntRange(0, len(meanings)-1).Draw(t, "function")]
		m.checkOnConstants(t)
		m.checkOnVariables(t)
	})
}

func TestFromRuneOfNoRune(t *testing.T) {
	r := integer("r")
	noRune := bridge.Or(r.Lt(num(0)), r.Gt(num(unicode.MaxRune)), bridge.And(r.Ge(num(0xD800)), r.Le(num(0xDFFF))))
	expect(t, bridge.Unsat, r.Ge(num(-1<<31)), r.Lt(num(1<<32)),
		noRune, bridge.FromRune(r).Ne(lit("\uFFFD")))
	require.Equal(t, "a", value(t, expect(t, bridge.Sat, r.Eq(num(1<<32+'a'))), bridge.FromRune(r)))
}

func TestListsAndRunesAsVariables(t *testing.T) {
	list, runes := bridge.Var[bridge.List]("list"), bridge.Var[bridge.Runes]("runes")
	m := expect(t, bridge.Sat, list.Len().Eq(num(2)), list.Join(lit("-")).Eq(lit("a-\xff")), runes.Len().Eq(num(1)), runes.At(num(0)).Eq(num('€')))
	require.Equal(t, []string{"a", "\xff"}, value(t, m, list))
	require.Equal(t, []rune{'€'}, value(t, m, runes))
	require.Equal(t, `list = ["a" "\xff"], runes = ['€']`, m.String())
	expect(t, bridge.Unsat, list.Len().Eq(num(0)), list.Ne(bridge.ListOf()))
	expect(t, bridge.Unsat, bridge.Not(runes.Bytes().ValidUTF8()))
}

func TestSubmatchesAndReplacementsOnVariables(t *testing.T) {
	patterns := []string{`(a*)(a|ab)`, `(a+?)(b*)`, `^(?:(a)|(b))+`, `(.)(.*)é`, `\b([^b]*)(b?)`, `^([^a]+)a(.*)$`}
	rapid.Check(t, func(t *rapid.T) {
		pattern, s := rapid.SampledFrom(patterns).Draw(t, "pattern"), haystacks.Draw(t, "s")
		re := regexp.MustCompile(pattern)
		template := "<$1|${2}>"
		if pattern[0] == '^' {
			template = "$2$1$0"
		}
		x, pin := pinned("x", s)
		claims := []bridge.Bool{x.ReplaceAllString(pattern, template).Eq(lit(re.ReplaceAllString(s, template)))}
		for group, want := range append(re.FindStringSubmatch(s), "", "", "")[:3] {
			claims = append(claims, x.Submatch(pattern, group).Eq(lit(want)))
		}
		claim := bridge.And(claims...)
		require.True(t, value(t, expect(t, bridge.Sat, pin, claim), claim))
		expect(t, bridge.Unsat, pin, bridge.Not(claim))
	})
}

func TestRefusedGroups(t *testing.T) {
	x := text("x")
	for want, refused := range map[string]bridge.Bytes{
		"missing closing )":     x.Submatch(`(`, 0),
		"missing closing ]":     x.ReplaceAllString(`[`, ""),
		"there is no group 2":   x.Submatch(`(a)`, 2),
		"surrogate":             x.Submatch(`(\x{D800})`, 1),
		"too large":             x.Submatch(`(.*a.{20})`, 1),
		"group 1 is optional":   x.ReplaceAllString(`(a)(b)`, "$2$1"),
		"group 2 is optional":   x.ReplaceAllString(`(a)(b)?`, "$2"),
		"name is not its own":   x.ReplaceAllString(`^(?:(?P<n>a)|(?P<n>b))`, "$n"),
		"zero value of its typ": bridge.Bytes{}.Submatch(`(a)(b)`, 2),
	} {
		require.ErrorIs(t, refused.Err(), bridge.ErrInvalid, want)
		require.ErrorContains(t, refused.Err(), want)
	}
}
