package bridge_test

// This file pairs each helper of the library with the Go function that it models.

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge"
)

func sliceOfText(s string, i, j int) string { return string(clamped([]byte(s), i, j)) }

// elementOr is s[i], or missing where Go would panic.
func elementOr[E any](s []E, i int, missing E) E {
	if i < 0 || i >= len(s) {
		return missing
	}
	return s[i]
}

func length(s textTwin) numberTwin {
	return call1(bridge.Bytes.Len, func(s string) int { return len(s) }, s)
}

func join(a, b textTwin) textTwin {
	return call2(func(a, b bridge.Bytes) bridge.Bytes { return a.Concat(b) }, func(a, b string) string { return a + b }, a, b)
}

// plainly calls a helper that takes only the text.
func plainly[T, V any](f func(bridge.Bytes) T, inGo func(string) V) func(*planter, textTwin) twin[T, V] {
	return func(_ *planter, s textTwin) twin[T, V] { return call1(f, inGo, s) }
}

// searching calls a helper with a separator.
func searching[T, V any](f func(s, sep bridge.Bytes) T, inGo func(s, sep string) V) func(*planter, textTwin) twin[T, V] {
	return func(p *planter, s textTwin) twin[T, V] { return call2(f, inGo, s, p.separator(s)) }
}

// takingSet calls a helper with a set of runes.
func takingSet[T, V any](f func(bridge.Bytes, string) T, inGo func(s, set string) V) func(*planter, textTwin) twin[T, V] {
	return func(p *planter, s textTwin) twin[T, V] { return withOption(f, inGo, s, p.needle(s)+p.needle(s)) }
}

// takingByte calls a helper with a byte.
func takingByte(f func(bridge.Bytes, bridge.Int) bridge.Int, inGo func(string, byte) int) func(*planter, textTwin) numberTwin {
	return func(p *planter, s textTwin) numberTwin {
		c := p.needle(s)[0]
		return call2(f, inGo, s, fixed(num(int64(c)), c))
	}
}

// comparing calls a helper with another text.
func comparing(f func(s, t bridge.Bytes) bridge.Bool, inGo func(s, t string) bool) func(*planter, textTwin) truthTwin {
	return func(p *planter, s textTwin) truthTwin { return call2(f, inGo, s, p.operand()) }
}

func firstOf[S, A, B any](f func(S, S) (A, B)) func(S, S) A {
	return func(s, sep S) A {
		a, _ := f(s, sep)
		return a
	}
}

func sideOf[S, B any](cut func(S, S) (S, S, B), side int) func(S, S) S {
	return func(s, sep S) S {
		before, after, _ := cut(s, sep)
		return [...]S{before, after}[side]
	}
}

var (
	plantedPatterns = []string{`^[a-z]+`, `\d`, `^[^/]*$`, `[A-Z]\w*$`, `^\w+=`}
	plantedGroups   = []string{`([a-z]+)`, `^([^/]*)/`, `=(\w*)`, `(\d+)$`, `^(.*):`}
	plantedRewrites = [][2]string{{`\s+`, " "}, {`[^a-z0-9]+`, "-"}, {`/+`, "/"}, {`(\d)`, "<$1>"}, {`^\w+`, ""}}
)

