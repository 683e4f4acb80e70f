package term

import (
	"math/big"
	"slices"
)

// clamp returns an integer, cut off where no word reaches.
func clamp(v Value) int {
	const far = 1 << 29
	if v.big != nil {
		return v.big.Sign() * far
	}
	return int(max(-far, min(far, v.small)))
}

func (f *frame) concat(sort Sort, parts ...Value) Value {
	n := 0
	for _, p := range parts {
		n += p.Len()
		if n > MaxWordLen {
			panic(tooLarge)
		}
	}
	v := Value{sort: sort}
	if !sort.IsSeq() {
		v.runes = make([]rune, 0, n)
	}
	for _, p := range parts {
		f.extend(&v, p)
	}
	return v
}

// chunkSize is how many letters are copied between two chances to be cancelled.
const chunkSize = 1 << 14

// extend appends to a word that is being built.
func (f *frame) extend(word *Value, more Value) {
	f.tick(1)
	for chunk := range slices.Chunk(more.runes, chunkSize) {
		f.tick(len(chunk) / 8)
		word.runes = append(word.runes, chunk...)
	}
	for chunk := range slices.Chunk(more.elems, chunkSize) {
		f.tick(len(chunk))
		word.elems = append(word.elems, chunk...)
	}
}

func substr(s Value, from, n int) Value {
	if from < 0 || from >= s.Len() || n <= 0 {
		return Zero(s.sort)
	}
	return s.slice(from, min(from+n, s.Len()))
}

func (f *frame) occursAt(s, part Value, i int) bool {
	if i < 0 || i+part.Len() > s.Len() {
		return false
	}
	f.tick(1)
	if len(part.runes) > 0 && s.runes[i] != part.runes[0] {
		return false
	}
	return f.same(s.slice(i, i+part.Len()), part)
}

func (f *frame) indexOf(s, part Value, from int) int {
	if len(part.runes) >= manyRepeats && from >= 0 {
		return f.indexOfLong(s.runes, part.runes, from)
	}
	for i := from; i >= 0 && i+part.Len() <= s.Len(); i++ {
		if f.occursAt(s, part, i) {
			return i
		}
	}
	return -1
}

func evalLastIndexOf(f *frame, _ *Term, args []Value) Value {
	s, part := args[0], args[1]
	for i := s.Len() - part.Len(); i >= 0; i-- {
		if f.occursAt(s, part, i) {
			return IntValue(int64(i))
		}
	}
	return IntValue(-1)
}

func evalIndexOfRe(f *frame, _ *Term, args []Value) Value {
	s, from := args[0].runes, clamp(args[2])
	if from < 0 || from > len(s) {
		return IntValue(-1)
	}
	start, _ := f.languages.leftmostShortest(f.languages.of(args[1]), s, from, false)
	return IntValue(int64(start))
}

// indexOfLong takes linear time, however often text nearly holds part.
func (f *frame) indexOfLong(text, part []rune, from int) int {
	f.tick(len(part))
	finder := newFinder(part)
	for i := from; i < len(text); i++ {
		f.tick(1)
		finder.read(text[i])
		if finder.found() {
			return i + 1 - len(part)
		}
	}
	return -1
}

