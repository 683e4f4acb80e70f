package term

import (
	"fmt"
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
	if op <= OpApply || op >= numOps {
		return &SortError{-1, "takes no arguments"}
	}
	letters := signatures[op].args
	want := strings.TrimRight(letters, "+?")
	if err := checkCount(letters, len(want), len(args)); err != nil {
		return err
	}
	var shared Sort
	for i, arg := range args {
		letter := want[min(i, len(want)-1)]
		if name := mismatch(letter, arg.sort, &shared); name != "" {
			return &SortError{i, fmt.Sprintf("argument %d has sort %v, want %s", i+1, arg.sort, name)}
		}
		if op == OpReLoop && i > 0 && (!arg.IsConst() || arg.Value().Rat().Sign() < 0) {
			return &SortError{i, "a loop bound must be a numeral"}
		}
	}
	if op == OpUnit && args[0].sort == RegLan {
		return &SortError{0, "sequences of RegLan are not supported"}
	}
	return nil
}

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

// mismatch returns what letter asks for, or "" if got is that.
func mismatch(letter byte, got Sort, shared *Sort) string {
	want, fixed := fixedSort(letter)
	switch {
	case fixed:
	case *shared != Sort{}:
		want = *shared
	case letter == 'N' && !got.IsNumeric():
		return "Int or Real"
	case letter == 'W' && !got.IsWord():
		return "String or a sequence"
	case letter == 'V' && !got.IsSeq():
		return "a sequence"
	default:
		want, *shared = got, got
	}
	if got != want {
		return want.String()
	}
	return ""
}

func fixedSort(letter byte) (Sort, bool) {
	switch letter {
	case 'B':
		return Bool, true
	case 'I':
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
	switch letter := signatures[op].result; letter {
	case 'A':
		return args[1].sort
	case 'N', 'W':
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
