package term

import (
	"encoding/binary"
	"math"
	"slices"
)

// A language is the evaluator's own regular expression. It is matched by
// Brzozowski derivatives, one character at a time; see eval_match.go.
type language struct {
	op         Op // OpReRange, OpToRe, or a concatenation, union, intersection, complement or loop
	id         int
	lo, hi     int64  // of a range or a loop
	word       []rune // of OpToRe; empty for the empty word
	parts      []*language
	nullable   bool
	rounded    bool // some count in it is maxCount, which stands for all larger ones too
	repetitive bool // it holds a long word, or a loop with a large bound
	size       int  // of its text, roughly, up to MaxWordLen
}

const (
	unbounded = math.MaxInt64
	maxCount  = unbounded - 1 // no word that can be built tells larger counts apart
)

type derivative struct {
	of *language
	by rune
}

// languages interns languages, so that a language has finitely many derivatives.
type languages struct {
	byKey       map[string]*language
	derivatives map[derivative]*language
	count       int
	tick        func(int)
}

func (ls *languages) intern(l language) *language {
	ls.tick(4 + len(l.parts))
	key := binary.AppendVarint(binary.AppendVarint([]byte{byte(l.op)}, l.lo), l.hi)
	for _, p := range l.parts {
		key = binary.AppendUvarint(key, uint64(p.id))
	}
	if known, ok := ls.byKey[string(key)]; ok {
		return known
	}
	if ls.byKey == nil {
		ls.byKey, ls.derivatives = map[string]*language{}, map[derivative]*language{}
	}
	ls.count++
	made := l
	made.id, made.size = ls.count, 16+len(l.word)
	made.rounded = l.lo == maxCount || l.hi == maxCount
	made.repetitive = l.repeatsOften()
	for _, p := range l.parts {
		made.repetitive = made.repetitive || p.repetitive
		made.rounded = made.rounded || p.rounded
		made.size = min(made.size+p.size, MaxWordLen)
		if l.op == OpReLoop && l.lo > 1 { // it is printed twice
			made.size = min(made.size+p.size, MaxWordLen)
		}
	}
	if made.rounded { // its text would be wrong
		made.size = MaxWordLen
	}
	ls.byKey[string(key)] = &made
	return &made
}

func (ls *languages) none() *language { return ls.intern(language{op: OpReUnion}) }

func (ls *languages) all() *language { return ls.intern(language{op: OpReInter, nullable: true}) }

func (l *language) isNone() bool { return l.op == OpReUnion && len(l.parts) == 0 }

func (l *language) isAll() bool { return l.op == OpReInter && len(l.parts) == 0 }

func (l *language) isEmptyWord() bool { return l.op == OpToRe && len(l.word) == 0 }

func (ls *languages) of(v Value) *language {
	if v.lang == nil {
		return ls.none()
	}
	return v.lang
}

// literal does not intern long words: each has just one chain of derivatives.
func (ls *languages) literal(word []rune) *language {
	if len(word) == 0 {
		return ls.intern(language{op: OpToRe, nullable: true})
	}
	ls.count++
	return ls.intern(language{op: OpToRe, lo: int64(ls.count), word: word})
}

func (ls *languages) concat(a, b *language) *language {
	switch {
	case a.isNone() || b.isEmptyWord():
		return a
	case b.isNone() || a.isEmptyWord():
		return b
	}
	return ls.intern(language{op: OpReConcat, parts: []*language{a, b}, nullable: a.nullable && b.nullable})
}

// set builds a union or an intersection.
func (ls *languages) set(op Op, parts ...*language) *language {
	var flat []*language
	for _, p := range parts {
		switch {
		case p.op == op:
			flat = append(flat, p.parts...)
		case p.isNone() || p.isAll():
			return p
		default:
			flat = append(flat, p)
		}
	}
	slices.SortFunc(flat, func(a, b *language) int { return a.id - b.id })
	flat = slices.Compact(flat)
	if len(flat) == 1 {
		return flat[0]
	}
	nullable := op == OpReInter
	if slices.ContainsFunc(flat, func(p *language) bool { return p.nullable != nullable }) {
		nullable = !nullable
	}
	return ls.intern(language{op: op, parts: flat, nullable: nullable})
}

func (ls *languages) complement(l *language) *language {
	switch {
	case l.op == OpReComp:
		return l.parts[0]
	case l.isNone():
		return ls.all()
	case l.isAll():
		return ls.none()
	}
	return ls.intern(language{op: OpReComp, parts: []*language{l}, nullable: !l.nullable})
}

func (ls *languages) loop(l *language, lo, hi int64) *language {
	switch {
	case lo > hi:
		return ls.none()
	case hi == 0:
		return ls.literal(nil)
	case l.nullable:
		lo = 0
	}
	if lo == 0 && hi == unbounded && l.op == OpReRange && l.lo == 0 && l.hi == MaxChar {
		return ls.all()
	}
	return ls.intern(language{op: OpReLoop, lo: lo, hi: hi, parts: []*language{l}, nullable: lo == 0})
}

