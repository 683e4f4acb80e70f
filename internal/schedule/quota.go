package schedule

import "github.com/weftsolver/weft/internal/budget"

// A Quota is for propagation, which takes no turns: it runs often and briefly, and may
// skip any of its work. It gets some steps for free, and beyond them a fixed part of all.
type Quota struct {
	meter   *budget.Meter
	started int64
	spent   int64
}

// NewQuota returns a quota that begins now.
func NewQuota(meter *budget.Meter) *Quota { return &Quota{meter: meter, started: meter.Used()} }

// Run calls work and books its steps, unless the quota is used up.
func (q *Quota) Run(work func()) {
	before := q.meter.Used()
	if q.spent < freePropagation+(before-q.started)/propagationPart {
		work()
		q.spent += q.meter.Used() - before
	}
}
