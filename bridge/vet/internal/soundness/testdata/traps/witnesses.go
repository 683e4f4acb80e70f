package traps

import (
	"bytes"
	"errors"
	"flag"
	"io"
	"math"
	"runtime"

	"example.com/p/other"
)

type greedy struct{}

func (greedy) Read([]byte) (int, error)    { return 2, nil }
func (greedy) Write(p []byte) (int, error) { clear(p); return 0, nil }

func witnessLoopRunsPastMaximum()       { LoopRunsPastMaximum(127) }
func witnessPointerIntoField()          { c := new(cursor); PointerIntoField(c, &c.at) }
func witnessPointerIntoSlice()          { v := []int{0}; PointerIntoSlice(v, &v[0]) }
func witnessPointerOfOtherName()        { p := new(int); PointerOfOtherName(p, (*number)(p)) }
func witnessStructOfOtherName()         { c := new(cursor); StructOfOtherName(c, (*twin)(c)) }
func witnessArrayPointerIntoSlice()     { p := new([1]int); ArrayPointerIntoSlice(p[:], p) }
func witnessBytePointerIntoText()       { b := []byte{0}; BytePointerIntoText(b, &b[0]) }
func witnessListIsCyclic()              { a := new(node); a.next = a; ListIsCyclic(a) }
func witnessParameterIsNoNumber()       { ParameterIsNoNumber(math.NaN()) }
func witnessParameterIsNarrow()         { ParameterIsNarrow(int8(127)) }
func witnessParameterIsText()           { ParameterIsText("") }
func witnessParameterIsSliced()         { ParameterIsSliced("") }
func witnessParameterIsArray()          { ParameterIsArray([1]int{}, 1) }
func witnessDeferredAfterCallback()     { DeferredAfterCallback(func() { panic(0) }) }
func witnessReturnedLiteralFails()      { ReturnedLiteralFails("")() }
func witnessReturnedLiteralSeesItself() { f := ReturnedLiteralSeesItself(); f(); f() }
func witnessLiteralIsCalledAgain()      { LiteralIsCalledAgain(func(f func(int)) { f(1) }) }
func witnessErrorsOfCallers()           { ErrorsOfCallers(io.EOF, errors.New("")) }
func witnessErrorMayBeSentinel()        { ErrorMayBeSentinel(io.EOF) }
func witnessCallbackWrites()            { c := new(cursor); CallbackWrites(c, func() { c.at = 1 }) }
func witnessCallbackKeepsPointer() {
	var kept *int
	CallbackKeepsPointer(func(p *int) { kept = p }, func() { *kept = 1 })
}
func witnessCallbackChangesItsMind() { CallbackChangesItsMind(counter) }
func witnessReaderClaimsTooMuch()    { ReaderClaimsTooMuch(greedy{}) }
func witnessWriterWrites()           { WriterWrites(greedy{}) }
func witnessRangeOverCallersFunction() {
	RangeOverCallersFunction(func(yield func(int) bool) { yield(1) })
}
func witnessSetByFunction()        { setZero(); SetByFunction() }
func witnessSetByGeneric()         { setGeneric[int](); SetByGeneric() }
func witnessSetByLiteral()         { setter(); SetByLiteral() }
func witnessSetByFlag()            { flag.Set("trap", "0"); SetByFlag() }
func witnessSetByAnyone()          { Public = 0; SetByAnyone() }
func witnessSetInOtherPackage()    { other.Table[0] = 1; SetInOtherPackage() }
func witnessSetHook()              { other.Hook = func() int { return 1 }; SetHook() }
func witnessSetThroughResult()     { lend()[0] = 0; SetThroughResult() }
func witnessSetThroughBox()        { box().([]int)[0] = 0; SetThroughBox() }
func witnessSetThroughArgument()   { SetThroughArgument(&setByFunction) }
func witnessSetDuringCallback()    { SetDuringCallback(setZero) }
func witnessSpoiledByPointer()     { spoil(); SpoiledByPointer() }
func witnessSpoiledBySlicing()     { spoil(); SpoiledBySlicing() }
func witnessSpoiledByCopy()        { spoil(); SpoiledByCopy() }
func witnessSpoiledByAppend()      { spoil(); SpoiledByAppend() }
func witnessSpoiledByView()        { spoil(); SpoiledByView() }
func witnessSpoiledInside()        { spoil(); SpoiledInside() }
func witnessSpoiledInRange()       { spoil(); SpoiledInRange() }
func witnessSpoiledByMethod()      { spoil(); SpoiledByMethod() }
func witnessSpoiledByDelete()      { spoil(); SpoiledByDelete() }
func witnessSpoiledInMap()         { spoil(); SpoiledInMap() }
func witnessSpoiledElsewhere()     { spoil(); SpoiledElsewhere() }
func witnessBufferOfCallerShares() { b := []byte{0}; BufferOfCallerShares(bytes.NewBuffer(b[:0]), b) }

func witnessTrapParameterIsTheFieldsType() {
	h := new(holder[int])
	h.TrapParameterIsTheFieldsType(&h.at, 1)
}

func witnessTrapUnlockedBetween() {
	runtime.GOMAXPROCS(1)
	g := &guarded{items: []int{0}}
	go func() { g.Lock(); g.items = nil; g.Unlock() }()
	g.TrapUnlockedBetween()
}

func witnessReceiveLetsOthersRun() {
	c, ask, answer := new(cursor), make(chan bool), make(chan bool)
	go func() { <-ask; c.at = 1; answer <- true }()
	ReceiveLetsOthersRun(c, ask, answer)
}

func witnessIteratorKeepsTheBody() { IteratorKeepsTheBody(""); kept(0) }

func witnessReturnedClosureIsKept() { ReturnedClosureIsKept(""); kept(0) }
