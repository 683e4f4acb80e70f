// Package stats collects named counters and timers.
package stats

import (
	"maps"
	"slices"
	"time"
)

// An Entry says how often something happened and, if timed, how long it took in all.
type Entry struct {
	Name  string
	Count int64
	Time  time.Duration
}

// A Table belongs to one goroutine. Its zero value is empty.
type Table struct{ entries map[string]*Entry }

func (t *Table) entry(name string) *Entry {
	e := t.entries[name]
	if e == nil {
		if t.entries == nil {
			t.entries = map[string]*Entry{}
		}
		e = &Entry{Name: name}
		t.entries[name] = e
	}
	return e
}

// Add increases a counter.
func (t *Table) Add(name string, n int64) { t.entry(name).Count += n }

// Since counts one run that began at start. Use it as: defer t.Since(name, time.Now()).
func (t *Table) Since(name string, start time.Time) {
	e := t.entry(name)
	e.Count++
	e.Time += time.Since(start)
}

// Entries returns all entries, sorted by name.
func (t *Table) Entries() []Entry {
	var all []Entry
	for _, name := range slices.Sorted(maps.Keys(t.entries)) {
		all = append(all, *t.entries[name])
	}
	return all
}
