// Package rules writes the checker's table of rules as a script, with which other solvers can try to refute its entries.
package rules

import (
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/portable"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/table"
	"github.com/weftsolver/weft/theory/term"
)

// sorts holds what a parameter is tried at, if it fits.
var sorts = []term.Sort{
	term.Bool, term.Int, term.Real, term.String, term.Seq(term.Int), term.BitVec(3), term.BitVec(8),
	term.Array(term.Int, term.Int), term.Array(term.Int, term.Bool),
}

// sampled holds the sorts that other solvers have no variables of: languages, and the functions of maps and folds.
var sampled = []term.Sort{
	term.RegLan,
	term.Array(term.Int, term.Array(term.Int, term.Int)),
	term.Array(term.Int, term.Array(term.Int, term.Array(term.Int, term.Int))),
}

const (
	// An entry with parameters that cannot be variables gets up to this many instances at each choice of sorts, of so many draws.
	instances, draws = 4, 40
	// maxNumeral bounds those that are drawn for the bounds of loops, for indices, and for lengths in exponents.
	maxNumeral = 4
)

// Write prints a check for each instance of each entry, of which none may be sat. Each stands alone, after an echo of its name.
func Write(out io.Writer) error {
	for _, entry := range table.Entries() {
		checks := checksOf(entry)
		if len(checks) == 0 {
			return fmt.Errorf("the entry %s has no instance", entry.Name)
		}
		if _, err := io.WriteString(out, strings.Join(checks, "")); err != nil {
			return err
		}
	}
	return nil
}

func checksOf(entry *table.Entry) (checks []string) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, chosen := range sortChoices(entry.Parameters, table.Sorts{}) {
		first := len(checks)
		for range draws {
			d := drawing{Context: kernel.NewContext(term.NewStore(), func(int) {}), random: random}
			instance := d.instance(entry, chosen)
			if instance == nil {
				continue
			}
			check := d.check(fmt.Sprint(entry.Name, " ", chosen), instance)
			if !slices.Contains(checks[first:], check) {
				checks = append(checks, check)
			}
			if !d.isSample || len(checks) == first+instances {
				break
			}
		}
	}
	return checks
}

// sortChoices returns each way to give the parameters sorts that agree with the bound sort variables.
func sortChoices(parameters []table.Parameter, bound table.Sorts) (choices [][]term.Sort) {
	if len(parameters) == 0 {
		return [][]term.Sort{nil}
	}
	for _, sort := range slices.Concat(sorts, sampled) {
		extended := maps.Clone(bound)
		isNeedlessSample := slices.Contains(sampled, sort) && !isAskedFor(sort, parameters[0])
		if isNeedlessSample || !extended.Match(parameters[0].Sort, sort) {
			continue
		}
		for _, rest := range sortChoices(parameters[1:], extended) {
			choices = append(choices, append([]term.Sort{sort}, rest...))
		}
	}
	return choices
}

func isAskedFor(sort term.Sort, p table.Parameter) bool {
	if sort.IsArray() {
		return p.Sort.Head() == "Array" && p.Sort.List[2].Head() == "Array"
	}
	return p.Sort.Text == sort.String()
}

// A drawing makes one instance.
type drawing struct {
	*kernel.Context
	random   *rand.Rand
	symbols  int
	isSample bool // some parameter is no variable
}

func (d *drawing) newSymbol(stem string) string {
	d.symbols++
	return stem + "!" + strconv.Itoa(d.symbols)
}

// instance has variables wherever the entry and other solvers take them. It is nil if the entry rejects what was drawn.
func (d *drawing) instance(entry *table.Entry, chosen []term.Sort) (instance *term.Term) {
	args := make([]*term.Term, len(chosen))
	for i, p := range entry.Parameters {
		switch {
		case p.IsBound:
			args[i] = d.Store.BoundVar(d.newSymbol(p.Name), chosen[i])
		case chosen[i] == term.RegLan:
			args[i] = d.language(2)
			d.isSample = true
		case slices.Contains(sampled, chosen[i]):
			args[i] = d.function(chosen[i])
			d.isSample = true
		case chosen[i] == term.Int:
			args[i] = d.Store.Int(d.random.Int64N(maxNumeral + 1))
		case chosen[i] == term.String:
			args[i] = d.Store.Str([]rune("1207")[:d.random.IntN(maxNumeral+1)])
		default:
			args[i] = d.Store.Var(d.newSymbol(p.Name), chosen[i])
		}
	}
	fits := func() bool { return kernel.Catch(func() { instance = entry.Instance(d.Context, args) }) == nil }
	if !fits() {
		return nil
	}
	for i, constant := range args {
		if !constant.IsConst() {
			continue
		}
		args[i] = d.Store.Var(d.newSymbol(entry.Parameters[i].Name), constant.Sort())
		if !fits() {
			args[i] = constant
			d.isSample = true
		}
	}
	return instance
}

func (d *drawing) language(depth int) *term.Term {
	unary := []term.Op{term.OpReStar, term.OpReComp, term.OpReOpt}
	binary := []term.Op{term.OpReConcat, term.OpReUnion}
	switch choice := d.random.IntN(2 + 2*depth); {
	case choice == 0:
		return d.App(term.OpReRange, d.Store.Str([]rune("a")), d.Store.Str([]rune("c")))
	case choice == 1:
		return d.App(term.OpToRe, d.Store.Str([]rune("aba")[:d.random.IntN(4)]))
	case choice%2 == 0:
		return d.App(unary[d.random.IntN(len(unary))], d.language(depth-1))
	}
	return d.App(binary[d.random.IntN(len(binary))], d.language(depth-1), d.language(depth-1))
}

// function draws a weighted sum of its arguments.
func (d *drawing) function(sort term.Sort) *term.Term {
	var variables, summands []*term.Term
	for ; sort.IsArray(); sort = sort.Elem() {
		x := d.Store.BoundVar(d.newSymbol("x"), term.Int)
		variables = append(variables, x)
		summands = append(summands, d.App(term.OpMul, d.Store.Int(1+d.random.Int64N(maxNumeral)), x))
	}
	return d.Store.Lambda(variables, d.App(term.OpAdd, summands...))
}

// check assumes the denial, and does not assert it. So a solver that refuses an operator gives no answer, and not sat.
func (d *drawing) check(name string, instance *term.Term) string {
	speller := portable.New(d.Store, d.newSymbol)
	denial := speller.Rewrite(d.Not(instance))
	var b strings.Builder
	fmt.Fprintf(&b, "(set-logic ALL)\n(echo %q)\n", name)
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar && !t.IsBound() {
			fmt.Fprintf(&b, "(declare-fun %v () %v)\n", t, t.Sort())
		}
	}, instance)
	fmt.Fprintf(&b, "%s(check-sat-assuming (%v))\n(reset)\n", speller.Definitions(), denial)
	return b.String()
}
