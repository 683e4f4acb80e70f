package schedule

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/budget"
)

func endless(meter *budget.Meter) func() Outcome {
	return func() Outcome {
		for {
			meter.Tick(int(meter.Left()))
		}
	}
}

// waste lets procedures that always run out of steps take turns beside a search
// that works for searchSteps in each round, and returns what each has spent.
func waste(slowdowns []int64, searchSteps, totalSteps int64) (spent []int64, searched int64) {
	meter := &budget.Meter{}
	s := New(meter)
	accounts := make([]Account, len(slowdowns))
	spent = make([]int64, len(slowdowns))
	for meter.Used() < totalSteps {
		meter.Tick(int(searchSteps))
		searched += searchSteps
		shortestWait := totalSteps
		for i, slowdown := range slowdowns {
			wait := s.Wait(&accounts[i], Choice(slowdown))
			shortestWait = min(shortestWait, max(wait, 0))
			if wait <= 0 {
				_, wasted := s.Turn(&accounts[i], Choice(slowdown), endless(meter))
				spent[i] += wasted
			}
		}
		if searchSteps == 0 {
			s.Skip(shortestWait)
		}
	}
	return spent, searched
}

// A budget may have just grown or be just about to, so a share is kept only up to the growth.
func TestProceduresWasteTheirShareOfTheSearch(t *testing.T) {
	slowdowns := []int64{FirstChoice, FirstChoice, SecondChoice, LastChoice}
	spent, searched := waste(slowdowns, 10_000, 1<<32)
	for i, slowdown := range slowdowns {
		assert.GreaterOrEqual(t, 2*spent[i], searched/slowdown, "procedure %d starves", i)
		assert.LessOrEqual(t, spent[i], (growth+1)*searched/slowdown, "procedure %d takes too much", i)
	}
}

func TestProceduresKeepTheirProportionWithoutASearch(t *testing.T) {
	spent, _ := waste([]int64{FirstChoice, LastChoice}, 0, 1<<36)
	assert.Greater(t, spent[0], spent[1]*LastChoice/(2*growth))
	assert.Less(t, spent[0], spent[1]*LastChoice*2*growth)
}

func TestOnlyAFirstChoiceRunsAgainAtOnce(t *testing.T) {
	const spent = 500
	for _, tt := range []struct {
		name     string
		share    Share
		outcome  Outcome
		wantWait int64
	}{
		{"a useful first choice", Choice(FirstChoice), Refined, 0},
		{"a vain first choice", Choice(FirstChoice), Declined, spent},
		{"a useful second choice", Choice(SecondChoice), Solved, (SecondChoice - 1) * Unit},
		{"a vain turn without a search", Cheap(), Declined, 0},
		{"the plain search", Layout(0), RanOut, 0},
	} {
		meter := &budget.Meter{}
		s := New(meter)
		var a Account
		s.Turn(&a, tt.share, func() Outcome {
			meter.Tick(spent)
			return tt.outcome
		})
		assert.Equal(t, tt.wantWait, s.Wait(&a, tt.share), tt.name)
	}
}

// However long the search works on each lemma, that is no turn for the procedures below.
func TestEndlessLemmasLeaveTurnsToOthers(t *testing.T) {
	const checks = 10_000
	for _, searchSteps := range []int{100, 10 * lemmaCredit} {
		meter := &budget.Meter{}
		s := New(meter)
		var a Account
		left := 0
		for range checks {
			meter.Tick(searchSteps)
			if s.Wait(&a, Cheap()) > 0 {
				left++
				continue
			}
			s.Turn(&a, Cheap(), func() Outcome { return Refined })
		}
		assert.GreaterOrEqual(t, left, checks/(2*lemmaCredit/lemmaSteps), searchSteps)
		assert.Less(t, left, checks, searchSteps)
	}
}

func TestTurnsAreShortUntilEachSearchHasHadItsFirstShare(t *testing.T) {
	meter := &budget.Meter{}
	s := New(meter)
	turn := func(share Share) int64 {
		_, wasted := s.Turn(&Account{}, share, endless(meter))
		return wasted
	}
	for range 2 {
		s.Restart()
		assert.EqualValues(t, shortTurn, turn(Domains()))
		assert.Equal(t, Regular().Steps, turn(Regular()))
		assert.Positive(t, s.Wait(&Account{}, Patterns(1)))
		meter.Tick(firstShare)
		assert.Equal(t, Domains().Steps, turn(Domains()))
		assert.LessOrEqual(t, s.Wait(&Account{}, Patterns(1)), int64(0))
	}
}

func TestOnlyRunningOutGrowsTheBudget(t *testing.T) {
	meter := &budget.Meter{}
	s := New(meter)
	share := Choice(FirstChoice)
	var a Account
	outcome, _ := s.Turn(&a, share, func() Outcome {
		meter.Abandon()
		return Solved
	})
	assert.Equal(t, Declined, outcome)
	assert.Equal(t, share.Steps, a.Budget(share))
	s.Turn(&a, share, endless(meter))
	assert.Equal(t, growth*share.Steps, a.Budget(share))
}
