package symbolic

// What a system says beside its equations, and how a step changes that.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/nfa"
	"github.com/weftsolver/weft/strings/internal/problem"
	"github.com/weftsolver/weft/strings/internal/procedures/symbolic/presburger"
)

// A leaf constrains the words and the lengths of the variables. Variable v has track v.
type leaf struct {
	languages languagesID
	lengths   presburger.Set
}

// A languagesID is the number of a list of memberships, sorted by variable,
// whose languages are neither empty nor everything.
type languagesID int32

const unconstrained languagesID = 0

type membership struct {
	v    problem.Var
	lang *nfa.NFA
}

type languageStep struct {
	rule
	from languagesID
}

// leaves interns the lists of memberships and caches the steps on them.
type leaves struct {
	sets       *store
	automata   *nfa.Pool
	lists      [][]membership
	listed     map[string]languagesID
	stepped    map[languageStep][]languagesID
	lengthSets map[membership]presburger.Set
}

func newLeaves(st *store, automata *nfa.Pool) leaves {
	return leaves{
		sets: st, automata: automata, lists: [][]membership{nil}, listed: map[string]languagesID{"": unconstrained},
		stepped: map[languageStep][]languagesID{}, lengthSets: map[membership]presburger.Set{},
	}
}

func (ls *leaves) language(id languagesID, v problem.Var) *nfa.NFA {
	if i, ok := findMembership(ls.lists[id], v); ok {
		return ls.lists[id][i].lang
	}
	return ls.automata.All()
}

func findMembership(list []membership, v problem.Var) (int, bool) {
	return slices.BinarySearchFunc(list, v, func(m membership, v problem.Var) int { return cmp.Compare(m.v, v) })
}

// with returns the list in which v has the given language.
func (ls *leaves) with(id languagesID, v problem.Var, lang *nfa.NFA) languagesID {
	if ls.language(id, v) == lang {
		return id
	}
	list := slices.Clone(ls.lists[id])
	ls.sets.meter.Tick(6 + len(list))
	i, found := findMembership(list, v)
	if found {
		list = slices.Delete(list, i, i+1)
	}
	if !lang.IsAll() {
		list = slices.Insert(list, i, membership{v, lang})
	}
	var key []byte
	for _, m := range list {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(m.v)), uint64(m.lang.ID()))
	}
	id, ok := ls.listed[string(key)]
	if !ok {
		ls.sets.grow(3*entryBytes + 24*len(list))
		id = languagesID(len(ls.lists))
		ls.listed[string(key)], ls.lists = id, append(ls.lists, list)
	}
	return id
}

// successors returns the cases for the leaf after the substitution that a transducer has made.
func (ls *leaves) successors(r registers, l leaf) []leaf {
	var by presburger.Sum
	switch {
	case r.kind == erase:
	case r.kind == extend && r.other.IsVar():
		by = presburger.Sum{Self: true, HasOther: true, Other: presburger.Track(r.other.Var())}
	case r.kind == extend:
		by = presburger.Sum{Self: true, Const: 1}
	case r.kind == pump:
		return ls.pumped(l, r.x.Var(), int64(r.count))
	default:
		return []leaf{l}
	}
	var cases []leaf
	for _, id := range ls.step(languageStep{r.rule, l.languages}) {
		cases = append(cases, leaf{id, ls.sets.numbers.Substitute(l.lengths, presburger.Track(r.x.Var()), by)})
	}
	return cases
}

// pumped returns the leaf after any number of loops of the given length. The plain
// steps get there too, so it may return nothing: for a variable with a language,
// or where the automaton is large.
func (ls *leaves) pumped(l leaf, x problem.Var, loop int64) (cases []leaf) {
	if ls.language(l.languages, x).IsAll() {
		ls.sets.meter.Try(automatonSteps, func() {
			lengths := ls.sets.numbers.Substitute(l.lengths, presburger.Track(x), presburger.Sum{Self: true, Stride: loop})
			cases = []leaf{{l.languages, lengths}}
		})
	}
	return cases
}

func (ls *leaves) step(s languageStep) []languagesID {
	x := s.x.Var()
	lang := ls.language(s.from, x)
	switch {
	case lang.IsAll() || s.kind == erase && lang.Final(0):
		return []languagesID{ls.with(s.from, x, ls.automata.All())}
	case s.kind == erase:
		return nil
	}
	cases, ok := ls.stepped[s]
	if !ok {
		cases = ls.extended(s, ls.automata.Determinize(lang))
		ls.sets.grow(2*entryBytes + 4*len(cases))
		ls.stepped[s] = cases
	}
	return cases
}

// extended has a case for each state in which the automaton of x may be after
// the new prefix. All languages are unions of classes of the first automata's
// transition monoids, and minimal automata name them, so the lists are finitely many.
func (ls *leaves) extended(s languageStep, lang *nfa.NFA) (cases []languagesID) {
	pool := ls.automata
	add := func(id languagesID, q nfa.State) {
		cases = append(cases, ls.with(id, s.x.Var(), pool.Determinize(pool.Between(lang, q, nfa.AnyFinal))))
	}
	if !s.other.IsVar() {
		for _, q := range lang.Step(nil, []nfa.State{0}, rune(s.other)) {
			add(s.from, q)
		}
		return cases
	}
	y := s.other.Var()
	for q := range nfa.State(lang.Size()) {
		if prefix := pool.Intersect(ls.language(s.from, y), pool.Between(lang, 0, q)); !prefix.IsEmpty() {
			add(ls.with(s.from, y, pool.Determinize(prefix)), q)
		}
	}
	return cases
}

// feasible returns the lengths of the leaf at which the languages of the given variables have words.
func (ls *leaves) feasible(l leaf, vars ...problem.Var) presburger.Set {
	numbers, lengths := ls.sets.numbers, l.lengths
	for _, v := range vars {
		if lang := ls.language(l.languages, v); !lang.IsAll() && ls.counts(l, v) {
			lengths = numbers.Intersect(lengths, ls.lengthSet(membership{v, lang}))
		}
	}
	return lengths
}

// counts reports whether the length of v matters to the leaf.
func (ls *leaves) counts(l leaf, v problem.Var) bool {
	return slices.Contains(ls.sets.numbers.Tracks(l.lengths), presburger.Track(v))
}

func (ls *leaves) lengthSet(m membership) presburger.Set {
	s, ok := ls.lengthSets[m]
	if ok {
		return s
	}
	numbers, x := ls.sets.numbers, presburger.Form{presburger.Track(m.v): 1}
	for _, p := range ls.automata.Lengths(m.lang) {
		part := numbers.Intersect(numbers.Complement(numbers.AtMost(x, p.First-1)), numbers.Congruent(x, p.First, p.Step))
		if p.Last != nfa.Unbounded {
			part = numbers.Intersect(part, numbers.AtMost(x, p.Last))
		}
		s = numbers.Union(s, part)
	}
	ls.lengthSets[m] = s
	return s
}

// forget returns what the leaf says of the variables other than v.
func (ls *leaves) forget(l leaf, v problem.Var) leaf {
	return leaf{ls.with(l.languages, v, ls.automata.All()), ls.sets.numbers.Project(ls.feasible(l, v), presburger.Track(v))}
}

// constrained returns the variables that the leaf mentions; some may repeat.
func (ls *leaves) constrained(l leaf) (vars []problem.Var) {
	for _, m := range ls.lists[l.languages] {
		vars = append(vars, m.v)
	}
	for _, t := range ls.sets.numbers.Tracks(l.lengths) {
		vars = append(vars, problem.Var(t))
	}
	return vars
}
