// Package pipeline compares chains of replacements, such as two sanitisers in either order.
//
// Each stage reads its input once, and holds back only a prefix of its pattern. So a pipeline
// is a deterministic machine with finitely many states, and two of them can be run side by
// side. While they agree, how far one is ahead follows from what both hold back. So it is
// enough to try each letter once in each pair of states.
package pipeline

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/internal/budget"
	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// A Stage replaces all occurrences of a word, or all letters of a set.
type Stage struct {
	Word    []rune // not empty, unless Letters is used instead
	Letters charset.Set
	By      []rune
	Shift   rune // if not 0, each of the Letters moves by this much, and By is not used

	table map[rune][]rune // if set, the stage replaces each of these letters, and has no other field
}

// Apply returns what the stage makes of a whole text.
func (s *Stage) Apply(meter *budget.Meter, text []rune) []rune {
	out, held := s.feed(meter, 0, text)
	return append(out, s.Word[:held]...)
}

// feed returns what the stage writes on reading text, and how many letters it then holds back.
func (s *Stage) feed(meter *budget.Meter, held int, text []rune) (out []rune, stillHeld int) {
	if held == 0 && !slices.ContainsFunc(text, s.mayChange) {
		meter.Tick(1 + len(text)/4)
		return slices.Clip(text), 0
	}
	pending := slices.Clone(s.Word[:held])
	for _, c := range text {
		meter.Tick(2 + (len(s.By)+len(s.table[c]))/4)
		pending = append(pending, c)
		switch {
		case s.table != nil && s.mayChange(c):
			out = append(out, s.table[c]...)
			pending = nil
		case s.Shift != 0 && s.Letters.Has(c):
			out = append(out, c+s.Shift)
			pending = nil
		case s.Letters.Has(c) || slices.Equal(pending, s.Word):
			out = append(out, s.By...)
			pending = nil
		}
		for len(pending) > len(s.Word) || !slices.Equal(pending, s.Word[:len(pending)]) {
			meter.Tick(1 + len(pending)/8)
			out = append(out, pending[0])
			pending = pending[1:]
		}
	}
	return out, len(pending)
}

func (s *Stage) mayChange(c rune) bool {
	_, isListed := s.table[c]
	return isListed || len(s.Word) > 0 && s.Word[0] == c || s.Letters.Has(c)
}

// A Pipeline applies its stages from the first to the last.
type Pipeline []Stage

// Apply returns what the pipeline makes of a whole text.
func (p Pipeline) Apply(meter *budget.Meter, text []rune) []rune {
	for i := range p {
		text = p[i].Apply(meter, text)
	}
	return text
}

// fused makes one stage of each row of stages that replace single letters. The result is right only for the given letters.
func (p Pipeline) fused(meter *budget.Meter, letters []rune) (short Pipeline) {
	for len(p) > 0 {
		n := slices.IndexFunc(p, func(s Stage) bool { return len(s.Word) > 1 })
		if n < 0 {
			n = len(p)
		}
		next := p[0]
		if n > 1 {
			next = Stage{table: map[rune][]rune{}}
			for _, c := range letters {
				next.table[c] = p[:n].Apply(meter, []rune{c})
			}
		}
		short = append(short, next)
		p = p[max(1, n):]
	}
	return short
}

// A run is a pipeline that has read some text.
type run struct {
	held  []int  // by stage
	ahead []rune // what it has written and the other run has not
}

func (p Pipeline) step(meter *budget.Meter, from run, c rune) run {
	held := make([]int, len(p))
	text := []rune{c}
	for i := range p {
		text, held[i] = p[i].feed(meter, from.held[i], text)
	}
	return run{held, slices.Concat(from.ahead, text)}
}

// finish returns what a run is ahead by once its input has ended.
func (p Pipeline) finish(meter *budget.Meter, r run) []rune {
	var text []rune
	for i := range p {
		if r.held[i] > 0 || len(text) > 0 {
			text = p[i].Apply(meter, slices.Concat(p[i].Word[:r.held[i]], text))
		}
	}
	return slices.Concat(r.ahead, text)
}

// maxPairs bounds the memory of one comparison.
const maxPairs = 50_000

// Differences returns inputs that a and b treat differently: shortest ones, and
// no more than asked for. It returns none exactly if they are the same function.
func Differences(meter *budget.Meter, a, b Pipeline, most int) [][]rune {
	type pair struct {
		input []rune
		a, b  run
	}
	var found [][]rune
	letters := tellingLetters(meter, slices.Concat(a, b))
	a = a.fused(meter, letters)
	b = b.fused(meter, letters)
	start := pair{a: run{held: make([]int, len(a))}, b: run{held: make([]int, len(b))}}
	seen := map[string]bool{keyOf(start.a, start.b): true}
	for queue := []pair{start}; len(queue) > 0 && len(found) == 0; queue = queue[1:] {
		if len(seen) > maxPairs {
			meter.Abandon()
		}
		for _, c := range letters {
			from := queue[0]
			next := pair{append(slices.Clip(from.input), c), a.step(meter, from.a, c), b.step(meter, from.b, c)}
			if !slices.Equal(a.finish(meter, next.a), b.finish(meter, next.b)) {
				found = append(found, next.input)
			} else if key := keyOf(next.a, next.b); !seen[key] {
				seen[key] = true
				shared := min(len(next.a.ahead), len(next.b.ahead))
				next.a.ahead = next.a.ahead[shared:]
				next.b.ahead = next.b.ahead[shared:]
				queue = append(queue, next)
			}
			if len(found) == most {
				return found
			}
		}
	}
	return found
}

func keyOf(a, b run) string {
	var key []byte
	for _, held := range slices.Concat(a.held, b.held) {
		key = binary.AppendUvarint(key, uint64(held))
	}
	return string(key)
}

// tellingLetters returns each letter that a stage names, and one from each range between
// those. All letters of such a range are replaced alike, or pass through alike.
func tellingLetters(meter *budget.Meter, stages []Stage) []rune {
	borders := []rune{0, charset.Max + 1}
	for _, s := range stages {
		named := slices.Concat(s.Word, s.By)
		for _, r := range s.Letters {
			borders = append(borders, r.Lo, r.Hi+1)
			for c := r.Lo; c <= r.Hi && s.Shift != 0; c++ {
				named = append(named, c, c+s.Shift)
			}
		}
		meter.Tick(4 * (len(named) + len(s.Letters)))
		for _, c := range named {
			borders = append(borders, c, c+1)
		}
	}
	slices.Sort(borders)
	borders = slices.Compact(borders)
	letters := make([]rune, len(borders)-1)
	for i := range letters {
		letters[i] = charset.Pick(borders[i], borders[i+1]-1)
	}
	return letters
}
