package final

import (
	"slices"

	"github.com/weftsolver/weft/internal/hosting"
	"github.com/weftsolver/weft/internal/schedule"
	"github.com/weftsolver/weft/internal/strategy"
	"github.com/weftsolver/weft/strings/internal/equations"
	"github.com/weftsolver/weft/strings/internal/procedures/chainfree"
	"github.com/weftsolver/weft/strings/internal/procedures/domain"
	"github.com/weftsolver/weft/strings/internal/procedures/fixed"
	"github.com/weftsolver/weft/strings/internal/procedures/functions"
	"github.com/weftsolver/weft/strings/internal/procedures/nielsen"
	"github.com/weftsolver/weft/strings/internal/procedures/numeral"
	"github.com/weftsolver/weft/strings/internal/procedures/parametric"
	"github.com/weftsolver/weft/strings/internal/procedures/pipeline"
	"github.com/weftsolver/weft/strings/internal/procedures/regular"
	"github.com/weftsolver/weft/strings/internal/procedures/remainders"
	"github.com/weftsolver/weft/strings/internal/procedures/stabilize"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic"
	"github.com/weftsolver/weft/strings/internal/procedures/vectors"
	"github.com/weftsolver/weft/strings/internal/row"
	"github.com/weftsolver/weft/strings/internal/search/order"
)

// table lists everything costly that the string theory runs, in the order in which it is asked.
// To add a procedure, add a row, and a folder for it. docs/theories/strings.md says what each does.
func (k *Checker) table(host *hosting.Host) []entry {
	var (
		sequences = parametric.New(k.view)
		lengths   = fixed.New(k.view, sequences.CallsHold)
		complete  = equations.New(sequences)
		numerals  = numeral.NewRows(complete)
		definer   = functions.New(lengths, sequences, numerals)
		writes    = vectors.NewRows(host)
		chains    = &pipeline.Comparer{}
		splitter  = &remainders.Splitter{}
		unfolding = unfolding{complete, definer}
		chain     = scaled(schedule.Paths, k.paths.Branchings)
		plain     = always(schedule.Plain())
		cheap     = always(schedule.Cheap())
	)
	return []entry{
		// stage, name, when it applies, its share, what it does
		{searching, strategy.Order, on(k.orders.HasNewClaims), scaled(schedule.Orders, k.orders.Claims), k.orders.Search},
		{searching, strategy.Refinement, func(*component) bool { return k.classes.HaveChanged() }, plain, k.refine},
		{searching, strategy.Patterns, on(k.patterns.AreMany), scaled(schedule.Patterns, k.patterns.Count), k.patterns.Solve},
		{searching, strategy.Domains, on(k.lists.AreMany), always(schedule.DomainsInSearch()), domain.SolveConjuncts},
		{searching, strategy.Paths, on(k.paths.HasGoals), chain, k.paths.FollowAll},
		{searching, strategy.Paths, on(k.paths.LacksGuess), chain, k.paths.FollowSingle},
		{searching, strategy.Paths, on(k.paths.HasSums), chain, k.paths.BoundSums},
		{searching, strategy.Paths, on(k.paths.HasOpenGoals), scaled(schedule.PreImages, k.paths.Branchings), k.paths.PullBack},

		{assigned, strategy.Order, on(k.orders.HasClaims), cheap, k.orders.Search},
		{assigned, strategy.Order, on(k.orders.HasChain), scaled(schedule.Sorting, k.orders.Comparisons), k.orders.Sort},
		{assigned, "identities", on(numeral.HasConversions), cheap, numeral.Relate},
		{assigned, "deepen", on(fixed.IsDeepeningDue), cheap, fixed.Deepen},
		{assigned, sizeRow, anything, plain, fixed.CheckSize},

		{beforeLayer, vectorsRow, anything, plain, writes.Carry},

		{eachComponent, strategy.Parametric, alone(sequences.Leads), programShare(sequences), sequences.Row},
		{eachComponent, strategy.Numerals, alone(numerals.Applies), cheap, numerals.AdoptWitness},
		{eachComponent, strategy.Numerals, alone(numerals.Applies), numeralShare(numerals), numerals.Solve},
		{eachComponent, "regular", on(regular.IsOneWord), always(schedule.Regular()), regular.Solve},
		{eachComponent, "needles", alone(regular.HasManyPatterns), cheap, regular.Arrange},
		{eachComponent, "witness", on(complete.HasWitness), cheap, complete.AdoptWitness},
		{eachComponent, "evaluate", alone(fixed.HasManyEquations), cheap, fixed.Evaluate},
		{eachComponent, strategy.Nielsen, isPureCycle, always(schedule.PureCycle()), complete.Row(nielsen.Solve, nielsen.Rule)},
		{eachComponent, "shorten", alone(fixed.HasLongWords), cheap, fixed.Shorten},
		{eachComponent, vectorsRow, alone(writes.IsPlain), plain, writes.Accept},
		{eachComponent, strategy.Fixed, isAlone, layoutShare, lengths.Solve},
		{eachComponent, "pipelines", hasDraftOfStrings, pipelineShare, chains.Compare},
		{eachComponent, "pipelines", mayFollowGuess(chains), cheap, pipeline.LimitWindows},
		{eachComponent, strategy.Domains, mayHaveFiniteDomains, always(schedule.Domains()), domain.Solve},
		{eachComponent, strategy.Nielsen, isOtherEquations, nielsenShare, complete.Row(nielsen.Solve, nielsen.Rule)},
		{eachComponent, strategy.Stabilize, anything, stabilizeShare, complete.Row(stabilize.SolveRefined, stabilize.Rule)},
		{eachComponent, strategy.ChainFree, anything, chainFreeShare, complete.Row(chainfree.Solve, chainfree.Rule)},
		{eachComponent, "clauses", hasChosenClauses, symbolicShare, symbolic.ClauseRow(complete)},
		{eachComponent, strategy.Symbolic, isCyclicEquations, symbolicShare, complete.Row(symbolic.Solve, symbolic.Rule)},
		{eachComponent, "fallback", hasNoOtherWay, layoutShare, lengths.Solve},
		{eachComponent, "remainders", disagreesWithOtherSort, cheap, splitter.Split},
		{eachComponent, "unfold", unfolding.isDue, plain, functions.AcceptDraft},

		{afterLayer, vectorsRow, on(writes.HasWrites), plain, writes.Complete},

		{afterWords, functionsRow, anything, plain, definer.Correct},

		{afterSetbacks, functionsRow, anything, plain, definer.DefineAll},
		{afterSetbacks, vectorsRow, on(writes.HasWrites), plain, writes.Disentangle},
	}
}

