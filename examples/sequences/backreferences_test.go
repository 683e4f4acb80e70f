package sequences

// The regular expressions with back-references of Table 1 in Jeż, Lin, Markgraf and
// Rümmer, "Decision Procedures for Sequence Theories", as parametric automata.

import (
	"fmt"
	"slices"
	"strings"
)

// An item matches one element, or one or more.
type item struct {
	guard   string // over the element e
	capture int    // if not 0, the element is the parameter with this number
	repeats bool
}

// An expression matches its first items, and then its others once or more.
type expression struct {
	name          string
	first, others []item
}

var (
	anything = item{guard: "true"}
	digit    = item{guard: "(<= 48 e 57)"}
)

func text(s string) (items []item) {
	for _, c := range s {
		items = append(items, item{guard: fmt.Sprintf("(= e %d)", c)})
	}
	return items
}

// products matches lines like "C:4711 L:a D:soap C:4711 L:b D:towel", whose codes agree, and their lots if asked.
func products(digits int, withLot bool) expression {
	name, code, lot := fmt.Sprint("C", digits), make([]item, digits), anything
	for i := range code {
		code[i] = item{guard: digit.guard, capture: i + 1}
	}
	if withLot {
		name, lot.capture = fmt.Sprint("CL", digits), digits+1
	}
	product := slices.Concat(text("C:"), code, text(" L:"), []item{lot}, text(" D:"), []item{{guard: "(> e 32)", repeats: true}})
	return expression{name, product, slices.Concat(text(" "), product)}
}

// addresses matches lines like "192.168.000.001:80 192.168.001.017:443", which agree on their first digits.
func addresses(places int) expression {
	var address []item
	for i := range 12 {
		if address = append(address, digit); i < places {
			address[len(address)-1].capture = i + 1
		}
		if i%3 == 2 && i < 11 {
			address = append(address, text(".")...)
		}
	}
	address = slices.Concat(address, text(":"), []item{{guard: digit.guard, repeats: true}})
	return expression{fmt.Sprint("IP", places), address, slices.Concat(text(" "), address)}
}

// define returns the definition of a predicate on words. A word determines its own
// parameters, so the predicate may be negated. A repetition is "x x*" if eager, and else "x* x".
func (x expression) define(name string, eager bool) string {
	var declared, passed, captured string
	for position, it := range x.first {
		if it.capture > 0 {
			declared += fmt.Sprintf(" (p%d Int)", it.capture)
			passed += fmt.Sprintf(" p%d", it.capture)
			captured += fmt.Sprintf(" (seq.nth s %d)", position)
		}
	}
	items := slices.Concat(x.first, x.others)
	move := func(it item, to int) string {
		if it.capture > 0 {
			it.guard = fmt.Sprintf("(and %s (= e p%d))", it.guard, it.capture)
		}
		return fmt.Sprintf(" (and (> (seq.len s) 0) (let ((e (seq.nth s 0))) %s) (%s%d (seq.extract s 1 (- (seq.len s) 1))%s))",
			it.guard, name, to, passed)
	}
	var heads, bodies strings.Builder
	for q := range len(items) + 1 {
		ending, next := "false", q
		if q == len(items) {
			ending, next = "(= (seq.len s) 0)", len(x.first)
		}
		moves := move(items[next], next+1)
		if eager && q > 0 && items[q-1].repeats {
			moves += move(items[q-1], q)
		} else if !eager && items[next].repeats {
			moves += move(items[next], q)
		}
		fmt.Fprintf(&heads, "(%s%d ((s (Seq Int))%s) Bool)\n", name, q, declared)
		fmt.Fprintf(&bodies, "(or %s%s)\n", ending, moves)
	}
	return fmt.Sprintf("(define-funs-rec (%s) (%s))\n(define-fun %s ((s (Seq Int))) Bool (%[3]s0 s%s))\n", &heads, &bodies, name, captured)
}

// A check is a script with its answers.
type check struct{ name, script, want string }

// backReferenceChecks returns, for each row of the table, whether its first language
// has a word, whether it equals itself as written in another way, and whether it includes the second.
func backReferenceChecks() (checks []check) {
	row := func(first, second expression, inclusion string) {
		add := func(question, definitions, formula, want string) {
			script := first.define("first", true) + definitions + "(declare-const w (Seq Int))(assert " + formula + ")(check-sat)"
			checks = append(checks, check{question + "/" + first.name, script, want})
		}
		add("emptiness", "", "(first w)", "sat")
		add("equivalence", first.define("second", false), "(distinct (first w) (second w))", "unsat")
		add("inclusion", second.define("second", true), "(and (second w) (not (first w)))", inclusion)
	}
	for _, digits := range []int{2, 3, 4, 6} {
		row(products(digits, false), products(digits, true), "unsat")
		row(products(digits, true), products(digits, false), "sat")
	}
	for _, places := range [][2]int{{2, 3}, {3, 4}, {4, 6}, {6, 9}} {
		row(addresses(places[0]), addresses(places[1]), "unsat")
	}
	return checks
}
