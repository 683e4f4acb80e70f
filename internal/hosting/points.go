package hosting

import (
	"hash/maphash"
	"slices"

	"github.com/weftsolver/weft/internal/hashing"
	"github.com/weftsolver/weft/theory/term"
)

// points groups calls by their function and the values of their arguments.
type points struct {
	numbers *ValueNumbers
	latest  map[uint64]int32 // by the hash of the arguments: 1 + a place in all
	all     []point
}

type point struct {
	first    *term.Term
	others   []*term.Term
	sameHash int32 // 1 + the place of an earlier point, or 0
}

// SamePoints returns the sets of two or more picked terms that apply one function to equal values. Their results must agree.
func (n *ValueNumbers) SamePoints(terms []*term.Term, isPicked func(*term.Term) bool) (groups [][]*term.Term) {
	p := points{numbers: n, latest: make(map[uint64]int32, len(terms)/2)}
	for _, t := range terms {
		if isPicked(t) {
			p.add(t)
		}
	}
	for _, at := range p.all {
		if at.others != nil {
			groups = append(groups, slices.Insert(at.others, 0, at.first))
		}
	}
	return groups
}

func (p *points) add(call *term.Term) {
	hash := p.hashOf(call)
	latest := p.latest[hash]
	for i := latest; i != 0; i = p.all[i-1].sameHash {
		if at := &p.all[i-1]; p.coincide(at.first, call) {
			at.others = append(at.others, call)
			return
		}
	}
	p.all = append(p.all, point{first: call, sameHash: latest})
	p.latest[hash] = int32(len(p.all))
}

func (p *points) hashOf(call *term.Term) uint64 {
	hash := uint64(call.Op())
	if f := call.Func(); f != nil {
		hash = maphash.Comparable(seed, f)
	}
	for _, arg := range call.Args() {
		hash = hashing.Mix(hash, uint64(p.numbers.Of(arg)))
	}
	return hash
}

// seed differs from run to run, which changes neither the groups nor their order.
var seed = maphash.MakeSeed()

func (p *points) coincide(a, b *term.Term) bool {
	haveOneValue := func(x, y *term.Term) bool { return p.numbers.Of(x) == p.numbers.Of(y) }
	return a.Op() == b.Op() && a.Func() == b.Func() && slices.EqualFunc(a.Args(), b.Args(), haveOneValue)
}
