package elab

import (
	"bytes"
	"hash/maphash"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/theory/term"
)

// Symbolic executors print shared terms as trees, so most of a long command
// repeats text that came before. A table of repeats finds the term of such text
// by its hash. It is a cache: a text may take the slot of another.
type repeats struct {
	table *[1024]repeat
	seed  maphash.Seed
	spans syntax.Spans
	epoch int // changes whenever a text may change its meaning or be overwritten
}

type repeat struct {
	text  []byte
	term  *term.Term
	epoch int
}

// Outside these sizes in bytes, the table costs more time or memory than it saves.
const (
	minCommand, maxCommand = 4 << 10, 16 << 20
	minRepeat, maxRepeat   = 12, 8 << 10
)

func (r *repeats) begin(command []byte) {
	r.forget()
	if len(command) < minCommand || len(command) > maxCommand {
		command = nil
	} else if r.table == nil {
		r.table = new([1024]repeat)
		r.seed = maphash.MakeSeed()
	}
	r.spans.Measure(command)
}

func (r *repeats) forget() { r.epoch++ }

// find returns the slot for the list that opens at offset, if it gets one, and whether the slot holds it.
func (r *repeats) find(offset int) (slot *repeat, known bool) {
	text := r.spans.At(offset)
	if len(text) < minRepeat || len(text) > maxRepeat {
		return nil, false
	}
	slot = &r.table[maphash.Bytes(r.seed, text)%uint64(len(r.table))]
	return slot, slot.epoch == r.epoch && bytes.Equal(slot.text, text)
}

// compoundOrRepeat reads a term that starts with a parenthesis.
func (e *Env) compoundOrRepeat() *term.Term {
	offset, epoch := e.c.Offset, e.repeats.epoch
	slot, known := e.repeats.find(offset)
	if known {
		e.c.Jump(len(slot.text))
		return slot.term
	}
	t := e.bounded(e.compound(), offset)
	if slot != nil && epoch == e.repeats.epoch {
		*slot = repeat{e.c.Since(offset), t, epoch}
	}
	return t
}
