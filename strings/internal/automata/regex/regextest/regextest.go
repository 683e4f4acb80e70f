// Package regextest spells expressions and lists words for tests.
package regextest

import (
	"regexp/syntax"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/regex"
)

// Words returns all words over alphabet of at most maxLen letters, shortest first.
func Words(alphabet string, maxLen int) [][]rune {
	words := [][]rune{{}}
	for i := 0; len(words[i]) < maxLen; i++ {
		for _, c := range alphabet {
			words = append(words, append(words[i][:len(words[i]):len(words[i])], c))
		}
	}
	return words
}

// Parse reads a pattern of package regexp that has no anchors or flags.
func Parse(p *regex.Pool, pattern string) *regex.Regex {
	tree, err := syntax.Parse(pattern, syntax.DotNL|syntax.PerlX|syntax.ClassNL)
	if err != nil {
		panic(err)
	}
	return translate(p, tree)
}

func translate(p *regex.Pool, tree *syntax.Regexp) *regex.Regex {
	var parts []*regex.Regex
	for _, sub := range tree.Sub {
		parts = append(parts, translate(p, sub))
	}
	switch tree.Op {
	case syntax.OpLiteral:
		return p.Word(tree.Rune)
	case syntax.OpCharClass:
		var set charset.Set
		for i := 0; i < len(tree.Rune); i += 2 {
			set = append(set, charset.Range{Lo: tree.Rune[i], Hi: min(tree.Rune[i+1], charset.Max)})
		}
		return p.Class(set)
	case syntax.OpAnyChar:
		return p.Any
	case syntax.OpStar:
		return p.Star(parts[0])
	case syntax.OpPlus:
		return p.Loop(parts[0], 1, regex.Infinite)
	case syntax.OpQuest:
		return p.Loop(parts[0], 0, 1)
	case syntax.OpRepeat:
		if tree.Max < 0 {
			return p.Loop(parts[0], int64(tree.Min), regex.Infinite)
		}
		return p.Loop(parts[0], int64(tree.Min), int64(tree.Max))
	case syntax.OpAlternate:
		return p.Union(parts...)
	}
	return p.Concat(parts...)
}
