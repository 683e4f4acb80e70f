package explain

// This file prints phrases. A text is written twice: the first time finds the long
// phrases that recur, and the second time these get short names.

import (
	"strings"

	"github.com/weftsolver/weft/theory/term"
)

// A phrase gets a name if it is long, and its uses together would fill a line.
const longPhrase, frequentPhrase = 16, screenColumns

// A phrasebook knows phrases by their keys.
type phrasebook struct {
	spent    map[string]int  // the characters written for each long one
	frequent map[string]bool // what an earlier writing has found worth a name
	aliases  map[string]string
	aliased  []Phrase
	defining string // the one whose entry in the glossary is being written
}

func newPhrasebook(earlier phrasebook) phrasebook {
	book := phrasebook{spent: map[string]int{}, frequent: map[string]bool{}, aliases: map[string]string{}}
	for key, characters := range earlier.spent {
		book.frequent[key] = characters >= frequentPhrase
	}
	return book
}

// phrased writes the phrase for t, and reports whether it has one.
func (p *infix) phrased(t *term.Term) bool {
	phrase, ok := p.wording.Phrases[t]
	if !ok || p.phrasing[t] || phrase.key() == p.book.defining { // a simplified term may be an argument of its own phrase
		return false
	}
	p.phrasing[t] = true
	if t.IsFresh() {
		p.strangers[t] = true
	}
	if t.Sort() == term.Bool || t.Sort() == term.RegLan {
		p.spellPhrase(phrase)
	} else {
		p.phrase(phrase)
	}
	p.write(phrase.Member)
	delete(p.phrasing, t)
	return true
}

// phrase writes a phrase without its member, or the name that it has.
func (p *infix) phrase(phrase Phrase) {
	key, start := phrase.key(), len(p.out)
	if !p.book.frequent[key] {
		p.spellPhrase(phrase)
		if width := len(p.out) - start; width >= longPhrase {
			p.book.spent[key] += width
		}
		return
	}
	if p.book.aliases[key] == "" {
		p.book.aliases[key] = p.newShorthand()
		p.book.aliased = append(p.book.aliased, phrase)
	}
	p.write(p.book.aliases[key])
}

// label writes a phrase for a label. One that does not fit is worth a name, since it would be cut wherever it is cited.
func (p *infix) label(phrase Phrase) string {
	p.phrase(phrase)
	if p.full() {
		p.book.spent[phrase.key()] += frequentPhrase
	}
	return p.take()
}

// defineAlias returns the entry of the glossary for a phrase with a name.
func (p *infix) defineAlias(phrase Phrase) string {
	p.book.defining = phrase.key()
	p.write(p.book.aliases[phrase.key()] + " = ")
	p.spellPhrase(phrase)
	p.book.defining = ""
	return p.take()
}

func (p *infix) spellPhrase(phrase Phrase) {
	args := phrase.Args
	for rest := phrase.Format; rest != "" && !p.full(); {
		text, after, found := strings.Cut(rest, "%")
		p.write(printable(text))
		switch {
		case strings.HasPrefix(after, "v") && len(args) > 0:
			after = after[1:]
			context := bindsIte
			if strings.HasPrefix(after, "[") || strings.HasPrefix(after, ".") { // it is indexed, or has a member
				context = bindsAtom
			}
			p.term(args[0], context)
			args = args[1:]
		case found:
			p.write("%")
			after = strings.TrimPrefix(after, "%")
		}
		rest = after
	}
}
