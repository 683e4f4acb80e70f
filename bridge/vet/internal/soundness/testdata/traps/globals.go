package traps

import (
	_ "embed"
	"flag"
	"regexp"
	"sync"
	"unicode"

	"example.com/p/other"
)

//go:embed embedded.txt
var embedded string

//go:embed embedded.txt
var embeddedBytes []byte

var (
	setInInit     = 1
	setByFunction = 1
	setByPointer  = 1
	setByFlag     = 1
	setByMethod   other.Counter
	setLazily     []int
	setByLiteral  = 1
	setByGeneric  = 1
	Public        = 1
	early         = func() int { return late() }()
	lent          = []int{1}
	sliced        = [2]int{1, 1}
	copiedInto    = []byte{1}
	appendedTo    = []int{1, 1}
	viewed        = []int{1}
	view          = viewed
	nested        = [][]int{{1}}
	ranged        = []*cursor{{at: 1}}
	pointed       = &cursor{at: 1}
	boxed         = []int{1}
	registry      = map[string]int{"a": 1}
	rows          = map[string][]int{"a": {1}}
	pointerToSet  = &setByPointer
	setter        = func() { setByLiteral = 0 }
	once          sync.Once
	longest       = regexp.MustCompile(`a|ab`)
	filled        [3]int
	counter       = func() func() int { n := 0; return func() int { n++; return n } }()
	twice         = 1
)

func late() int { twice--; return 0 }

func init() {
	setInInit = 0
	flag.IntVar(&setByFlag, "trap", 1, "")
	longest.Longest()
	other.Limit = 0
	for i := range filled {
		filled[i] = i
	}
}

func setZero()           { setByFunction = 0 }
func setGeneric[T any]() { setByGeneric = 0 }
func lend() []int        { return lent }
func box() any           { return boxed }
func spoil() {
	*pointerToSet = 0
	sliced[:][0] = 0
	copy(copiedInto, "\x00")
	_ = append(appendedTo[:1], 0)
	view[0] = 0
	nested[0][0] = 0
	for _, c := range ranged {
		c.at = 0
	}
	pointed.clear()
	delete(registry, "a")
	rows["a"][0] = 0
	setByMethod.Add()
}

func (c *cursor) clear() { *c = cursor{} }

func Embedded()                  { fail(embedded != "") }
func EmbeddedBytes()             { fail(len(embeddedBytes) > 0) }
func SetInInit()                 { _ = 1 / setInInit }
func SetByInitialiser()          { _ = 1 / twice }
func SetInLoop()                 { _ = "ab"[filled[2]] }
func SetByFunction()             { _ = 1 / setByFunction }
func SetByGeneric()              { _ = 1 / setByGeneric }
func SetByLiteral()              { _ = 1 / setByLiteral }
func SetByFlag()                 { _ = 1 / setByFlag }
func SetByAnyone()               { _ = 1 / Public }
func SetByImporter()             { _ = 1 / other.Limit }
func SetInOtherPackage()         { _ = "a"[other.Table[0]] }
func SetHook()                   { _ = "a"[other.Hook()] }
func SetInCallee()               { other.Rewind(); other.Next(); fail(other.Next() == 2) }
func SetLazily()                 { once.Do(func() { setLazily = []int{1} }); fail(len(setLazily) == 1) }
func SetInClosure()              { fail(counter() != counter()) }
func SetThroughResult()          { _ = 1 / lent[0] }
func SetThroughBox()             { _ = 1 / boxed[0] }
func SetThroughArgument(p *int)  { setByFunction = 1; *p = 0; _ = 1 / setByFunction }
func SetDuringCallback(f func()) { setByFunction = 1; f(); _ = 1 / setByFunction }
func SetPattern()                { fail(longest.FindString("ab") == "ab") }
func SetPatternIndex()           { fail(longest.FindStringIndex("ab")[1] == 2) }
func SetPatternMatch(s string) {
	m := longest.FindStringSubmatch(s + "ab")
	fail(m != nil && m[0] == "ab")
}
func SpoiledByPointer()  { _ = 1 / setByPointer }
func SpoiledBySlicing()  { _ = 1 / sliced[0] }
func SpoiledByCopy()     { _ = 1 / copiedInto[0] }
func SpoiledByAppend()   { _ = 1 / appendedTo[1] }
func SpoiledByView()     { _ = 1 / viewed[0] }
func SpoiledInside()     { _ = 1 / nested[0][0] }
func SpoiledInRange()    { _ = 1 / ranged[0].at }
func SpoiledByMethod()   { _ = 1 / pointed.at }
func SpoiledByDelete()   { _ = 1 / registry["a"] }
func SpoiledInMap()      { _ = 1 / rows["a"][0] }
func SpoiledElsewhere()  { fail(setByMethod.Value() > 0) }
func TableOfTheLibrary() { fail(unicode.Upper.R16[0].Lo == 'A') }