func (ls *languages) build(op Op, args []Value) *language {
	arg := func(i int) *language { return ls.of(args[i]) }
	switch op {
	case OpToRe:
		return ls.literal(args[0].runes)
	case OpReNone:
		return ls.none()
	case OpReAll:
		return ls.all()
	case OpReAllChar:
		return ls.intern(language{op: OpReRange, hi: MaxChar})
	case OpReRange:
		lo, hi := args[0].runes, args[1].runes
		if len(lo) != 1 || len(hi) != 1 || lo[0] > hi[0] {
			return ls.none()
		}
		return ls.intern(language{op: OpReRange, lo: int64(lo[0]), hi: int64(hi[0])})
	case OpReConcat:
		l := ls.literal(nil)
		for i := range slices.Backward(args) {
			l = ls.concat(arg(i), l)
		}
		return l
	case OpReStar:
		return ls.loop(arg(0), 0, unbounded)
	case OpRePlus:
		return ls.loop(arg(0), 1, unbounded)
	case OpReOpt:
		return ls.loop(arg(0), 0, 1)
	case OpReComp:
		return ls.complement(arg(0))
	case OpReDiff:
		return ls.set(OpReInter, arg(0), ls.complement(arg(1)))
	case OpReLoop:
		return ls.countedLoop(arg(0), args[1:])
	}
	parts := make([]*language, len(args))
	for i := range args {
		parts[i] = arg(i)
	}
	return ls.set(op, parts...)
}

func (ls *languages) countedLoop(l *language, bounds []Value) *language {
	if len(bounds) == 2 && bounds[0].Compare(bounds[1]) > 0 {
		return ls.none()
	}
	counts := [2]int64{0, unbounded}
	for i, b := range bounds {
		counts[i] = maxCount
		if b.big == nil {
			counts[i] = min(b.small, maxCount)
		}
	}
	return ls.loop(l, counts[0], counts[1])
}

func (ls *languages) derive(l *language, c rune) *language {
	ls.tick(2)
	if d, ok := ls.derivatives[derivative{l, c}]; ok {
		return d
	}
	d := ls.none()
	switch l.op {
	case OpToRe:
		if len(l.word) > 0 && l.word[0] == c {
			d = ls.literal(l.word[1:])
		}
	case OpReRange:
		if l.lo <= int64(c) && int64(c) <= l.hi {
			d = ls.literal(nil)
		}
	case OpReConcat:
		d = ls.then(ls.derive(l.parts[0], c), l.parts[1])
		if l.parts[0].nullable {
			d = ls.set(OpReUnion, d, ls.derive(l.parts[1], c))
		}
	case OpReComp:
		d = ls.complement(ls.derive(l.parts[0], c))
	case OpReLoop:
		hi := l.hi
		if hi != unbounded {
			hi--
		}
		d = ls.then(ls.derive(l.parts[0], c), ls.loop(l.parts[0], max(0, l.lo-1), hi))
	default:
		parts := make([]*language, len(l.parts))
		for i, p := range l.parts {
			parts[i] = ls.derive(p, c)
		}
		d = ls.set(l.op, parts...)
	}
	ls.derivatives[derivative{l, c}] = d
	return d
}

// then concatenates and distributes over a union, which keeps derivatives flat.
func (ls *languages) then(a, b *language) *language {
	if a.op != OpReUnion {
		return ls.concat(a, b)
	}
	parts := make([]*language, len(a.parts))
	for i, p := range a.parts {
		parts[i] = ls.concat(p, b)
	}
	return ls.set(OpReUnion, parts...)
}

// leftmostShortest returns the bounds of the first match in s[from:], or -1, -1.
func (ls *languages) leftmostShortest(l *language, s []rune, from int, nonEmpty bool) (int, int) {
	if l.nullable && !nonEmpty {
		return from, from
	}
	tried := map[int]*language{} // a run that joins the last one at some position fails as that did
	for start := from; start < len(s); start++ {
		delete(tried, start-1)
		for end, d := start, l; end < len(s) && !d.isNone() && tried[end] != d; end++ {
			tried[end] = d
			d = ls.derive(d, s[end])
			if d.nullable {
				return start, end + 1
			}
		}
	}
	return -1, -1
}

// equivalent compares all pairs of derivatives, by one character from each
// stretch of the alphabet that neither language divides.
func (ls *languages) equivalent(a, b *language) bool {
	if a.rounded || b.rounded {
		panic(tooLarge)
	}
	if a.isNone() {
		a, b = b, a
	}
	if b.isNone() {
		if disjoint, ok := ls.areDisjointPatterns(a); ok {
			return disjoint
		}
	}
	letters := append(append(a.borders(map[*language]bool{}), b.borders(map[*language]bool{})...), 0)
	slices.Sort(letters)
	letters = slices.Compact(letters)
	seen := map[[2]*language]bool{{a, b}: true}
	for queue := [][2]*language{{a, b}}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p[0].nullable != p[1].nullable {
			return false
		}
		for _, c := range letters {
			if c > MaxChar || p[0] == p[1] {
				break
			}
			if next := [2]*language{ls.derive(p[0], c), ls.derive(p[1], c)}; !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return true
}

func (l *language) borders(seen map[*language]bool) (letters []rune) {
	if seen[l] {
		return nil
	}
	seen[l] = true
	if l.op == OpReRange {
		letters = append(letters, rune(l.lo), rune(l.hi)+1)
	}
	for _, c := range l.word {
		letters = append(letters, c, c+1)
	}
	for _, p := range l.parts {
		letters = append(letters, p.borders(seen)...)
	}
	return letters
}
