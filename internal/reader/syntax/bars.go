package syntax

import "bytes"

// Bars says what a backslash means in a quoted symbol. The standard forbids it there.
type Bars uint8

const (
	// PlainBars takes it as any other character.
	PlainBars Bars = iota
	// EscapedBars lets it protect the next character, as z3 does. It stays a part of the name.
	EscapedBars
	// StrictBars refuses it. The symbol ends as with EscapedBars, so that a client which meant that gets its error at once.
	StrictBars
)

// escapes reports whether a bar that follows the given part of a symbol belongs to the symbol.
func (b Bars) escapes(before []byte) bool {
	backslashes := len(before) - len(bytes.TrimRight(before, `\`))
	return b != PlainBars && backslashes%2 == 1
}
