package traps

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"net"
	"net/url"
	"path"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	anyRune  = regexp.MustCompile(`^(.)$`)
	optional = regexp.MustCompile(`(a)?(b*)`)
	folded   = regexp.MustCompile(`(?i)^k$`)
	perLine  = regexp.MustCompile(`(?m)^a$`)
	boundary = regexp.MustCompile(`\ba\b`)
	unknown  = regexp.MustCompile(`^\x{FFFD}$`)
	posix    = regexp.MustCompilePOSIX(`^a$`)
)

func LowerGrows(s string)           { fail(len(strings.ToLower(s)) > len(s)) }
func UpperShrinks(s string)         { fail(len(strings.ToUpper(s+"\u017f")) < len(s)+2) }
func FoldsBeyondASCII(s string)     { fail(strings.EqualFold(s+"\u212a", "ak")) }
func IndexOfNothing(s string)       { _ = s[strings.LastIndex(s, ""):][0] }
func CountOfNothing(s string)       { fail(len(s) == 2 && strings.Count(s, "") == 2) }
func SplitOfNothing(s, by string)   { _ = strings.Split(s, by)[0] }
func SplitIntoNone(s string, n int) { _ = strings.SplitN(s, ",", n)[0] }
func SplitIntoRunes(s string)       { fail(len(s) == 2 && len(strings.Split(s, "")) == 1) }
func ReplaceNothing(s string)       { fail(len(s) == 2 && len(strings.ReplaceAll(s, "", "x")) == 4) }
func FindsInvalidRune(s string)     { fail(len(s) == 1 && strings.IndexRune(s, utf8.RuneError) == 0) }
func FindsAnyInvalid(s string)      { fail(len(s) == 1 && strings.ContainsAny(s, "\xfe")) }
func TrimsInvalid(s string)         { fail(s != "" && strings.Trim(s, "\xfe") == "") }
func TrimsWideSpace(s string)       { fail(strings.TrimSpace(s+"\u00a0\u2003") == "") }
func FieldsAtWideSpace(s string)    { fail(len(strings.Fields(s+"\u0085a")) == 2) }
func MapRepairs(s string)           { fail(len(strings.Map(func(r rune) rune { return r }, s)) > len(s)) }
func RunesRepair(s string)          { fail(string([]rune(s)) != s) }
func RuneOfSurrogate(n uint8)       { fail(string(rune(0xd800+int(n))) == "\ufffd") }
func RuneOfWideNumber(n int64)      { fail(n == 1<<32 && string(rune(n)) == "\x00") }
func RuneHasNoLength(r rune)        { _ = "abcde"[utf8.RuneLen(r)] }
func DecodesNothing(s string)       { _, n := utf8.DecodeRuneInString(s); _ = 1 / n }
func EncodesIntoTooLittle(r rune)   { utf8.EncodeRune(make([]byte, 2), r) }
func LetterOfNegative(r rune)       { fail(r < 0 && unicode.ToLower(r) == r) }
func ReadsTooLittle(b []byte)       { binary.BigEndian.Uint16(b) }
func EncodesHexTooLong(b []byte)    { hex.Encode(make([]byte, len(b)), b) }
func AtoiSaturates(s string) {
	n, err := strconv.Atoi("9999999999999999999" + s)
	fail(err != nil && n > 0)
}
func AtoiTakesSign(s string)       { n, err := strconv.Atoi("+0" + s); fail(err == nil && n == 0) }
func ParseTakesPrefix(s string)    { n, _ := strconv.ParseInt("0x_"+s, 0, 8); fail(n == 10) }
func ParseSaturates(s string)      { n, _ := strconv.ParseUint("1"+s, 16, 8); fail(n == 255) }
func ItoaOfLeast(n int)            { fail(len(strconv.Itoa(n)) == 20) }
func FormatPadsRunes(s string)     { fail(len(fmt.Sprintf("%2s", s)) == 3) }
func FormatLacksArgument(s string) { format := "%s%d"; fail(len(fmt.Sprintf(format, s)) > 5) }
func FormatOfNamedType(s string)   { fail(fmt.Sprintf("%s", broken(s+"aa")) == "a") }
func CleanOfNothing(s string)      { fail(len(path.Clean(s)) > len(s)) }
func JoinOfNothing(s string)       { _ = path.Join(s, s)[0] }
func HostGetsBrackets(s string)    { fail(net.JoinHostPort(s+":", "")[0] == '[') }
func UnescapesToAnything(s string) { u, _ := url.PathUnescape("%a" + s); fail(u == "\xaa") }
func DotTakesInvalid(s string)     { m := anyRune.FindStringSubmatch(s); fail(m != nil && m[1] == "\xff") }
func DotTakesTwoBytes(s string)    { fail(anyRune.MatchString(s) && len(s) == 2) }
func GroupIsUnset(s string)        { _ = s[optional.FindStringSubmatchIndex(s)[2]:] }
func GroupIsNil(b []byte)          { fail(optional.FindSubmatch(b)[1] == nil) }
func PatternFolds(s string)        { fail(folded.MatchString(s + "\u212a")) }
func PatternPerLine(s string)      { fail(perLine.MatchString("\n" + s + "\n")) }
func PatternBoundary(s string)     { fail(len(s) == 3 && boundary.MatchString(s)) }
func PatternOfInvalid(s string)    { fail(len(s) == 1 && unknown.MatchString(s)) }
func PatternOfPosix(s string)      { fail(posix.MatchString("\n" + s)) }

