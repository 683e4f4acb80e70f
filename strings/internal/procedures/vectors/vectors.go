// Package vectors decides writes of single elements to sequences as it would for arrays,
// by package cells, where word equations would try every order of the indices.
//
// A component is plain if only lengths, reads and equations speak of its words. Those get
// their values here. Any other word is an anchor: a procedure for words gives it a value, and
// the rest of its family follows from that. Where anchors disagree, all words are computed
// from their arguments (derive.go). Only if that fails too do writes become word equations.
package vectors

import (
	"math"
	"slices"

	"github.com/weftsolver/weft/internal/cells"
	"github.com/weftsolver/weft/internal/graph"
	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/linear"
	"github.com/weftsolver/weft/strings/internal/constraint"
	"github.com/weftsolver/weft/strings/internal/terms/reduce"
	"github.com/weftsolver/weft/theory/term"
)

// Vectors holds sequences of one final check. Their elements must have their values.
type Vectors struct {
	*reduce.Reducer
	host         *hosting.Host
	families     []*cells.Family
	isAnchor     map[*term.Term]bool
	all          constraint.Set
	class        func(*term.Term) *term.Term
	disequations []constraint.Pair // between plain words
}

// HasWrite reports whether a set holds a write of a single element.
func HasWrite(set *constraint.Set) bool {
	return set.Sort.IsSeq() && slices.ContainsFunc(set.Words, cells.IsWrite)
}

// IsPlain reports whether only lengths, reads, writes and equations speak of the words of a set.
func IsPlain(set *constraint.Set) bool {
	isBuilt := func(w *term.Term) bool {
		return isComputed(w) && !cells.IsWrite(w) || constraint.IsTransduction(w) || constraint.IsCall(w)
	}
	others := len(set.Absences) + len(set.Memberships) + len(set.Calls)
	return set.Sort.IsSeq() && others == 0 && !slices.ContainsFunc(set.Words, isBuilt)
}

// New gathers the sets whose words are anchors, and the plain ones.
func New(host *hosting.Host, reducer *reduce.Reducer, anchored, plain []*constraint.Set) *Vectors {
	v := &Vectors{Reducer: reducer, host: host, isAnchor: map[*term.Term]bool{}}
	all := &v.all
	for _, set := range anchored { // first, so that each family starts with an anchor if it has one
		all.Include(set)
	}
	for _, w := range all.Words {
		v.isAnchor[w] = true
	}
	for _, set := range plain {
		all.Include(set)
		v.disequations = append(v.disequations, set.Disequations...)
	}
	v.class = classesOf(all.Equations)
	candidate := cells.Candidate{Host: host, Numbers: hosting.NewValueNumbers(host), Class: v.class, HasCell: v.hasCell}
	for _, family := range candidate.Families(all.Words, all.Readings) {
		if !v.isAnchor[family.Tables[0]] || slices.ContainsFunc(family.Tables, cells.IsWrite) {
			v.families = append(v.families, family)
		}
	}
	return v
}

// classesOf returns a function that picks one of the words that the equations make equal.
func classesOf(equations []constraint.Pair) func(*term.Term) *term.Term {
	var classes graph.Partition
	sides := map[int]*term.Term{}
	for _, e := range equations {
		classes.Join(e.A.ID(), e.B.ID())
		sides[e.A.ID()] = e.A
		sides[e.B.ID()] = e.B
	}
	return func(w *term.Term) *term.Term {
		if least := sides[classes.Find(w.ID())]; least != nil {
			return least
		}
		return w
	}
}

func (v *Vectors) hasCell(w, index *term.Term) bool {
	at := v.host.Number(linear.Of(index))
	return at.Sign() >= 0 && v.host.Number(v.Length(w)).Sub(at).Sign() > 0
}

// longWord is the length from which naming a difference is cheaper than writing two words down.
const longWord = 1 << 10

// Refine states the lemmas that need no values of words. It reports whether it found fault.
func (v *Vectors) Refine() (faulty bool) {
	progress := v.host.Progress()
	for _, family := range v.families {
		faulty = family.Refine() || faulty
	}
	for _, pair := range v.disequations {
		if v.length(pair.A) >= longWord && v.length(pair.A) == v.length(pair.B) {
			v.nameDifference(pair)
		}
	}
	v.readThrough()
	return faulty || v.host.Progress() != progress
}

// length returns the length that arithmetic has chosen, or math.MaxInt if it is larger.
func (v *Vectors) length(w *term.Term) int {
	length, fits := v.host.Number(v.Length(w)).Int64()
	if !fits {
		return math.MaxInt
	}
	return int(length)
}

// Entangled returns the writes of the families that have anchors in several classes.
func (v *Vectors) Entangled() []*term.Term {
	var writes []*term.Term
	for _, family := range v.families {
		first := family.Class(family.Tables[0])
		isOtherAnchor := func(w *term.Term) bool { return v.isAnchor[w] && family.Class(w) != first }
		if slices.ContainsFunc(family.Tables, isOtherAnchor) {
			writes = append(writes, writesOf(family)...)
		}
	}
	return writes
}

func writesOf(family *cells.Family) []*term.Term {
	return slices.DeleteFunc(slices.Clone(family.Tables), func(w *term.Term) bool { return !cells.IsWrite(w) })
}
