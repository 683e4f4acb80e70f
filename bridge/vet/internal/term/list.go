package term

import "github.com/weftsolver/weft/bridge"

// A List is a function whose result is a list of texts. No term is a list: terms are its length and its elements.
type List struct {
	Length  *Function
	Compute func(args []Value) []string
	Exact   func(args []bridge.Term) bridge.List
}

// List returns the list of which t is an element, or nil.
func (t *Term) List() *List {
	if t.Op != OpApply {
		return nil
	}
	return t.Function.ElementOf
}

// ListArgs returns the arguments of the list of which t is an element.
func (t *Term) ListArgs() []*Term { return t.Args[: len(t.Args)-1 : len(t.Args)-1] }

// ListLength returns the length of the list of which t is an element.
func (t *Term) ListLength() *Term { return t.List().Length.Of(t.ListArgs()...) }

// Index returns the place of the element t in its list.
func (t *Term) Index() *Term { return t.Args[len(t.Args)-1] }