func TrimmedShares(b []byte) {
	if t := bytes.TrimSpace(b); len(t) > 0 {
		b[0], t[0] = 1, 2
		fail(b[0] == 2)
	}
}

func TrimmedIsNil(b []byte)     { fail(b != nil && bytes.TrimLeft(b, "a") == nil) }
func TrimmedKeepsRoom(b []byte) { t := bytes.TrimRight(b, "a"); fail(cap(t) > len(t)) }
func SplitPartsShare(b []byte) {
	before := string(b)
	clear(bytes.Split(b, []byte("a"))[0])
	fail(string(b) != before)
}
func SplitPartsAreTight(b []byte) { _ = bytes.Split(append(b, ','), []byte(","))[0][:len(b)+1] }
func FieldsShare(b []byte) {
	before := string(b)
	for _, field := range bytes.Fields(b) {
		clear(field)
	}
	fail(string(b) != before)
}
func MatchShares(b []byte) { before := string(b); clear(optional.Find(b)); fail(string(b) != before) }
func PartsCanBeSet(s string) {
	parts := strings.Split(s, ",")
	parts[0] = ","
	fail(strings.Contains(parts[0], ","))
}
func PartsAreSetInLoop(s string) {
	parts := strings.Split(s, ",")
	for i := range parts {
		parts[i] = ","
	}
	fail(strings.Join(parts, ",") != s)
}
func AppendIntWritesInPlace() { b := []byte("ab"); strconv.AppendInt(b[:0], 1, 10); fail(b[0] == '1') }
func BufferLendsItsBytes() {
	var b bytes.Buffer
	b.WriteString("a")
	b.Bytes()[0] = 'b'
	fail(b.String() == "b")
}
func BufferOverwritesLent() {
	var b bytes.Buffer
	b.WriteString("a")
	lent := b.Bytes()
	b.Reset()
	b.WriteString("b")
	fail(lent[0] == 'b')
}
func BufferBorrowsBytes() {
	given := []byte("a")
	b := bytes.NewBuffer(given)
	given[0] = 'b'
	fail(b.String() == "b")
}
func BufferWritesIntoBorrowed() {
	given := []byte("a")
	bytes.NewBuffer(given[:0]).WriteByte('b')
	fail(given[0] == 'b')
}
func BufferOfCallerShares(b *bytes.Buffer, lent []byte) {
	if len(lent) > 0 {
		lent[0] = 1
		b.WriteByte(0)
		_ = 1 / lent[0]
	}
}
func BufferIsRead() { var b bytes.Buffer; b.WriteString("a"); b.ReadByte(); _ = 1 / b.Len() }
func BufferIsUnread() {
	var b bytes.Buffer
	b.WriteString("a")
	b.ReadByte()
	b.UnreadByte()
	fail(b.Len() == 1)
}
func BufferCopiesShare() {
	var a bytes.Buffer
	a.WriteString("a")
	b := a
	a.Reset()
	a.WriteString("b")
	fail(b.String() == "b")
}
func BufferIsNil()                  { var b *bytes.Buffer; fail(b.String() == "<nil>") }
func BufferIsWrittenByFormat()      { var b strings.Builder; fmt.Fprintf(&b, "%d", 1); fail(b.Len() == 1) }
func BufferHasCapacity()            { var b strings.Builder; b.Grow(1); fail(b.Cap() > 0) }
func BufferRepairsRune(r rune)      { var b strings.Builder; b.WriteRune(r); fail(r < 0 && b.Len() == 3) }
func BufferIsZeroed()               { var b strings.Builder; b.WriteByte(1); b = strings.Builder{}; _ = 1 / b.Len() }
func ReplacerTakesFirst(s string)   { fail(strings.NewReplacer("a", "1", "aa", "2").Replace(s) == "11") }
func ReplacerReplacesOnce(s string) { fail(strings.NewReplacer("a", "b", "b", "c").Replace(s) == "b") }

func FormatOfBytes(b []byte)     { fail(fmt.Sprintf("%v", b) != string(b)) }
func FormatOfBuilder()           { var b strings.Builder; fail(fmt.Sprintf("%s", b) != "") }
func FormatOfPointer(n int)      { fail(fmt.Sprintf("%d", &n) != strconv.Itoa(n)) }
func BufferSkipsBackwards(n int) { new(bytes.Buffer).Next(n) }
func ExpandsBadMatch(n int)      { optional.ExpandString(nil, "$0", "", []int{0, n}) }
func RepeatIsLong(is bool) {
	n := 1
	if is {
		n = 1 << 21
	}
	s := strings.Repeat("a", n)
	fail(is && len(s) == 1<<21)
}