var textHelpers = helpers[textTwin, textTwin]{
	"Bytes.ToLower":      plainly(bridge.Bytes.ToLower, strings.ToLower),
	"Bytes.ToUpper":      plainly(bridge.Bytes.ToUpper, strings.ToUpper),
	"Bytes.ToLowerASCII": plainly(bridge.Bytes.ToLowerASCII, onASCII(strings.ToLower)),
	"Bytes.ToUpperASCII": plainly(bridge.Bytes.ToUpperASCII, onASCII(strings.ToUpper)),
	"Bytes.TrimSpace":    plainly(bridge.Bytes.TrimSpace, strings.TrimSpace),
	"Bytes.EscapeHTML":   plainly(bridge.Bytes.EscapeHTML, html.EscapeString),
	"Bytes.Trim":         takingSet(bridge.Bytes.Trim, strings.Trim),
	"Bytes.TrimLeft":     takingSet(bridge.Bytes.TrimLeft, strings.TrimLeft),
	"Bytes.TrimRight":    takingSet(bridge.Bytes.TrimRight, strings.TrimRight),
	"Bytes.TrimPrefix":   searching(bridge.Bytes.TrimPrefix, strings.TrimPrefix),
	"Bytes.TrimSuffix":   searching(bridge.Bytes.TrimSuffix, strings.TrimSuffix),
	"Bytes.CutPrefix":    searching(firstOf(bridge.Bytes.CutPrefix), firstOf(strings.CutPrefix)),
	"Bytes.CutSuffix":    searching(firstOf(bridge.Bytes.CutSuffix), firstOf(strings.CutSuffix)),
	"Bytes.Cut":          searching(sideOf(bridge.Bytes.Cut, 0), sideOf(strings.Cut, 0)),
	"Bytes.Cut, after":   searching(sideOf(bridge.Bytes.Cut, 1), sideOf(strings.Cut, 1)),
	"Bytes.Concat": func(p *planter, s textTwin) textTwin {
		return oneOf(p, join(s, p.operand()), join(p.operand(), s))
	},
	"Bytes.Slice": func(p *planter, s textTwin) textTwin {
		return call3(bridge.Bytes.Slice, sliceOfText, s, p.small(3), oneOf(p, length(s), constantNumber(3+p.random.IntN(8))))
	},
	"Bytes.Repeat": func(p *planter, s textTwin) textTwin {
		return join(s, call2(bridge.Bytes.Repeat, strings.Repeat, p.operand(), p.small(4)))
	},
	"Bytes.ReplaceAll": func(p *planter, s textTwin) textTwin {
		return call3(bridge.Bytes.ReplaceAll, strings.ReplaceAll, s, p.separator(s), constantText(p.drawInput(p.random.IntN(2))))
	},
	"Bytes.Replace": func(p *planter, s textTwin) textTwin {
		n := oneOf(p, -1, 1, 1, 2)
		return call3(
			func(s, old, fresh bridge.Bytes) bridge.Bytes { return s.Replace(old, fresh, number(n)) },
			func(s, old, fresh string) string { return strings.Replace(s, old, fresh, n) },
			s, p.separator(s), constantText(p.drawInput(p.random.IntN(2))))
	},
	"Bytes.ReplaceAllString": func(p *planter, s textTwin) textTwin {
		rule := oneOf(p, plantedRewrites...)
		re := regexp.MustCompile(rule[0])
		return call1(
			func(s bridge.Bytes) bridge.Bytes { return s.ReplaceAllString(rule[0], rule[1]) },
			func(s string) string { return re.ReplaceAllString(s, rule[1]) }, s)
	},
	"Bytes.Submatch": func(p *planter, s textTwin) textTwin {
		re := regexp.MustCompile(oneOf(p, plantedGroups...))
		return call1(
			func(s bridge.Bytes) bridge.Bytes { return s.Submatch(re.String(), 1) },
			func(s string) string { return elementOr(re.FindStringSubmatch(s), 1, "") }, s)
	},
	"Sprintf": func(p *planter, s textTwin) textTwin {
		return withOption(
			func(s bridge.Bytes, format string) bridge.Bytes { return bridge.Sprintf(format, s) },
			func(s, format string) string { return fmt.Sprintf(format, s) },
			s, oneOf(p, "<%s>", "id=%v;", "%s/", "%6s", "%x"))
	},
}

var positionHelpers = helpers[textTwin, numberTwin]{
	"Bytes.Index":         searching(bridge.Bytes.Index, strings.Index),
	"Bytes.LastIndex":     searching(bridge.Bytes.LastIndex, strings.LastIndex),
	"Bytes.IndexAny":      takingSet(bridge.Bytes.IndexAny, strings.IndexAny),
	"Bytes.IndexByte":     takingByte(bridge.Bytes.IndexByte, strings.IndexByte),
	"Bytes.LastIndexByte": takingByte(bridge.Bytes.LastIndexByte, strings.LastIndexByte),
	"Bytes.IndexFrom": func(p *planter, s textTwin) numberTwin {
		inGo := func(s, sep string, from int) int {
			if from > len(s) || !strings.Contains(s[from:], sep) {
				return -1
			}
			return from + strings.Index(s[from:], sep)
		}
		return call3(bridge.Bytes.IndexFrom, inGo, s, p.separator(s), p.small(4))
	},
}

// takingBase calls a helper that reads a number in a base, as one of 16 bits.
func takingBase[N int64 | uint64](
	f func(bridge.Bytes, int, int) (bridge.Int, bridge.Bool), inGo func(string, int, int) (N, error),
) func(*planter, textTwin) numberTwin {
	return func(p *planter, s textTwin) numberTwin {
		return withOption(
			func(s bridge.Bytes, base int) bridge.Int { n, _ := f(s, base, 16); return n },
			func(s string, base int) int { n, _ := inGo(s, base, 16); return int(n) },
			s, oneOf(p, 10, 10, 16))
	}
}

