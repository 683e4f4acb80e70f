package quantifiers_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// Each function counts down and accumulates, with an exception at one depth, which may be the argument itself.
// The exception lies deep, so that induction has its turn before the search finds a model.
func TestInductionAgreesWithEnumeration(t *testing.T) {
	const deepest = 20
	inductions := 0
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 0))
		start, gain, slope := random.IntN(2), random.IntN(3), random.IntN(3)
		oddGain, oddDepth := random.IntN(3), 14+random.IntN(10)
		exception := []string{fmt.Sprint(oddDepth), "n"}[random.IntN(2)]
		want := "unsat"
		for n := 1; n <= deepest; n++ {
			sum := start + gain*n
			if exception == "n" || oddDepth <= n {
				sum += oddGain - gain
			}
			if sum < slope*n {
				want = "sat"
			}
		}
		script := fmt.Sprintf(`(declare-const n Int)
			(define-fun-rec f ((k Int) (sum Int)) Int (ite (<= k 0) sum (f (- k 1) (+ sum (ite (= k %s) %d %d)))))
			(assert (<= 0 n %d)) (assert (< (f n %d) (* %d n))) (check-sat)`, exception, oddGain, gain, deepest, start, slope)
		lines := run(t, smtlib.Options{}, script+"(get-info :all-statistics)")
		require.Equal(t, want, lines[0], script)
		inductions += strings.Count(strings.Join(lines, ""), ":induction")
	}
	assert.Positive(t, inductions)
}
