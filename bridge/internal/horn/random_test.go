package horn_test

// This file compares the verdicts on random loops over small states with exhaustive exploration.

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var loops = flag.Int("loops", 40, "the number of random loops")

const (
	places  = 3 // predicates
	numbers = 4 // values of the counter
	longest = 3 // word
)

type state struct {
	place, n int
	word     string
}

// A test and a change are written once for the solver, over n and w, and once in Go.
type (
	test struct {
		text  string
		holds func(state) bool
	}
	change struct {
		text  string
		apply func(state) state
	}
)

type rule struct {
	from, to int
	guard    test
	change   change
}

func randomTest(random *rand.Rand) test {
	k, letter := random.IntN(numbers), string(rune('a'+random.IntN(2)))
	tests := []test{
		{"true", func(state) bool { return true }},
		{fmt.Sprintf("(= n %d)", k), func(s state) bool { return s.n == k }},
		{fmt.Sprintf("(< n %d)", k), func(s state) bool { return s.n < k }},
		{"(< (str.len w) n)", func(s state) bool { return len(s.word) < s.n }},
		{fmt.Sprintf("(str.suffixof %q w)", letter), func(s state) bool { return strings.HasSuffix(s.word, letter) }},
		{fmt.Sprintf(`(str.contains w "a%s")`, letter), func(s state) bool { return strings.Contains(s.word, "a"+letter) }},
	}
	return tests[random.IntN(len(tests))]
}

func randomChange(random *rand.Rand) change {
	k, letter := random.IntN(numbers), string(rune('a'+random.IntN(2)))
	changes := []change{
		{fmt.Sprintf("(mod (+ n %d) %d) w", k, numbers), func(s state) state { return state{n: (s.n + k) % numbers, word: s.word} }},
		{fmt.Sprintf("n (str.++ w %q)", letter), func(s state) state { return state{n: s.n, word: s.word + letter} }},
		{fmt.Sprintf("(+ n 1) (str.++ %q w)", letter), func(s state) state { return state{n: s.n + 1, word: letter + s.word} }},
		{fmt.Sprintf(`%d ""`, k), func(state) state { return state{n: k} }},
	}
	return changes[random.IntN(len(changes))]
}

func explore(rules []rule) []state {
	reached := []state{{}}
	for i := 0; i < len(reached); i++ {
		for _, r := range rules {
			s := reached[i]
			next := r.change.apply(s)
			next.place = r.to
			isEnabled := s.place == r.from && s.n < numbers && len(s.word) < longest && r.guard.holds(s)
			if isEnabled && !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return reached
}

func TestRandomLoopsAgreeWithExploration(t *testing.T) {
	verdicts := map[string]int{}
	for seed := range uint64(*loops) {
		random := rand.New(rand.NewPCG(seed, 0))
		script := "(set-logic HORN) (set-option :rlimit 10000000)\n"
		for place := range places {
			script += fmt.Sprintf("(declare-fun p%d (Int String) Bool)\n", place)
		}
		script += `(assert (p0 0 ""))` + "\n"
		const clause = "(assert (forall ((n Int) (w String)) (=> (and (p%d n w) %s %s) %s)))\n"
		var rules []rule
		for i := range 6 {
			r := rule{i % places, random.IntN(places), randomTest(random), randomChange(random)}
			rules = append(rules, r)
			bounded := fmt.Sprintf("(< n %d) (< (str.len w) %d)", numbers, longest)
			script += fmt.Sprintf(clause, r.from, bounded, r.guard.text, fmt.Sprintf("(p%d %s)", r.to, r.change.text))
		}
		place, first, second := random.IntN(places), randomTest(random), randomTest(random)
		if reached := explore(rules); seed%2 == 0 { // or few goals would be reached
			place = reached[len(reached)-1].place
		}
		script += fmt.Sprintf(clause, place, first.text, second.text, "false") + "(check-sat)"

		want := "sat"
		if slices.ContainsFunc(explore(rules), func(s state) bool { return s.place == place && first.holds(s) && second.holds(s) }) {
			want = "unsat"
		}
		got := run(t, script)
		require.Contains(t, []string{want, "unknown"}, got, "seed %d:\n%s", seed, script)
		verdicts[got]++
	}
	t.Log(verdicts)
	require.LessOrEqual(t, verdicts["unknown"], *loops/10)
	require.Positive(t, verdicts["sat"])
	require.Positive(t, verdicts["unsat"])
}