var numberHelpers = helpers[textTwin, numberTwin]{
	"Bytes.Len":       func(_ *planter, s textTwin) numberTwin { return length(s) },
	"Bytes.RuneCount": plainly(bridge.Bytes.RuneCount, utf8.RuneCountInString),
	"Bytes.Count":     searching(bridge.Bytes.Count, strings.Count),
	"ParseInt":        takingBase(bridge.ParseInt, strconv.ParseInt),
	"ParseUint":       takingBase(bridge.ParseUint, strconv.ParseUint),
	"Atoi": plainly(
		func(s bridge.Bytes) bridge.Int { n, _ := bridge.Atoi(s); return n },
		func(s string) int { n, _ := strconv.Atoi(s); return n }),
	"Bytes.DecodeRune": plainly(
		func(s bridge.Bytes) bridge.Int { r, _ := s.DecodeRune(); return r },
		func(s string) int { r, _ := utf8.DecodeRuneInString(s); return int(r) }),
	"Bytes.At": func(p *planter, s textTwin) numberTwin {
		inGo := func(s string, i int) int {
			if i >= len(s) {
				return -1
			}
			return int(s[i])
		}
		return call2(bridge.Bytes.At, inGo, s, p.small(4))
	},
}

var numberToText = helpers[numberTwin, textTwin]{
	"Itoa": func(_ *planter, n numberTwin) textTwin { return call1(bridge.Itoa, strconv.Itoa, n) },
	"Sprintf of a number": func(p *planter, n numberTwin) textTwin {
		return withOption(
			func(n bridge.Int, format string) bridge.Bytes { return bridge.Sprintf(format, n) },
			func(n int, format string) string { return fmt.Sprintf(format, n) },
			n, oneOf(p, ":%d", "%03d"))
	},
	"FromRune": func(_ *planter, n numberTwin) textTwin {
		return call1(bridge.FromRune, func(n int) string { return string(rune(n)) }, n)
	},
	"FromByte": func(_ *planter, n numberTwin) textTwin {
		inGo := func(n int) string {
			if n != int(byte(n)) {
				return ""
			}
			return string([]byte{byte(n)})
		}
		return call1(bridge.FromByte, inGo, n)
	},
}

func matchesInGo(s, pattern string) bool { return regexp.MustCompile(pattern).MatchString(s) }

var textTests = helpers[textTwin, truthTwin]{
	"Bytes.Contains":    searching(bridge.Bytes.Contains, strings.Contains),
	"Bytes.HasPrefix":   searching(bridge.Bytes.HasPrefix, strings.HasPrefix),
	"Bytes.HasSuffix":   searching(bridge.Bytes.HasSuffix, strings.HasSuffix),
	"Bytes.ContainsAny": takingSet(bridge.Bytes.ContainsAny, strings.ContainsAny),
	"Bytes.ValidUTF8":   plainly(bridge.Bytes.ValidUTF8, utf8.ValidString),
	"Bytes.EqualFold":   searching(bridge.Bytes.EqualFold, strings.EqualFold),
	"Bytes.Ne":          comparing(bridge.Bytes.Ne, func(s, t string) bool { return s != t }),
	"Bytes.Lt":          comparing(bridge.Bytes.Lt, func(s, t string) bool { return s < t }),
	"Bytes.Le":          comparing(bridge.Bytes.Le, func(s, t string) bool { return s <= t }),
	"Bytes.Gt":          comparing(bridge.Bytes.Gt, func(s, t string) bool { return s > t }),
	"Bytes.Ge":          comparing(bridge.Bytes.Ge, func(s, t string) bool { return s >= t }),
	"Bytes.Matches": func(p *planter, s textTwin) truthTwin {
		return withOption(bridge.Bytes.Matches, matchesInGo, s, oneOf(p, plantedPatterns...))
	},
	"Bytes.In": func(p *planter, s textTwin) truthTwin {
		in := func(s bridge.Bytes, pattern string) bridge.Bool { return s.In(must(pattern)) }
		return withOption(in, matchesInGo, s, oneOf(p, plantedPatterns...))
	},
}

var textToList = helpers[textTwin, listTwin]{
	"Bytes.Split":  searching(bridge.Bytes.Split, strings.Split),
	"Bytes.Fields": plainly(bridge.Bytes.Fields, strings.Fields),
	"Bytes.SplitN": func(p *planter, s textTwin) listTwin {
		return call3(bridge.Bytes.SplitN, strings.SplitN, s, p.separator(s), constantNumber(2+p.random.IntN(2)))
	},
}

func (p *planter) shortList() listTwin {
	return call1(func(s bridge.Bytes) bridge.List { return bridge.ListOf(s) }, func(s string) []string { return []string{s} }, p.operand())
}

var listHelpers = helpers[listTwin, listTwin]{
	"List.Slice": func(p *planter, l listTwin) listTwin {
		return call3(bridge.List.Slice, clamped[string], l, p.small(2), constantNumber(2+p.random.IntN(2)))
	},
	"List.Concat": func(p *planter, l listTwin) listTwin {
		return call2(func(l, k bridge.List) bridge.List { return l.Concat(k) }, func(l, k []string) []string { return slices.Concat(l, k) }, l, p.shortList())
	},
}

