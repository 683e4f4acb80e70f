package smtlib

// This file prints a model as z3 does under :model.v2: one quoted text with a line for each constant and each point of a function.

import (
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/reader/elab"
	"github.com/weftsolver/weft/theory/term"
)

func (p *valuePrinter) modelV2(bindings []*elab.Binding) string {
	var lines []string
	for _, b := range bindings {
		switch {
		case b.Role != elab.Declared:
		case b.Func != nil:
			lines = append(lines, b.Name+" -> {")
			lines = append(lines, p.pointsV2(b.Func)...)
			lines = append(lines, "}")
		default:
			lines = append(lines, b.Name+" -> "+p.spellV2(p.valueOf(b.Term)))
		}
	}
	return `"` + strings.ReplaceAll(strings.Join(lines, "\n"), `"`, `\"`) + `"`
}

func (p *valuePrinter) pointsV2(f *term.Func) []string {
	var lines []string
	for _, row := range p.model.Table(f) {
		args := make([]string, len(row.Args))
		for i, arg := range row.Args {
			args[i] = p.spellV2(arg)
		}
		lines = append(lines, "  "+strings.Join(args, " ")+" -> "+p.spellV2(row.Result))
	}
	if _, hasDefault := p.model.Default(f); hasDefault {
		return append(lines, "  else -> "+p.outsideTable(f))
	}
	return append(lines, "  else -> "+p.spellV2(term.Zero(f.Range)))
}

func (p *valuePrinter) spellV2(v term.Value) string {
	if v.Sort().IsUninterpreted() {
		return term.Symbol(v.Sort().Name() + "!val!" + strconv.Itoa(v.Index()))
	}
	return p.spell(v)
}
