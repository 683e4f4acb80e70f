package cdcl

import "github.com/weftsolver/weft/sat"

// order is a heap of variables, the most active first. It does not use
// container/heap, whose interface calls and boxing would sit in the hottest loop.
type order struct {
	heap      []sat.Var
	place     []int32 // by variable; -1 when not in the heap
	activity  []float64
	increment float64
}

func (o *order) add(v sat.Var) {
	o.place, o.activity = append(o.place, -1), append(o.activity, 0)
	o.insert(v)
}

func (o *order) before(a, b sat.Var) bool {
	return o.activity[a] > o.activity[b] || o.activity[a] == o.activity[b] && a < b
}

func (o *order) put(v sat.Var, i int32) { o.heap[i], o.place[v] = v, i }

func (o *order) insert(v sat.Var) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.up(v, int32(len(o.heap)-1))
	}
}

func (o *order) up(v sat.Var, i int32) {
	for ; i > 0 && o.before(v, o.heap[(i-1)/2]); i = (i - 1) / 2 {
		o.put(o.heap[(i-1)/2], i)
	}
	o.put(v, i)
}

func (o *order) pop() sat.Var {
	top, n := o.heap[0], int32(len(o.heap)-1)
	last, i := o.heap[n], int32(0)
	for child := int32(1); child < n; child = 2*i + 1 {
		if child+1 < n && o.before(o.heap[child+1], o.heap[child]) {
			child++
		}
		if !o.before(o.heap[child], last) {
			break
		}
		o.put(o.heap[child], i)
		i = child
	}
	o.put(last, i)
	o.heap, o.place[top] = o.heap[:n], -1
	return top
}

func (o *order) bump(v sat.Var) {
	o.activity[v] += o.increment
	if i := o.place[v]; i >= 0 {
		o.up(v, i)
	}
}

func (o *order) decay() {
	o.increment /= 0.95
	if o.increment > 1e100 {
		for v := range o.activity {
			o.activity[v] *= 1e-100
		}
		o.increment *= 1e-100
	}
}
