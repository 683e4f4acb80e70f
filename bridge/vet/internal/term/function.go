package term

import (
	"fmt"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bridge"
)

// A Function is total. A coarse query knows only its range, and the hints beside it.
type Function struct {
	// Name tells functions apart.
	Name  string
	Sort  Sort
	Range Range
	// Compute may be nil if Define always gives a term.
	Compute func(args []Value) Value
	// Define states the result by numbers, lengths and single bytes, or returns nil. It may be nil.
	Define func(args []*Term) *Term
	// Where, if it is set, is the formula under which Define is right. It holds of small arguments.
	Where func(args []*Term) *Term
	// Length, if it is set, gives that of a result which is a text.
	Length func(args []*Term) *Term
	// Exact states the result in the library's terms. It may be nil.
	Exact func(args []bridge.Term) bridge.Term
	// ElementOf, if it is set, is a list. The last argument is a place in it, and the others are its own.
	ElementOf *List
}

// Of returns the function's result.
func (f *Function) Of(args ...*Term) *Term {
	s := args[0].Store
	if slices.ContainsFunc(args, func(arg *Term) bool { return !arg.IsConst() }) {
		return s.share(Term{Op: OpApply, Sort: f.Sort, Function: f, Args: args, Range: f.Range})
	}
	values := make([]Value, len(args))
	for i, arg := range args {
		values[i] = arg.Value
	}
	if f.Compute == nil {
		return f.Define(args)
	}
	return s.Const(f.Sort, f.Compute(values))
}

var whole = &Function{
	Name: "whole", Sort: Text, Range: Lengths,
	Compute: func(args []Value) Value { return args[0] },
	Define:  func(args []*Term) *Term { return args[0] },
	Length:  func(args []*Term) *Term { return args[0].Len() },
	Exact:   func(args []bridge.Term) bridge.Term { return args[0] },
}

// Whole returns a term that equals t. If it is a text, its bytes are not looked up in the parts of which t is made.
func (t *Term) Whole() *Term {
	if t.Sort != Text {
		return t
	}
	switch t.Op {
	case OpSlice:
		return t.Args[0].Whole().Slice(t.Args[1], t.Args[2])
	case OpConcat, OpIte, OpSplice:
		return whole.Of(t)
	}
	return t
}

// A run is the entries of a table from start to that of the next run, which are all the same.
type run struct {
	start int64
	entry *Term
}

// mostRuns is the size up to which a table is spelled out even in a coarse query.
const mostRuns = 12

// Lookup returns entries[i]. Beyond their end it returns rest, unless that is nil.
func (i *Term) Lookup(entries []*Term, rest *Term) *Term {
	if rest != nil {
		entries = append(slices.Clip(entries), rest)
	}
	if n, ok := i.Int64(); ok {
		return entries[min(max(n, 0), int64(len(entries)-1))]
	}
	var runs []run
	isConst := true
	for at, entry := range entries {
		if at == 0 || entry != entries[at-1] {
			runs = append(runs, run{int64(at), entry})
			isConst = isConst && entry.IsConst()
		}
	}
	if len(runs) <= mostRuns || !isConst {
		return i.search(runs)
	}
	return table(runs).Of(i)
}

func (i *Term) search(runs []run) *Term {
	if len(runs) == 1 {
		return runs[0].entry
	}
	half := len(runs) / 2
	return i.AtMost(runs[half].start-1).Choose(func() *Term { return i.search(runs[:half]) }, func() *Term { return i.search(runs[half:]) })
}

func table(runs []run) *Function {
	var name strings.Builder
	name.WriteString("table#")
	within := runs[0].entry.Range
	for _, r := range runs {
		fmt.Fprintf(&name, "%d:%d,", r.start, r.entry.ID)
		within = within.Join(r.entry.Range)
	}
	define := func(args []*Term) *Term { return args[0].search(runs) }
	return &Function{Name: name.String(), Sort: runs[0].entry.Sort, Range: within, Define: define}
}
