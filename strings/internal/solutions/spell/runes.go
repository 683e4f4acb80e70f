package spell

// Package regexp reads runes, which have no surrogates and go beyond the letters of an automaton.
// So this file divides the runes into ranges that a language treats alike, and makes a letter of each.

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
	"github.com/weftsolver/weft/strings/internal/automata/nfa"
)

const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF

// An alphabet gives the runes of each letter of an automaton. All codes from the last letter on stand for that letter.
type alphabet struct {
	words   *nfa.NFA
	letters []charset.Range
}

// A runeEdge reads a range of runes.
type runeEdge struct {
	from, to nfa.State
	runes    charset.Range
}

func runeAlphabet(pool *nfa.Pool, a *nfa.NFA, isUTF8 bool) alphabet {
	last := rune(charset.Max)
	if isUTF8 {
		last = unicode.MaxRune
	}
	var edges []runeEdge
	borders := []rune{0, firstSurrogate, lastSurrogate + 1, last + 1}
	for q := range nfa.State(a.Size()) {
		for _, e := range runeEdges(pool, a, q, isUTF8) {
			edges = append(edges, e)
			borders = append(borders, e.runes.Lo, e.runes.Hi+1)
		}
	}
	slices.Sort(borders)
	borders = slices.Compact(borders)
	var al alphabet
	for i, lo := range borders[:len(borders)-1] {
		if utf8.ValidRune(lo) {
			al.letters = append(al.letters, charset.Range{Lo: lo, Hi: borders[i+1] - 1})
		}
	}
	if len(al.letters) > charset.Max {
		pool.Meter().Abandon()
	}
	var b nfa.Builder
	for q := range nfa.State(a.Size()) {
		b.State(a.Final(q))
	}
	for _, e := range edges {
		if lo, end := al.firstFrom(e.runes.Lo), al.firstFrom(e.runes.Hi+1); lo < end {
			if int(end) == len(al.letters) {
				end = charset.Max + 1
			}
			b.Edge(e.from, lo, end-1, e.to)
		}
	}
	al.words = pool.Finish(&b)
	return al
}

// firstFrom returns the first letter whose runes are not below c.
func (al alphabet) firstFrom(c rune) rune {
	return rune(sort.Search(len(al.letters), func(i int) bool { return al.letters[i].Lo >= c }))
}

func runeEdges(pool *nfa.Pool, a *nfa.NFA, from nfa.State, isUTF8 bool) (edges []runeEdge) {
	if !isUTF8 {
		for _, e := range a.Edges(from) {
			edges = append(edges, runeEdge{from, e.To, e.Label})
		}
		return edges
	}
	d := decoder{pool, a, map[tail][]nfa.Edge{}}
	for _, form := range encodings {
		for _, e := range d.read(from, form.leads, form.tails) {
			if runes, areValid := e.Label.Meet(form.runes); areValid {
				edges = append(edges, runeEdge{from, e.To, runes})
			}
		}
	}
	return edges
}

// encodings gives, for each length in UTF-8, the first bytes, the number of others, and the runes that have it.
var encodings = []struct {
	leads charset.Range
	tails int
	runes charset.Range
}{
	{charset.Range{Lo: 0x00, Hi: 0x7F}, 0, charset.Range{Lo: 0, Hi: 0x7F}},
	{charset.Range{Lo: 0xC0, Hi: 0xDF}, 1, charset.Range{Lo: 0x80, Hi: 0x7FF}},
	{charset.Range{Lo: 0xE0, Hi: 0xEF}, 2, charset.Range{Lo: 0x800, Hi: 0xFFFF}},
	{charset.Range{Lo: 0xF0, Hi: 0xF7}, 3, charset.Range{Lo: 0x10000, Hi: unicode.MaxRune}},
}

const bitsPerTail = 6

var tailBytes = charset.Range{Lo: 0x80, Hi: 0xBF}

// A tail is a state with the number of bytes that a rune still has.
type tail struct {
	state nfa.State
	bytes int
}

type decoder struct {
	pool  *nfa.Pool
	words *nfa.NFA
	tails map[tail][]nfa.Edge
}

// read returns the numbers that a state reads as one of some bytes and then some tail bytes, with where they lead.
func (d decoder) read(from nfa.State, first charset.Range, tails int) (edges []nfa.Edge) {
	for _, e := range d.words.Edges(from) {
		bytes, meet := e.Label.Meet(first)
		for c := bytes.Lo; meet && c <= bytes.Hi; c++ {
			high := (c - first.Lo) << (bitsPerTail * tails)
			for _, rest := range d.readTail(tail{e.To, tails}) {
				d.pool.Meter().Tick(1)
				rest.Label = charset.Range{Lo: high + rest.Label.Lo, Hi: high + rest.Label.Hi}
				if n := len(edges); n > 0 && edges[n-1].To == rest.To && edges[n-1].Label.Hi+1 == rest.Label.Lo {
					edges[n-1].Label.Hi = rest.Label.Hi
				} else {
					edges = append(edges, rest)
				}
			}
		}
	}
	return edges
}

func (d decoder) readTail(t tail) []nfa.Edge {
	edges, isKnown := d.tails[t]
	if isKnown {
		return edges
	}
	edges = []nfa.Edge{{To: t.state}}
	if t.bytes > 0 {
		edges = d.read(t.state, tailBytes, t.bytes-1)
	}
	d.tails[t] = edges
	return edges
}

// runes returns the runes of some letters.
func (al alphabet) runes(letters charset.Set) charset.Set {
	ranges := make([]charset.Range, len(letters))
	for i, r := range letters {
		ranges[i] = charset.Range{Lo: al.letters[r.Lo].Lo, Hi: al.letters[min(int(r.Hi), len(al.letters)-1)].Hi}
	}
	return charset.Of(ranges...)
}

func (al alphabet) isOneRune(letters charset.Set) bool {
	_, isOne := al.runes(letters).Only()
	return isOne
}

// others returns the runes of the letters that a result of [alphabet.runes] lacks.
func (al alphabet) others(runes charset.Set) charset.Set {
	var letters []charset.Range
	for i, r := range al.letters {
		if !runes.Has(r.Lo) {
			letters = append(letters, charset.Range{Lo: rune(i), Hi: rune(i)})
		}
	}
	return al.runes(charset.Of(letters...))
}
