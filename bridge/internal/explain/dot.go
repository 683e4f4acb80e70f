package explain

// This file draws an argument in Graphviz's language.

import (
	"fmt"
	"strings"
)

// labelWidth is the number of characters after which a label's line is broken.
const labelWidth = 64

// DOT returns the argument as a graph: premises at the top, the contradiction at
// the bottom, and an arrow from each reason to what follows from it.
func (e *Explanation) DOT() string {
	t := e.teller(e.argument, fullDetail, phrasebook{})
	var b strings.Builder
	b.WriteString("digraph explanation {\n")
	b.WriteString("  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=\"Helvetica\", fontsize=11];\n")
	node := func(id int, colour string, lines ...string) {
		fmt.Fprintf(&b, "  n%d [fillcolor=%q, label=%s];\n", id, colour, label(lines))
	}
	edge := func(from, to int) { fmt.Fprintf(&b, "  n%d -> n%d;\n", from, to) }
	for i, p := range t.parts {
		node(i, "#dbe9f6", t.labels[i]+e.Premises[p.premise].remark(), t.show(claimOf(p.formula)))
	}
	for i, l := range t.lines {
		id := len(t.parts) + i
		lines := append([]string{t.labels[id] + " " + t.statement(l)}, t.steps(l)...)
		if l.clause != nil {
			lines = append(lines, "["+l.clause.rules()+"]")
		}
		node(id, t.colour(l), lines...)
		for _, from := range l.cites {
			edge(from, id)
		}
	}
	if end := len(t.labels); t.listed {
		node(end, contradictionColour, "Contradiction, by cases")
		for from := range end {
			edge(from, end)
		}
	}
	fmt.Fprintf(&b, "  fontname=\"Helvetica\";\n  fontsize=11;\n  label=%s;\n}\n", label(t.glossary()))
	return b.String()
}

const contradictionColour = "#f8d7d4"

func (t teller) colour(l line) string {
	switch {
	case l.ground == supposed:
		return "#fdf3cf"
	case l.formula == nil && !t.listed:
		return contradictionColour
	}
	return "white"
}

// label quotes lines, flush left. Graphviz reads backslashes and HTML entities even in plain labels.
func label(lines []string) string {
	var b strings.Builder
	for _, line := range lines {
		column := 0
		for _, r := range line {
			column++
			if column > labelWidth && r == ' ' || column > 2*labelWidth {
				b.WriteString(`\l   `)
				column = 0
			}
			switch r {
			case '"', '\\':
				b.WriteString(`\` + string(r))
			case '&':
				b.WriteString("&amp;")
			default:
				b.WriteRune(r)
			}
		}
		b.WriteString(`\l`)
	}
	return `"` + b.String() + `"`
}
