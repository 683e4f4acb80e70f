package bridge

import (
	"fmt"
	"sync"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// A Model gives every term a value, which the term's Eval method returns. What
// the check did not need is false, zero or empty. Goroutines may share a model.
type Model struct {
	mu     sync.Mutex
	values *expr.Model
}

func eval[V any](m *Model, n *expr.Node, convert func(term.Value) V) (result V, err error) {
	if m == nil || m.values == nil {
		return result, fmt.Errorf("%w: there is no model, since no check gave sat", ErrInvalid)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	v, err := m.values.Eval(n)
	if err != nil {
		return result, reason(err)
	}
	return convert(v), nil
}

// String lists the variables of the check with their values, for people.
func (m *Model) String() string {
	if m == nil || m.values == nil {
		return "no model"
	}
	return m.values.String()
}
