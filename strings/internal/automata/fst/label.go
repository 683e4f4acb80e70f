package fst

import (
	"encoding/binary"
	"slices"

	"github.com/weftsolver/weft/strings/internal/automata/charset"
)

// Zero stands, where a tape is expected, for a letter whose code is 0.
const Zero = -1

// A Label reads one letter on each of some tapes, and bounds the letters and their
// differences. It is immutable and never contradictory: operations return nil
// instead, and pass nil on.
type Label struct {
	tapes []int // sorted
	// bound[i*size+j] is the largest value of letter i minus letter j, where letter 0
	// is Zero. No bound is slack, so a choice for some letters always extends to all.
	bound []rune
}

// Letters returns the label that reads any letters on the tapes, which must be sorted.
func Letters(tapes ...int) *Label {
	n := len(tapes) + 1
	l := &Label{tapes, make([]rune, n*n)}
	for i := n; i < n*n; i++ {
		if i/n != i%n {
			l.bound[i] = charset.Max
		}
	}
	return l
}

// Copy returns the label that reads a letter from lo to hi on tape 0, and that letter plus offset on tape 1.
func Copy(lo, hi, offset rune) *Label { return Letters(0, 1).Within(0, lo, hi).Offset(1, 0, offset) }

func (l *Label) size() int { return len(l.tapes) + 1 }

// index returns the row of a tape, or -1 if it is not read.
func (l *Label) index(tape int) int {
	if tape == Zero {
		return 0
	}
	if i := slices.Index(l.tapes, tape); i >= 0 {
		return i + 1
	}
	return -1
}

// Tapes returns the tapes that l reads.
func (l *Label) Tapes() []int { return l.tapes }

// Reads reports whether l reads a letter on the tape.
func (l *Label) Reads(tape int) bool { return l.index(tape) > 0 }

// Bound returns the largest value of the letter on tape i minus that on tape j.
func (l *Label) Bound(i, j int) rune { return l.bound[l.index(i)*l.size()+l.index(j)] }

// Range returns the least and the greatest letter on a tape that l reads.
func (l *Label) Range(tape int) (lo, hi rune) { return -l.Bound(Zero, tape), l.Bound(tape, Zero) }

// AtMost restricts the letter on tape i minus that on tape j to at most d.
func (l *Label) AtMost(i, j int, d rune) *Label {
	if l == nil || d+l.Bound(j, i) < 0 {
		return nil
	}
	if l.Bound(i, j) <= d {
		return l
	}
	n, i, j := l.size(), l.index(i), l.index(j)
	out := &Label{l.tapes, slices.Clone(l.bound)}
	for p := range n {
		for q := range n {
			out.bound[p*n+q] = min(l.bound[p*n+q], l.bound[p*n+i]+d+l.bound[j*n+q])
		}
	}
	return out
}

// Within restricts the letter on a tape to a range.
func (l *Label) Within(tape int, lo, hi rune) *Label {
	return l.AtMost(tape, Zero, hi).AtMost(Zero, tape, -lo)
}

// Offset restricts the letter on tape i to that on tape j plus d.
func (l *Label) Offset(i, j int, d rune) *Label { return l.AtMost(i, j, d).AtMost(j, i, -d) }

// Meet returns the label that reads the tapes of both, under the bounds of both.
func (l *Label) Meet(m *Label) *Label {
	tapes := slices.Concat(l.tapes, m.tapes)
	slices.Sort(tapes)
	out := Letters(slices.Compact(tapes)...)
	out.impose(l)
	out.impose(m)
	n := out.size()
	for k := range n {
		for p := range n {
			for q := range n {
				out.bound[p*n+q] = min(out.bound[p*n+q], out.bound[p*n+k]+out.bound[k*n+q])
			}
			if out.bound[p*n+p] < 0 {
				return nil
			}
		}
	}
	return out
}

func (l *Label) impose(m *Label) {
	rows := make([]int, 1, 8)
	for _, tape := range m.tapes {
		rows = append(rows, l.index(tape))
	}
	for p, i := range rows {
		for q, j := range rows {
			l.bound[i*l.size()+j] = min(l.bound[i*l.size()+j], m.bound[p*len(rows)+q])
		}
	}
}

