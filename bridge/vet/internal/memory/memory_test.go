package memory

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/vet/internal/layout"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

func TestReadsAgreeWithArrays(t *testing.T) {
	const size = 4
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		s := term.NewStore()
		heap, state := NewHeap(s)
		objects := [2]Address{heap.Allocate(s.Int(size), nil), heap.Allocate(s.Int(size), nil)}
		var arrays [2][size]byte
		variables := map[*term.Term]term.Value{}
		hidden := func(n int) *term.Term {
			x := s.Var("x", term.Int, term.Bytes, 0)
			variables[x] = term.IntValue(n)
			return x
		}
		anywhere := func() (Address, []byte) {
			which, offset := random.IntN(2), random.IntN(size)
			return Address{hidden(which).Equals(0).Ite(objects[0].Object, objects[1].Object), hidden(offset)}, arrays[which][offset:]
		}
		for value := range 4 {
			to, target := anywhere()
			from, source := anywhere()
			if random.IntN(2) == 0 {
				state = heap.Copy(state, []layout.Leaf{byteElements}, to, from, hidden(copy(target, source)))
				continue
			}
			target[0] = byte(value + 1)
			state = Merge(hidden(1).Equals(1), heap.Store(state, byteElements, to, hidden(value+1)), state)
		}
		from, want := anywhere()
		first, text := heap.Load(state, byteElements, from), heap.Text(state, from, hidden(len(want)))
		require.Equal(t, int64(want[0]), term.Assign(variables).Of(first).Number.Int64())
		require.Equal(t, string(want), term.Assign(variables).Of(text).Text)
	}
}

func TestForgettingSparesPrivateAndLaterObjects(t *testing.T) {
	s := term.NewStore()
	heap, state := NewHeap(s)
	leaf := layout.Leaf{Kind: layout.Int64}
	shared, private := heap.Allocate(s.Int(1), nil), heap.AllocatePrivate(s.Int(1))
	state = heap.Forget(state, nil, nil)
	assert.Equal(t, term.OpVar, heap.Load(state, leaf, shared).Op)
	assert.Same(t, s.Int(0), heap.Load(state, leaf, private))
	assert.Same(t, s.Int(0), heap.Load(state, leaf, heap.Allocate(s.Int(1), nil)))
}
