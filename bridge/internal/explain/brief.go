package explain

// This file cuts an argument down to one screen, for the person who wrote the query.
// It keeps the lines that say most, and lets each cite what the folded ones rest on.

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/weftsolver/weft/theory"
	"github.com/weftsolver/weft/theory/term"
)

// One screen.
const (
	screenLines   = 40
	screenColumns = 120
	screenBytes   = 4000
)

// A detail says how much a text shows.
type detail struct {
	lines int // of the argument
	parts int // of the core
	steps int // of the chain behind one line
	cited int // by one line
	width int // characters of one formula
}

const all = 1 << 30

var fullDetail = detail{lines: all, parts: all, steps: all, cited: 12, width: maxWidth}

// briefDetails are tried in turn until the text fits the screen.
var briefDetails = []detail{
	{lines: 10, parts: 20, steps: 8, cited: 6, width: 200},
	{lines: 8, parts: 14, steps: 6, cited: 5, width: 160},
	{lines: 6, parts: 12, steps: 5, cited: 4, width: 100},
	{lines: 4, parts: 8, steps: 4, cited: 3, width: 90},
	{lines: 2, parts: 6, steps: 3, cited: 2, width: 70},
	{lines: 1, parts: 3, steps: 2, cited: 2, width: 50},
}

// Text returns the core and the few facts that carry the argument, on one screen.
func (e *Explanation) Text() string {
	var text string
	ranked := e.argument.ranked()
	for _, d := range briefDetails {
		text = wrapped(e.tell(e.argument.keeping(ranked[:min(d.lines, len(ranked))]), d))
		if strings.Count(text, "\n") <= screenLines && len(text) <= screenBytes {
			break
		}
	}
	return text
}

// What makes a line worth showing. Only the order of these numbers matters.
const (
	worthOfEnd       = 1000 // the contradiction itself
	worthOfReasoning = 100  // a rule that says something about the theory
	worthOfSupport   = 50   // a line that such a one cites
	worthOfConflict  = 10
	costOfCase       = 5  // it holds only under a supposition
	costOfFresh      = 20 // it speaks of a variable that the reader has never seen
	costOfAxiom      = 70 // it holds of a term whatever is asserted
	costOfRepeat     = 35 // for each better line with the same rule
)

// isRoutine picks the rules that a reader applies without noticing.
func isRoutine(c *Clause) bool {
	const routine = "simplify substitute ite equal-lengths language-bounds equal-in-every-case merge-cases sum-steps affix " +
		"arith-bounds arith-sum-bound"
	return c == nil || c.Kind == theory.Definition || hasWord(routine, c.Rule.Name)
}

// ranked returns the indices of the lines that can stand in a brief text, the most telling first.
func (a argument) ranked() []int {
	worth := make([]int, len(a.lines))
	isSupport := make([]bool, len(a.lines))
	repeats := map[*theory.Rule]int{}
	var ranked []int
	for i, l := range slices.Backward(a.lines) {
		if l.depth > 0 && l.clause == nil && len(a.lines) > briefDetails[0].lines {
			continue // it means nothing outside its case
		}
		ranked = append(ranked, i)
		worth[i] = l.worth(repeats)
		if i == len(a.lines)-1 && !a.listed {
			worth[i] = worthOfEnd
		}
		if worth[i] > worthOfSupport && l.depth == 0 {
			for _, cited := range l.cites {
				if cited >= len(a.parts) {
					isSupport[cited-len(a.parts)] = true
				}
			}
		}
		if isSupport[i] && worth[i] <= worthOfSupport {
			worth[i] = min(worthOfSupport, worth[i]+worthOfSupport)
		}
	}
	slices.SortStableFunc(ranked, func(i, j int) int { return worth[j] - worth[i] })
	if len(a.lines) > briefDetails[0].lines {
		// Once something is folded, so is all that is routine, unless nothing else is left.
		if cut := slices.IndexFunc(ranked, func(i int) bool { return worth[i] <= 0 }); cut > 1 {
			ranked = ranked[:cut]
		}
	}
	return ranked
}

