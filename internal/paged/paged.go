// Package paged is a table whose keys are small numbers, such as the IDs of terms.
//
// It is read as fast as a slice. But it takes memory only for the pages in
// use, so a subsolver that sees a few terms of a large store stays small.
package paged

const pageSize = 128

// A Table holds the zero value at every key that was not set. Its zero value is ready for use.
type Table[T any] struct{ pages []*[pageSize]T }

// Get returns the value at a key.
func (t *Table[T]) Get(key int) (value T) {
	if i := uint(key) / pageSize; i < uint(len(t.pages)) && t.pages[i] != nil {
		return t.pages[i][uint(key)%pageSize]
	}
	return value
}

// At returns the place of a key, which never moves.
func (t *Table[T]) At(key int) *T {
	i := key / pageSize
	if missing := i + 1 - len(t.pages); missing > 0 {
		t.pages = append(t.pages, make([]*[pageSize]T, missing)...)
	}
	if t.pages[i] == nil {
		t.pages[i] = new([pageSize]T)
	}
	return &t.pages[i][key%pageSize]
}
