package term

import (
	"fmt"
	"slices"
	"strings"
)

// A SortError says why an operator does not apply to its arguments.
type SortError struct {
	Arg   int // index of the argument at fault, or -1 if their number is wrong
	Cause string
}

func (e *SortError) Error() string { return e.Cause }

// Check reports whether op applies to args, so that [Store.App] may be called.
// The error is a [*SortError].
func Check(op Op, args ...*Term) error {
	o := operators[op]
	if o == nil || !o.hasSortRule() {
		return &SortError{-1, "takes no arguments"}
	}
	want := strings.TrimRight(o.args, "+?")
	if err := checkCount(o.args, len(want), len(args)); err != nil {
		return err
	}
	var shared Sort
	for i, arg := range args {
		letter := want[min(i, len(want)-1)]
		if name := mismatch(letter, arg.sort, &shared); name != "" {
			return wrongSort(i, arg.sort, name)
		}
		if letter == '#' && !isNumeral(arg) {
			return &SortError{i, "an index must be a numeral"}
		}
	}
	if o.check == nil && o.width == nil {
		return nil
	}
	return o.checkFurther(slices.Clone(args)) // a copy, so that no caller's arguments escape to the heap
}

// mustBeWellSorted checks an application of op, or of its symbol f if it has one.
func mustBeWellSorted(op Op, f *Func, args []*Term) {
	name := op.String()
	var err error
	if f == nil {
		err = Check(op, args...)
	} else {
		name = f.Name
		err = checkDomain(f, args)
	}
	if err != nil {
		panic(fmt.Errorf("ill-sorted term: %s: %w", name, err))
	}
}

func checkDomain(f *Func, args []*Term) error {
	if err := checkCount("", len(f.Domain), len(args)); err != nil {
		return err
	}
	for i, arg := range args {
		if arg.sort != f.Domain[i] {
			return wrongSort(i, arg.sort, f.Domain[i].String())
		}
	}
	return nil
}

func wrongSort(i int, got Sort, want string) error {
	return &SortError{i, fmt.Sprintf("argument %d has sort %v, want %s", i+1, got, want)}
}

func (o *operator) hasSortRule() bool { return o.args != "" || o.result != 0 }

func (o *operator) checkFurther(args []*Term) error {
	if o.check != nil {
		if err := o.check(args); err != nil {
			return err
		}
	}
	if o.width != nil {
		return checkWidth(o.width(args))
	}
	return nil
}

func isNumeral(t *Term) bool { return t.IsConst() && clamp(*t.value) >= 0 }

func checkCount(letters string, n, got int) error {
	if got == n || got > n && strings.HasSuffix(letters, "+") || got == n-1 && strings.HasSuffix(letters, "?") {
		return nil
	}
	want := fmt.Sprint(n)
	switch {
	case strings.HasSuffix(letters, "+"):
		want = "at least " + want
	case strings.HasSuffix(letters, "?"):
		want = fmt.Sprintf("%d or %d", n-1, n)
	}
	plural := "s"
	if n == 1 {
		plural = ""
	}
	return &SortError{-1, fmt.Sprintf("takes %s argument%s, got %d", want, plural, got)}
}

// mismatch returns what letter asks for, or "" if got is that. The letters are:
//
//	B I Q S L  Bool, Int, Real, String, RegLan
//	#          a numeral, as an index
//	a x        any sort, any bit-vector
//	A N W V    any sort, a number, a word, a sequence: the shared sort, the same throughout one application
//	X R        a bit-vector, an array: likewise
//	K E        the index and the element of the shared sort
//
// A final + repeats the last argument, and a final ? makes it optional.
func mismatch(letter byte, got Sort, shared *Sort) string {
	want, fixed := fixedSort(letter)
	switch {
	case fixed:
	case letter == 'a' || letter == 'x':
		return wrongKind(letter, got)
	case letter == 'K':
		want = shared.Index()
	case letter == 'E':
		want = shared.Elem()
	case *shared != Sort{}:
		want = *shared
	default:
		*shared = got
		return wrongKind(letter, got)
	}
	if got != want {
		return want.String()
	}
	return ""
}

func wrongKind(letter byte, got Sort) string {
	switch {
	case letter == 'N' && !got.IsNumeric():
		return "Int or Real"
	case letter == 'W' && !got.IsWord():
		return "String or a sequence"
	case letter == 'V' && !got.IsSeq():
		return "a sequence"
	case (letter == 'X' || letter == 'x') && !got.IsBitVec():
		return "a bit-vector"
	case letter == 'R' && !got.IsArray():
		return "an array"
	}
	return ""
}

func fixedSort(letter byte) (Sort, bool) {
	switch letter {
	case 'B':
		return Bool, true
	case 'I', '#':
		return Int, true
	case 'Q':
		return Real, true
	case 'S':
		return String, true
	case 'L':
		return RegLan, true
	}
	return Sort{}, false
}

func resultSort(op Op, args []*Term) Sort {
	o := operators[op]
	if o.sort != nil {
		return o.sort(args)
	}
	if o.width != nil {
		return BitVec(int(o.width(args)))
	}
	switch letter := o.result; letter {
	case 'A':
		return args[1].sort
	case 'N', 'W', 'X', 'R':
		return args[0].sort
	case 'V':
		return Seq(args[0].sort)
	case 'E':
		return args[0].sort.Elem()
	default:
		sort, _ := fixedSort(letter)
		return sort
	}
}
