package bridge

import "time"

// A Stat says how often something happened in a check and, if it is timed, how long that took in all.
type Stat struct {
	Count int64
	Time  time.Duration // 0 unless it is timed
}

// Stats returns what this check did, whatever its verdict, by the names that the command's --stats
// prints. The count of "steps" is what [Options.Steps] bounds; the other names may change between releases.
func (r Result) Stats() map[string]Stat {
	all := make(map[string]Stat, len(r.stats))
	for _, e := range r.stats {
		all[e.Name] = Stat{e.Count, e.Time}
	}
	return all
}
