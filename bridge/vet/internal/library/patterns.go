package library

// This file models regular expressions whose pattern is a constant.

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func mustCompile(c *Call) []Result {
	pattern, ok := c.constantText(0)
	if _, err := regexp.Compile(pattern); !ok || err != nil {
		return nil
	}
	return []Result{{Source: []string{pattern}}}
}

// withPattern returns the model of a method of a regexp.
func withPattern(model func(*Call, *regexp.Regexp) []Result) Model {
	return func(c *Call) []Result {
		if c.Args[0].Source == nil {
			return nil
		}
		return model(c, regexp.MustCompile(c.Args[0].Source[0]))
	}
}

func matches(re *regexp.Regexp, s *term.Term) *term.Term {
	f := unary("MatchString#"+re.String(), re.MatchString)
	return exact1(f, func(s bridge.Bytes) bridge.Bool { return s.Matches(re.String()) }).Of(s)
}

func match(c *Call, re *regexp.Regexp) []Result { return results(matches(re, c.arg(1))) }

func matchPattern(c *Call) []Result {
	compiled := mustCompile(c)
	if compiled == nil {
		return nil
	}
	return results(matches(regexp.MustCompile(compiled[0].Source[0]), c.arg(1)), c.Store.Bool(false))
}

func (c *Call) submatch(re *regexp.Regexp, group int) *term.Term {
	f := unary(fmt.Sprint("submatch#", group, " ", re), func(s string) string { return itemOf(re.FindStringSubmatch(s), group) })
	text := exact1(f, func(s bridge.Bytes) bridge.Bytes { return s.Submatch(re.String(), group) }).Of(c.arg(1))
	c.hint(text, text.Len().Le(c.arg(1).Len()))
	return text
}

func find(c *Call, re *regexp.Regexp) []Result { return results(c.submatch(re, 0)) }

// ifMatched returns a list that is nil without a match.
func (c *Call) ifMatched(re *regexp.Regexp, items ...*term.Term) []Result {
	found := matches(re, c.arg(1))
	return []Result{{
		Term:  found.Ite(c.Store.Int(int64(len(items))), c.Store.Int(0)),
		Item:  func(i *term.Term) *term.Term { return i.Lookup(items, nil) },
		IsNil: found.Not(),
	}}
}

func findSubmatch(c *Call, re *regexp.Regexp) []Result {
	groups := make([]*term.Term, re.NumSubexp()+1)
	for group := range groups {
		groups[group] = c.submatch(re, group)
	}
	return c.ifMatched(re, groups...)
}

// findAllSubmatches says that each match has all groups. No query knows their texts.
func findAllSubmatches(c *Call, re *regexp.Regexp) []Result {
	s, most := c.arg(1), c.arg(2)
	count := binary("matches#"+re.String(), func(s string, most int) int { return len(re.FindAllStringIndex(s, most)) }).Of(s, most)
	group := ternary("submatches#"+re.String(), func(s string, most, i int) string {
		return itemOf(slices.Concat(re.FindAllStringSubmatch(s, most)...), i)
	})
	isFound := matches(re, s).And(most.Equals(0).Not())
	c.assume(count.AtLeast(0), count.Le(s.Len().Plus(1)), count.AtLeast(1).Eq(isFound))
	return []Result{{
		Term:  count,
		Item:  func(i *term.Term) *term.Term { return group.Of(s, most, i) },
		Width: int64(re.NumSubexp() + 1),
		IsNil: isFound.Not(),
	}}
}

func findIndex(c *Call, re *regexp.Regexp) []Result {
	s := c.arg(1)
	start := unary("start of match#"+re.String(), func(s string) int { return append(re.FindStringIndex(s), 0)[0] }).Of(s)
	end := start.Add(c.submatch(re, 0).Len())
	c.assume(start.AtLeast(0), end.Le(s.Len()))
	return c.ifMatched(re, start, end)
}

// findSubmatchIndex gives each group its start and its end, which are -1 where it takes no part in the match.
func findSubmatchIndex(c *Call, re *regexp.Regexp) []Result {
	s := c.arg(1)
	tree, _ := syntax.Parse(re.String(), syntax.Perl) // it has been compiled
	var bounds []*term.Term
	for group := range re.NumSubexp() + 1 {
		name := fmt.Sprint("start of submatch#", group, " ", re)
		start := unary(name, func(s string) int { return itemOf(re.FindStringSubmatchIndex(s), 2*group) }).Of(s)
		end := start.Add(c.submatch(re, group).Len())
		c.assume(start.AtLeast(-1), end.Le(s.Len()), start.AtLeast(0).Or(end.Eq(start)))
		if group == 0 || alwaysCaptures(tree, group) {
			c.assume(start.AtLeast(0))
		}
		bounds = append(bounds, start, end)
	}
	return c.ifMatched(re, bounds...)
}

// alwaysCaptures reports whether a group plainly takes part in every match.
func alwaysCaptures(re *syntax.Regexp, group int) bool {
	switch {
	case re.Op == syntax.OpCapture && re.Cap == group:
		return true
	case re.Op == syntax.OpCapture || re.Op == syntax.OpConcat:
		return slices.ContainsFunc(re.Sub, func(part *syntax.Regexp) bool { return alwaysCaptures(part, group) })
	}
	return false
}

func replaceMatches(c *Call, re *regexp.Regexp) []Result {
	template, ok := c.constantText(2)
	if !ok {
		return nil
	}
	f := unary(fmt.Sprintf("ReplaceAllString#%q %q", re, template), func(s string) string { return re.ReplaceAllString(s, template) })
	return results(exact1(f, func(s bridge.Bytes) bridge.Bytes { return s.ReplaceAllString(re.String(), template) }).Of(c.arg(1)))
}