// word evaluates the operators that strings and sequences share.
func (f *frame) word(t *Term, args []Value) Value {
	s := args[0]
	switch t.op {
	case OpConcat:
		return f.concat(t.sort, args...)
	case OpLen:
		return IntValue(int64(s.Len()))
	case OpAt:
		return substr(s, clamp(args[1]), 1)
	case OpSubstr:
		return substr(s, clamp(args[1]), clamp(args[2]))
	case OpPrefixOf:
		return BoolValue(f.occursAt(args[1], s, 0))
	case OpSuffixOf:
		return BoolValue(f.occursAt(args[1], s, args[1].Len()-s.Len()))
	case OpContains:
		return BoolValue(f.indexOf(s, args[1], 0) >= 0)
	case OpIndexOf:
		return IntValue(int64(f.indexOf(s, args[1], clamp(args[2]))))
	case OpReplace, OpReplaceAll:
		pattern, all := args[1], t.op == OpReplaceAll
		return f.replace(s, args[2], all, func(from int) (int, int) {
			if all && pattern.Len() == 0 {
				return -1, -1
			}
			i := f.indexOf(s, pattern, from)
			return i, i + pattern.Len()
		})
	case OpRev:
		s = f.concat(s.sort, s)
		slices.Reverse(s.runes)
		slices.Reverse(s.elems)
		return s
	case OpUpdate:
		i := clamp(args[1])
		if i < 0 || i >= s.Len() {
			return s
		}
		patch := substr(args[2], 0, s.Len()-i)
		return f.concat(s.sort, s.slice(0, i), patch, s.slice(i+patch.Len(), s.Len()))
	case OpUnit:
		return SeqValue(t.sort, []Value{s})
	}
	if i := clamp(args[1]); i >= 0 && i < s.Len() {
		return s.elems[i]
	}
	return f.at(t, args)
}

// replace puts by in place of the first match that find returns, or of all.
func (f *frame) replace(s, by Value, all bool, find func(from int) (start, end int)) Value {
	out, from := Zero(s.sort), 0
	add := func(v Value) {
		if out.Len()+v.Len() > MaxWordLen {
			panic(tooLarge)
		}
		f.extend(&out, v)
	}
	for more := true; more; more = all {
		start, end := find(from)
		if start < 0 {
			break
		}
		add(s.slice(from, start))
		add(by)
		from = end
	}
	add(s.slice(from, s.Len()))
	return out
}

// text evaluates the operators that only strings have.
func (f *frame) text(t *Term, args []Value) Value {
	s := args[0].runes
	f.tick(len(s) / 8)
	switch t.op {
	case OpLexLt:
		return BoolValue(slices.Compare(s, args[1].runes) < 0)
	case OpLexLe:
		return BoolValue(slices.Compare(s, args[1].runes) <= 0)
	case OpIsDigit:
		return BoolValue(len(s) == 1 && isDigit(s[0]))
	case OpToCode:
		if len(s) != 1 {
			return IntValue(-1)
		}
		return IntValue(int64(s[0]))
	case OpFromCode:
		if code := clamp(args[0]); code >= 0 && code <= MaxChar {
			return StringValue([]rune{rune(code)})
		}
		return Zero(String)
	case OpToInt:
		if len(s) == 0 || slices.ContainsFunc(s, func(r rune) bool { return !isDigit(r) }) {
			return IntValue(-1)
		}
		return integer(f.decimal(s))
	case OpFromInt:
		if n := args[0].Rat().Num(); n.Sign() >= 0 {
			return StringValue([]rune(n.String()))
		}
		return Zero(String)
	case OpToLower:
		return shift(s, 'A', 'Z', 'a'-'A')
	case OpToUpper:
		return shift(s, 'a', 'z', 'A'-'a')
	case OpInRe:
		return BoolValue(f.languages.matches(f.languages.of(args[1]), s))
	}
	all := t.op == OpReplaceReAll
	return f.replace(args[0], args[2], all, func(from int) (int, int) {
		return f.languages.leftmostShortest(f.languages.of(args[1]), s, from, all)
	})
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// decimal halves its input, since reading digit by digit takes quadratic time.
func (f *frame) decimal(digits []rune) *big.Int {
	if len(digits) > maxBits/4 {
		panic(tooLarge)
	}
	f.tick(len(digits))
	if len(digits) <= 1000 {
		n, _ := new(big.Int).SetString(string(digits), 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	return n.Add(n.Mul(n, f.decimal(digits[:half])), f.decimal(digits[half:]))
}

func shift(s []rune, lo, hi, by rune) Value {
	out := slices.Clone(s)
	for i, r := range out {
		if lo <= r && r <= hi {
			out[i] += by
		}
	}
	return StringValue(out)
}
