package regular

// This file lets a certificate read a word whose letters are not known, one at a time.

import (
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/theory/term"
)

// derivative CODE LO HI LANGUAGE REST says that, if the code is that of a letter from
// LO to HI, the words of the language that start with this letter go on just as those of REST.
func (p *Pool) derivative(args *kernel.Args) kernel.Clause {
	code := args.Of(term.Int)
	lo, hi := rune(args.Index(term.MaxChar+1)), rune(args.Index(term.MaxChar+1))
	language, rest := args.Of(term.RegLan), args.Of(term.RegLan)
	whole, claimed := p.FromTerm(language), p.FromTerm(rest)
	for _, c := range append([]rune{lo}, p.Borders(whole)...) {
		p.Tick(1)
		if lo <= c && c <= hi {
			found := p.Derivative(whole, c)
			kernel.Require(p.Includes(found, claimed) && p.Includes(claimed, found), "a letter has another derivative")
		}
	}
	letter := p.App(term.OpFromCode, code)
	clause := kernel.Clause{p.Not(p.Eq(p.App(term.OpLen, letter), p.Store.Int(1)))}
	if lo > 0 {
		clause = append(clause, p.App(term.OpLt, code, p.Store.Int(int64(lo))))
	}
	if hi < term.MaxChar {
		clause = append(clause, p.App(term.OpLt, p.Store.Int(int64(hi)), code))
	}
	first := p.App(term.OpToRe, letter)
	starting := p.App(term.OpReInter, language, p.App(term.OpReConcat, first, p.App(term.OpReAll)))
	return append(clause, p.Eq(starting, p.App(term.OpReConcat, first, rest)))
}
