package bridge

// This file derives the sorts of generic term types from their type arguments.

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"sync"

	"github.com/weftsolver/weft/bridge/internal/expr"
	"github.com/weftsolver/weft/theory/term"
)

// sortsByType holds the sort of each such type that has been used, and typeNames their
// names. Entries never change, so all solvers agree on them.
var sortsByType, typeNames sync.Map

// derivedSort returns the one sort of the term type T, which derive makes on first use.
func derivedSort[T Term](derive func() expr.Sort) expr.Sort {
	key := reflect.TypeFor[T]()
	known, ok := sortsByType.Load(key)
	if !ok {
		known, _ = sortsByType.LoadOrStore(key, checkedSort(key, derive))
	}
	return known.(expr.Sort)
}

func checkedSort(t reflect.Type, derive func() expr.Sort) expr.Sort {
	if holdsItself(t, nil) {
		return invalidSort("%v holds itself", t)
	}
	for _, part := range partsOf(t) {
		if sort := zeroTerm(part).sort(); sort.Err() != nil {
			return sort
		}
	}
	return derive()
}

func invalidSort(format string, name fmt.Stringer) expr.Sort {
	return expr.Sort{Sort: term.Bool, Kind: &expr.Kind{Err: expr.Invalid(format, name).Err()}}
}

// A compound is a term type whose values hold those of other term types.
type compound interface{ parts() []reflect.Type }

func zeroTerm(t reflect.Type) Term { return reflect.Zero(t).Interface().(Term) }

func partsOf(t reflect.Type) []reflect.Type {
	if c, ok := zeroTerm(t).(compound); ok {
		return c.parts()
	}
	return nil
}

func holdsItself(t reflect.Type, holders []reflect.Type) bool {
	if slices.Contains(holders, t) {
		return true
	}
	holders = append(holders, t)
	return slices.ContainsFunc(partsOf(t), func(part reflect.Type) bool { return holdsItself(part, holders) })
}

// datatypeName returns a name for the datatype of T that no other has, without the paths of packages.
func datatypeName[T any]() string {
	t := reflect.TypeFor[T]()
	stem := expr.TypePrefix + expr.Printable(regexp.MustCompile(`[\w./-]*\.|·\d+`).ReplaceAllString(t.String(), ""))
	name := stem
	for n := 2; ; n++ {
		if owner, _ := typeNames.LoadOrStore(name, t); owner == t {
			return name
		}
		name = fmt.Sprint(stem, "~", n)
	}
}

// defined returns the sort of a datatype that has all its constructors.
func defined(d *term.Datatype, kind *expr.Kind) expr.Sort {
	if err := term.DefineDatatypes(d); err != nil {
		kind.Err = expr.Invalid("%w", err).Err()
		return expr.Sort{Sort: term.Bool, Kind: kind}
	}
	return expr.Sort{Sort: d.Sort(), Kind: kind}
}

// ofSort returns what build makes from the sort of T, unless that is no sort.
func ofSort[T Sort[T]](build func(expr.Sort) *expr.Node) *expr.Node {
	sort := sortOf[T]()
	if sort.Err() != nil {
		return expr.Var("", sort) // which holds the error
	}
	return build(sort)
}

// zeroOf returns Go's zero value of a term type: false, 0, "", the first value of an enumeration, or no elements.
func zeroOf[T Sort[T]]() T {
	return wrap[T](ofSort[T](func(sort expr.Sort) *expr.Node { return expr.Const(term.Zero(sort.Sort)) }))
}

// validity returns what [expr.Kind.Valid] needs, or nil if no part has anything to say.
func validity(valid func(*expr.Node) []*expr.Node, sort term.Sort) func(*expr.Node) *expr.Node {
	conditions := func(n *expr.Node) []*expr.Node {
		return slices.DeleteFunc(valid(n), func(condition *expr.Node) bool { return condition == nil })
	}
	if len(conditions(expr.Const(term.Zero(sort)))) == 0 {
		return nil
	}
	return func(n *expr.Node) *expr.Node { return expr.App(term.OpAnd, conditions(n)...) }
}
