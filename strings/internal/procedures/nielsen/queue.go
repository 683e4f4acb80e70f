package nielsen

// A queue is a binary heap. It yields the cheapest item, and of equal ones the newest.
type queue[T any] struct {
	slots  []slot[T]
	pushed int
}

type slot[T any] struct {
	item         T
	cost, serial int
}

func (q *queue[T]) empty() bool { return len(q.slots) == 0 }

func (q *queue[T]) before(i, j int) bool {
	a, b := q.slots[i], q.slots[j]
	return a.cost < b.cost || a.cost == b.cost && a.serial > b.serial
}

func (q *queue[T]) push(item T, cost int) {
	q.pushed++
	q.slots = append(q.slots, slot[T]{item, cost, q.pushed})
	for i := len(q.slots) - 1; i > 0 && q.before(i, (i-1)/2); i = (i - 1) / 2 {
		q.slots[i], q.slots[(i-1)/2] = q.slots[(i-1)/2], q.slots[i]
	}
}

func (q *queue[T]) pop() T {
	top, last := q.slots[0].item, len(q.slots)-1
	q.slots[0], q.slots = q.slots[last], q.slots[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q.before(child+1, child) {
			child++
		}
		if !q.before(child, i) {
			break
		}
		q.slots[i], q.slots[child] = q.slots[child], q.slots[i]
	}
	return top
}
