// Package library is the one table of the library functions that are modelled, and not followed into their source.
//
// A function in the table is trusted to have no panic of the kinds that are looked for.
package library

import (
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

// An Entry describes a function.
type Entry struct {
	// Without a Model, the results are unknown.
	Model  Model
	Effect Effect
	// IsPartial says that the source counts where the model does not apply.
	IsPartial bool
	// Shares says that the slices among the results may share memory with the arguments.
	Shares bool
	// MayPanic says that the function may call panic, in cases that the model does not state.
	MayPanic bool
}

// OnlyLooks reports whether the function neither changes nor returns the memory of its arguments.
func (e Entry) OnlyLooks() bool { return e.Effect == Pure && !e.Shares }

// A Model returns the results of a call, or nil if it does not apply to the arguments.
type Model func(*Call) []Result

// An Effect says what memory a function changes.
type Effect uint8

// The effects.
const (
	Pure     Effect = iota
	Appends         // its one result is appended to its first argument
	OnBuffer        // it changes the text in its first argument, a strings.Builder or a bytes.Buffer
	Anything        // it calls back, or lets other goroutines' writes be seen
)

// An Argument is what is known of a Go value.
type Argument struct {
	// Term is a Boolean, an integer, or the text of a string, a []byte or a buffer. In an interface, it is
	// set only if the type has no methods.
	Term *term.Term
	// IsBuffer says that Term is the text in a buffer.
	IsBuffer bool
	// Items are the elements of a slice of a constant length. They are nil if the length varies.
	Items []Argument
	// Element, if it is set, is some element of a [term.List], and the slice is the whole of that list.
	Element *term.Term
	// Source are the constants from which a regexp or a replacer was made.
	Source []string
	// Apply calls a function from one integer to another. It returns nil unless the function is pure and cannot fail.
	Apply func(*term.Term) *term.Term
}

// A Result is what is known of a Go value. Its zero value says nothing.
type Result struct {
	// Term is as for an argument. For an error it is the formula that there is one, and for a list its length.
	Term *term.Term
	// Item returns an element of a list of strings or integers.
	Item func(i *term.Term) *term.Term
	// Width, if it is set, says that each element is a list of so many items. Item counts through all of them.
	Width int64
	// IsNil is the formula that a list is nil.
	IsNil *term.Term
	// Source is as for an argument.
	Source []string
}

// A Call holds the arguments, which start with the receiver, and what the model says beside the results.
type Call struct {
	Store *term.Store
	Args  []Argument
	// Unknown returns any text.
	Unknown func() *term.Term

	// Facts hold of the results.
	Facts []*term.Term
	// Panics, if it is set, is the formula that the function calls panic.
	Panics *term.Term
	// Buffer, if it is set, is the new text of the first argument.
	Buffer *term.Term
	// IsContained says that this call has no effect but that on Buffer.
	IsContained bool
	// FailsTest and SkipsTest say what it does to a test.
	FailsTest, SkipsTest bool
}

func (c *Call) arg(i int) *term.Term { return c.Args[i].Term }

// assume states facts about results whose exact meaning no query has.
func (c *Call) assume(facts ...*term.Term) { c.Facts = append(c.Facts, facts...) }

// hint states what a coarse query should know of the result of a function.
func (c *Call) hint(result *term.Term, facts ...*term.Term) {
	all := c.Store.All(facts)
	if result.Op == term.OpApply && result.Function.Exact != nil {
		all = all.Hint()
	}
	c.assume(all)
}

func (c *Call) constantText(i int) (string, bool) { return c.arg(i).Text, c.arg(i).IsConst() }

func results(terms ...*term.Term) []Result {
	all := make([]Result, len(terms))
	for i, t := range terms {
		all[i].Term = t
	}
	return all
}

// applied is the model of a function about whose result nothing more is said.
func applied(f *term.Function) Model {
	return func(c *Call) []Result {
		args := make([]*term.Term, len(c.Args))
		for i := range args {
			args[i] = c.arg(i)
		}
		return results(f.Of(args...))
	}
}