// minus returns disjoint labels for what l allows and m, on the same tapes, does not.
func (l *Label) minus(m *Label) []*Label {
	var parts []*Label
	tapes := append([]int{Zero}, l.tapes...)
	for _, i := range tapes {
		for _, j := range tapes {
			if part := l.AtMost(j, i, -m.Bound(i, j)-1); part != nil {
				parts = append(parts, part)
			}
			l = l.AtMost(i, j, m.Bound(i, j))
		}
	}
	return parts
}

// A Source says which tape another one shows, or Zero for none. A blank tape shows when a letter
// is read but not which, and so serves to count.
type Source struct {
	Tape  int
	Blank bool
}

// Tapes returns the view that shows the given tapes as they are.
func Tapes(tapes ...int) []Source {
	view := make([]Source, len(tapes))
	for i, tape := range tapes {
		view[i].Tape = tape
	}
	return view
}

// View returns the label whose tape i shows view[i].
func (l *Label) View(view []Source) *Label {
	const blank = -1
	var tapes []int
	rows := make([]int, 1, 8)
	for tape, s := range view {
		row := l.index(s.Tape)
		if row <= 0 {
			continue
		}
		if s.Blank {
			row = blank
		}
		tapes, rows = append(tapes, tape), append(rows, row)
	}
	n := len(rows)
	out := &Label{tapes, make([]rune, n*n)}
	for p, i := range rows {
		for q, j := range rows {
			if p == q {
				continue
			}
			out.bound[p*n+q] = l.bound[max(i, 0)*l.size()+max(j, 0)]
			if i == blank {
				out.bound[p*n+q] += charset.Max
			}
		}
	}
	return out
}

// shifted returns l with each tape moved up.
func (l *Label) shifted(by int) *Label {
	tapes := make([]int, len(l.tapes))
	for i, tape := range l.tapes {
		tapes[i] = tape + by
	}
	return &Label{tapes, l.bound}
}

// echoed returns l with a further tape, not yet read, that repeats the letter on another.
func (l *Label) echoed(echo, tape int) *Label { return l.Meet(Letters(echo)).Offset(echo, tape, 0) }

// Tied reports whether the letters on two tapes restrict each other beyond their ranges.
func (l *Label) Tied(i, j int) bool {
	return i != j && (l.Bound(i, j) < l.Bound(i, Zero)+l.Bound(Zero, j) || l.Bound(j, i) < l.Bound(j, Zero)+l.Bound(Zero, i))
}

// Detach splits l into labels in which the letter on a tape is tied to none on
// the others. If that takes more than width labels, it returns only some.
func (l *Label) Detach(tape int, others []int, width int) (parts []*Label, all bool) {
	if !slices.ContainsFunc(others, func(other int) bool { return l.Tied(tape, other) }) {
		return []*Label{l}, true
	}
	lo, hi := l.Range(tape)
	for c := range (charset.Set{{Lo: lo, Hi: hi}}).Each {
		if len(parts) == width {
			return parts, false
		}
		parts = append(parts, l.Within(tape, c, c))
	}
	return parts, true
}

// The values in a step of a [Run] that are no letter.
const (
	None rune = -1 // the tape is not read
	Open rune = -2 // any letter will do
)

// allows reports whether the letters, by tape, are within the bounds. They may be Open.
func (l *Label) allows(letters []rune) bool {
	for i, tape := range l.tapes {
		if c := letters[tape]; c != Open {
			if lo, hi := l.window(i+1, letters); c < lo || c > hi {
				return false
			}
		}
	}
	return true
}

// window returns the range of a row's letter, given those of the others.
func (l *Label) window(row int, letters []rune) (lo, hi rune) {
	n := l.size()
	lo, hi = -l.bound[row], l.bound[row*n]
	for j, tape := range l.tapes {
		if c := letters[tape]; c >= 0 && j+1 != row {
			lo, hi = max(lo, c-l.bound[(j+1)*n+row]), min(hi, c+l.bound[row*n+j+1])
		}
	}
	return lo, hi
}

// fill picks the Open letters.
func (l *Label) fill(letters []rune) {
	for i, tape := range l.tapes {
		if letters[tape] == Open {
			letters[tape] = charset.Pick(l.window(i+1, letters))
		}
	}
}

// AppendKey appends bytes that are equal exactly for equal labels.
func (l *Label) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(l.tapes)))
	for _, tape := range l.tapes {
		key = binary.AppendUvarint(key, uint64(tape))
	}
	for _, b := range l.bound {
		key = binary.AppendVarint(key, int64(b))
	}
	return key
}

// cost is the number of steps that making a label like l takes.
func (l *Label) cost() int { return 12 + len(l.bound) }
