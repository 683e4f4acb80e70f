package library

// This file models strings.Builder and bytes.Buffer, as the text in them.

import "github.com/weftsolver/weft/bridge/vet/internal/term"

func (c *Call) write(text *term.Term) []Result {
	c.Buffer = c.Store.Concat(c.arg(0), text)
	return results(text.Len(), c.Store.Bool(false))
}

func writeText(c *Call) []Result { return c.write(c.arg(1)) }
func writeByte(c *Call) []Result { return c.write(c.arg(1).Byte())[1:] }
func writeRune(c *Call) []Result { return c.write(c.encode(c.arg(1))) }

func bufferLength(c *Call) []Result { return results(c.arg(0).Len()) }

func reset(c *Call) []Result {
	c.Buffer = c.Store.Text("")
	return results()
}

func grow(c *Call) []Result {
	c.Panics = c.arg(1).AtMost(-1).Or(c.Store.Big(term.Lengths.Hi).Lt(c.arg(1)))
	c.Buffer = c.arg(0)
	return results()
}

// fprintf applies to a writer that is a buffer.
func fprintf(c *Call) []Result {
	if !c.Args[0].IsBuffer {
		return nil
	}
	text := c.formatted()
	if !c.IsContained {
		return nil
	}
	if text == nil {
		text = c.Unknown()
	}
	return c.write(text)
}