func (l line) worth(repeats map[*theory.Rule]int) int {
	worth := 0
	if !isRoutine(l.clause) {
		worth = worthOfReasoning - costOfRepeat*repeats[l.clause.Rule]
		repeats[l.clause.Rule]++
		if l.clause.Kind == theory.Conflict {
			worth += worthOfConflict
		} else if len(l.clause.Literals) == 1 {
			worth -= costOfAxiom
		}
	}
	if l.depth > 0 {
		worth -= costOfCase
	}
	if l.clause != nil && holdsFresh(l.clause.Literals) {
		worth -= costOfFresh
	}
	return worth
}

func holdsFresh(terms []*term.Term) bool {
	found := false
	term.Walk(func(t *term.Term) { found = found || t.IsFresh() }, terms...)
	return found
}

// maxInherited bounds the citations that a folded line hands on, which would make a long chain quadratic.
const maxInherited = 200

// keeping folds all lines but the given ones. A line from within a case is stated with its conditions.
func (a argument) keeping(kept []int) argument {
	if len(kept) == len(a.lines) {
		return a
	}
	brief := argument{parts: a.parts, listed: a.listed}
	standsFor := make([][]int, len(a.lines))
	for i, l := range a.lines {
		var cites []int
		for _, cited := range l.cites {
			if cited < len(a.parts) {
				cites = append(cites, cited)
			} else {
				cites = append(cites, standsFor[cited-len(a.parts)]...)
			}
		}
		slices.Sort(cites)
		cites = slices.Compact(cites)
		cites = cites[max(0, len(cites)-maxInherited):]
		if !slices.Contains(kept, i) || l.depth > 0 && l.clause == nil {
			standsFor[i] = cites
			brief.folded.count(l)
			continue
		}
		standsFor[i] = []int{len(a.parts) + len(brief.lines)}
		if l.depth > 0 || l.isStandalone {
			standsFor[i] = append(standsFor[i], cites...)
			brief.lines = append(brief.lines, line{ground: byRule, clause: l.clause, isStandalone: true})
			continue
		}
		brief.lines = append(brief.lines, l.citing(cites, func(cited int) []int {
			if cited < len(a.parts) {
				return []int{cited}
			}
			return standsFor[cited-len(a.parts)]
		}))
	}
	return brief
}

// citing returns l with new citations for itself, and those of its chain replaced.
func (l line) citing(cites []int, replace func(cited int) []int) line {
	replaceAll := func(old []int) []int {
		var replaced []int
		for _, cited := range old {
			replaced = append(replaced, replace(cited)...)
		}
		slices.Sort(replaced)
		return slices.Compact(replaced)
	}
	l.cites = cites
	l.chain = slices.Clone(l.chain)
	for i, k := range l.chain {
		l.chain[i].stated = replaceAll(k.stated)
		l.chain[i].equations = replaceAll(k.equations)
	}
	if l.ground == byCase {
		l.ground = byFoldedCases
	}
	return l
}

// folded counts what a brief text leaves out.
type folded struct{ steps, cases int }

func (f *folded) count(l line) {
	switch l.ground {
	case supposed:
		f.cases++
	case byCase:
	default:
		f.steps++
	}
}

func (f folded) String() string {
	var counts []string
	if f.steps > 0 {
		counts = append(counts, counted(f.steps, "further step"))
	}
	if f.cases > 0 {
		counts = append(counts, counted(f.cases, "case split"))
	}
	if len(counts) == 0 {
		return ""
	}
	return "Not shown: " + enumerate(counts) + ". The full explanation has them.\n"
}

func counted(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// wrapped breaks long lines at spaces, and indents what follows a break.
func wrapped(text string) string {
	const hanging = "      "
	var out strings.Builder
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		indent := line[:len(line)-len(strings.TrimLeft(line, " "))] + hanging
		for utf8.RuneCountInString(line) > screenColumns {
			head := string([]rune(line)[:screenColumns])
			if space := strings.LastIndexByte(head, ' '); space > screenColumns/2 {
				head = head[:space]
			}
			out.WriteString(head + "\n")
			line = indent + strings.TrimPrefix(line[len(head):], " ")
		}
		out.WriteString(line + "\n")
	}
	return out.String()
}
