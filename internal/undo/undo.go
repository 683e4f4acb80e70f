// Package undo holds a work list that follows a backtracking search.
package undo

// A Queue is a list of items, of which the first so many have been taken. Its zero value is empty.
type Queue[T any] struct {
	items []T
	taken int
}

// A Mark is a state that [Queue.Restore] can return to. The zero mark is that of an empty queue.
type Mark struct{ items, taken int32 }

// Add puts an item at the end.
func (q *Queue[T]) Add(item T) { q.items = append(q.items, item) }

// Waiting returns the items that have not been taken.
func (q *Queue[T]) Waiting() []T { return q.items[q.taken:] }

// Take returns the first waiting item, if there is one.
func (q *Queue[T]) Take() (item T, ok bool) {
	if q.taken == len(q.items) {
		return item, false
	}
	q.taken++
	return q.items[q.taken-1], true
}

// TakeAll returns the waiting items.
func (q *Queue[T]) TakeAll() []T {
	waiting := q.Waiting()
	q.taken = len(q.items)
	return waiting
}

// Mark returns the present state.
func (q *Queue[T]) Mark() Mark { return Mark{int32(len(q.items)), int32(q.taken)} }

// Restore drops the items that were added since a mark. Older ones that were taken since wait again.
func (q *Queue[T]) Restore(to Mark) {
	q.items = q.items[:to.items]
	q.taken = int(to.taken)
}

// Rewind is Restore, except that no item is dropped.
func (q *Queue[T]) Rewind(to Mark) { q.taken = int(to.taken) }