var listToText = helpers[listTwin, textTwin]{
	"List.At": func(p *planter, l listTwin) textTwin {
		return call2(bridge.List.At, func(l []string, i int) string { return elementOr(l, i, "") }, l, p.small(2))
	},
	"List.Join": func(p *planter, l listTwin) textTwin {
		return call2(bridge.List.Join, strings.Join, l, constantText(oneOf(p, plantedSeparators...)))
	},
}

var listTests = helpers[listTwin, truthTwin]{
	"List.Len": func(p *planter, l listTwin) truthTwin {
		return call2(func(l bridge.List, n bridge.Int) bridge.Bool { return l.Len().Eq(n) }, func(l []string, n int) bool { return len(l) == n }, l, p.small(4))
	},
	"List.Contains": func(p *planter, l listTwin) truthTwin {
		return call2(bridge.List.Contains, slices.Contains[[]string], l, constantText(oneOf(p, plantedWords...)))
	},
	"List.Eq": func(p *planter, l listTwin) truthTwin {
		return call2(bridge.List.Eq, slices.Equal[[]string], l, p.shortList())
	},
	"List.Ne": func(p *planter, l listTwin) truthTwin {
		return call2(bridge.List.Ne, func(l, k []string) bool { return !slices.Equal(l, k) }, l, p.shortList())
	},
	"List.Any": func(p *planter, l listTwin) truthTwin {
		return withOption(
			func(l bridge.List, pattern string) bridge.Bool { return l.Any(must(pattern)) },
			func(l []string, pattern string) bool {
				return slices.ContainsFunc(l, regexp.MustCompile(pattern).MatchString)
			},
			l, oneOf(p, plantedPatterns...))
	},
	"List.All": func(p *planter, l listTwin) truthTwin {
		return withOption(
			func(l bridge.List, pattern string) bridge.Bool { return l.All(must(pattern)) },
			func(l []string, pattern string) bool {
				return !slices.ContainsFunc(l, func(s string) bool { return !matchesInGo(s, pattern) })
			},
			l, oneOf(p, plantedPatterns...))
	},
}

func textOfRunes(rs runesTwin) textTwin {
	return call1(bridge.Runes.Bytes, func(rs []rune) string { return string(rs) }, rs)
}

func (p *planter) constantRunes() runesTwin {
	s := oneOf(p, plantedWords...)
	return fixed(lit(s).Runes(), []rune(s))
}

// emptiedIf returns the text of some runes, or none where a test of them holds.
func emptiedIf(test truthTwin, rs runesTwin) textTwin {
	return call2(
		func(holds bridge.Bool, s bridge.Bytes) bridge.Bytes { return bridge.If(holds, lit(""), s) },
		func(holds bool, s string) string { return map[bool]string{false: s}[holds] },
		test, textOfRunes(rs))
}

var runeHelpers = helpers[runesTwin, textTwin]{
	"Runes.Bytes": func(_ *planter, rs runesTwin) textTwin { return textOfRunes(rs) },
	"Runes.Slice": func(p *planter, rs runesTwin) textTwin {
		return textOfRunes(call3(bridge.Runes.Slice, clamped[rune], rs, p.small(2), constantNumber(2+p.random.IntN(5))))
	},
	"Runes.Concat": func(p *planter, rs runesTwin) textTwin {
		concat := func(a, b bridge.Runes) bridge.Runes { return a.Concat(b) }
		return textOfRunes(call2(concat, func(a, b []rune) []rune { return slices.Concat(a, b) }, rs, p.constantRunes()))
	},
	"Runes.At": func(p *planter, rs runesTwin) textTwin {
		at := call2(bridge.Runes.At, func(rs []rune, i int) int { return int(elementOr(rs, i, -1)) }, rs, p.small(2))
		return call1(bridge.FromRune, func(r int) string { return string(rune(r)) }, at)
	},
	"Runes.Len": func(p *planter, rs runesTwin) textTwin {
		isBelow := func(rs bridge.Runes, n bridge.Int) bridge.Bool { return rs.Len().Lt(n) }
		return emptiedIf(call2(isBelow, func(rs []rune, n int) bool { return len(rs) < n }, rs, p.small(4)), rs)
	},
	"Runes.Eq": func(p *planter, rs runesTwin) textTwin {
		return emptiedIf(call2(bridge.Runes.Eq, slices.Equal[[]rune], rs, p.constantRunes()), rs)
	},
	"Runes.Ne": func(p *planter, rs runesTwin) textTwin {
		differ := call2(bridge.Runes.Ne, func(a, b []rune) bool { return !slices.Equal(a, b) }, rs, p.constantRunes())
		return emptiedIf(call1(bridge.Not, func(b bool) bool { return !b }, differ), rs)
	},
}
