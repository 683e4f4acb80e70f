package schedule

// This file holds the numbers that say who gets how many steps, and when.

// Unit, about two milliseconds, is enough for most problems that a procedure decides at all.
const Unit = 60_000

const (
	// firstShare lets an easy query end before anything costly has run.
	firstShare = Unit
	// shortTurn, some twenty milliseconds, is the most that a turn may take until then.
	shortTurn = 10 * Unit
	// growth multiplies a budget that ran out. A turn starts afresh, so all that were too short cost half as much as the next.
	growth = 3
	// maxSteps keeps budgets from overflowing. It is days of work.
	maxSteps = 1 << 44
	// lemmaSteps is the least that a lemma costs the search, beside the turn that found it.
	lemmaSteps = Unit / 16
	// lemmaCredit lets a procedure refute a few hundred easy cases in a row.
	lemmaCredit = 16 * Unit
	// Propagation may use freePropagation steps, which cover a small query, and beyond them one step in propagationPart.
	freePropagation = 100_000
	propagationPart = 4
)

// The slowdowns. A later choice seldom wins, so it is cut to a small part of the time, but never to none.
const (
	FirstChoice  = 1
	SecondChoice = 8
	ThirdChoice  = 16
	LastChoice   = 64

	// While the search at fixed lengths learns, the complete procedures are slowed further on the shapes that it is good at.
	PlainHandicap  = 2 // neither cycles nor memberships
	WindowHandicap = 4 // they must try every order of the substrings
)

// Plain is the share of what belongs to the plain search.
func Plain() Share { return Share{} }

// Cheap is the share of a procedure that does no search.
func Cheap() Share { return Share{Slowdown: FirstChoice} }

// Choice is the share of a complete procedure. One that is not the first choice also waits before its first turn.
func Choice(slowdown int64) Share {
	return Share{Steps: Unit, Slowdown: slowdown, Pause: (slowdown - FirstChoice) * Unit}
}

func first(steps int64) Share { return Share{Steps: steps, Slowdown: FirstChoice} }

func leading(steps int64) Share { return Share{Steps: steps, Slowdown: FirstChoice, Leads: true} }

// Layout lays out a few thousand short words, and writes one of the given length under a few languages.
func Layout(letters int64) Share { return Share{Steps: 4*Unit + 32*letters} }

// PureCycle spares Nielsen graphs their first restarts where nothing else is likely to work.
func PureCycle() Share { return first(8 * Unit) }

// Regular covers the searches through derivatives of nearly all benchmarks. A longer one is
// often a count in disguise, which arithmetic and fixed lengths do better.
func Regular() Share { return leading(32 * Unit) }

// Patterns walks so many patterns of a few dozen letters.
func Patterns(patterns int64) Share {
	return Share{Steps: Unit + 2000*patterns, Slowdown: FirstChoice, Pause: firstShare}
}

// Paths takes a few images at each of so many choices.
func Paths(choices int64) Share {
	return Share{Steps: 5*Unit + 20_000*choices, Slowdown: FirstChoice, Pause: firstShare}
}

// PreImages waits longer, since those lemmas weigh on a search that is going to find a model.
func PreImages(choices int64) Share {
	share := Paths(choices)
	share.Pause = share.Steps
	return share
}

// Orders searches a graph of so many comparisons.
func Orders(claims int64) Share { return first(Unit + 256*claims) }

// Sorting gives words to so many comparisons.
func Sorting(comparisons int64) Share { return first(2 * Unit * comparisons) }

// Domains solves a crossword of a few hundred cells.
func Domains() Share { return first(100 * Unit) }

// DomainsInSearch interrupts only a search that is longer than most.
func DomainsInSearch() Share { return Share{Steps: 16 * Unit, Slowdown: FirstChoice, Pause: 16 * Unit} }

// Pipelines runs so many replacements on a few hundred letters, in each of a few pairs of chains.
func Pipelines(stages int64) Share { return first(Unit + 20_000*stages) }

// Program is large, since nothing else decides such programs and each guard costs a query. It also writes so many elements.
func Program(elements int64) Share { return leading(32*Unit + 256*elements) }

// Numerals tries a few hundred choices of lengths.
func Numerals() Share { return leading(150 * Unit) }

// JoinedNumerals is smaller: on a concatenation the search may never end, while corrections often find a model at once.
func JoinedNumerals() Share { return first(10 * Unit) }

// LoneNumeral finds remainders by divisors up to a thousand. With one word, the other procedures seldom do better.
func LoneNumeral() Share { return leading(660 * Unit) }

// TableSteps pay for one product of transducers with so many edges, in which each meets some hundred others.
// Turns that are too short for that would only be thrown away.
func TableSteps(edges int64) int64 {
	const fewEdges = 256 // for which the usual turns soon suffice
	if edges < fewEdges {
		return 0
	}
	return edges << 13
}

// Omega is the share of exact elimination among the methods for integers.
func Omega() Share { return first(200_000) }

// BranchSteps bounds the branch and bound that comes before it, which gets more while elimination runs out.
func BranchSteps(variables int64, omega *Account) int64 {
	const maxDoublings = 4
	return (1000 + 40*variables) << min(omega.growths, maxDoublings)
}

// What the complete procedures may waste on one component before something else is done.
const (
	// WasteBeforeJoining: they also get the components that arithmetic links to it, which may bound it.
	WasteBeforeJoining = 16 * Unit
	// WasteBeforeGivingUp, under a second, is for refuting what has no model short enough to build.
	WasteBeforeGivingUp = 1 << 22
	// Unfolding a call makes the search larger for good, and seldom ends in a refutation. So it comes
	// late where the procedures are sure to end, and early where they are not.
	WasteBeforeLateUnfolding  = 1 << 26
	WasteBeforeEarlyUnfolding = 1 << 20
)

// SetbacksBeforeDefining is how many final checks in a row may end without words before
// all relevant functions are defined: what is missing may be what refutes the assignment.
const SetbacksBeforeDefining = 4
