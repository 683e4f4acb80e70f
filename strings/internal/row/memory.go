package row

// A Memo keeps something about a problem from one final check to the next. Its zero value is empty.
type Memo[T any] struct{ items map[string]*T }

// maxMemos bounds the memory. Forgetting only repeats work.
const maxMemos = 4096

// Of returns the item for all problems with the key of p, which is zero at first.
func (m *Memo[T]) Of(p *Problem) *T {
	key := p.Key()
	if m.items[key] != nil {
		return m.items[key]
	}
	if m.items == nil || len(m.items) >= maxMemos {
		m.items = map[string]*T{}
	}
	m.items[key] = new(T)
	return m.items[key]
}

// Notes keep something about a problem for one final check. Their zero value is empty.
type Notes[T any] struct {
	check *Check
	items map[*Problem]*T
}

// Of returns the item for p, which is zero at first.
func (n *Notes[T]) Of(p *Problem) *T {
	if n.check != p.Check {
		n.check = p.Check
		n.items = map[*Problem]*T{}
	}
	if n.items[p] == nil {
		n.items[p] = new(T)
	}
	return n.items[p]
}