// refine is part of propagation: it implies literals, and keeps to its own small part of the steps.
func (k *Checker) refine(*row.Problem, *row.Reply) { k.classes.Propagate() }

// An entry is a row of the table.
type entry struct {
	stage   stage
	name    strategy.Procedure // in --stats and --without
	applies func(*component) bool
	share   func(*component) schedule.Share
	run     row.Func
}

// A stage says when a row is asked, and about what.
type stage uint8

const (
	searching     stage = iota // while the SAT core propagates
	assigned                   // at the start of a final check
	beforeLayer                // about the components of one depth of nesting, before they get words
	eachComponent              // about one component or joint, in rounds
	afterLayer                 // about the components of one depth, once they have words
	afterWords                 // when all have words
	afterSetbacks              // when several final checks in a row have found none
	stages
)

// These rows cannot be switched off: without them the candidate model would be built or accepted unchecked.
const (
	functionsRow = "functions"
	vectorsRow   = "vectors"
	sizeRow      = "size"
)

func (e *entry) isEssential() bool {
	return e.name == functionsRow || e.name == vectorsRow || e.name == sizeRow
}

// Names lists the rows that can be switched off, each once.
func Names() []strategy.Procedure {
	var names []strategy.Procedure
	for _, e := range newChecker(&row.View{}, &order.Graph{}, nil).table(nil) {
		if !e.isEssential() && !slices.Contains(names, e.name) {
			names = append(names, e.name)
		}
	}
	return names
}
