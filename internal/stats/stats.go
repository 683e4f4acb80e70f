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
type Table struct {
	entries map[string]*counter
	recent  []*counter
}

type counter struct {
	Entry
	taken    Entry // what it was before it became recent
	isRecent bool
}

func (t *Table) entry(name string) *Entry {
	e := t.entries[name]
	if e == nil {
		if t.entries == nil {
			t.entries = map[string]*counter{}
		}
		e = &counter{Entry: Entry{Name: name}}
		t.entries[name] = e
	}
	if !e.isRecent {
		e.taken, e.isRecent = e.Entry, true
		t.recent = append(t.recent, e)
	}
	return &e.Entry
}

// TakeRecent returns what has been added since it was last called, in time linear in that.
func (t *Table) TakeRecent() []Entry {
	added := make([]Entry, len(t.recent))
	for i, e := range t.recent {
		added[i] = Entry{e.Name, e.Count - e.taken.Count, e.Time - e.taken.Time}
		e.isRecent = false
	}
	t.recent = t.recent[:0]
	return added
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
		all = append(all, t.entries[name].Entry)
	}
	return all
}
