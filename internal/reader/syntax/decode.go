package syntax

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// ErrEncoding reports input that cannot be read at all.
var ErrEncoding = errors.New("the encoding looks like UTF-32, or UTF-16 without a byte-order mark: save the file as UTF-8")

// A decoder turns UTF-8 or marked UTF-16 into UTF-8. It
// never waits for more input than it needs to return something.
type decoder struct {
	source   io.Reader
	encoding string // empty before the first read
}

func (d *decoder) Read(p []byte) (int, error) {
	if d.encoding == "" {
		if err := d.detect(); err != nil {
			return 0, err
		}
	}
	return d.source.Read(p)
}

// detect waits for two bytes, since no command is shorter, or after the start of a mark for four.
func (d *decoder) detect() error {
	d.encoding = "UTF-8"
	head := make([]byte, 4)
	n, err := io.ReadAtLeast(d.source, head, 2)
	if err == nil && head[0] >= byteOrderMark[0] {
		var more int
		more, err = io.ReadFull(d.source, head[n:])
		n += more
	}
	rest := d.source
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		rest = bytes.NewReader(nil)
	} else if err != nil {
		return err
	}
	head = head[:n]
	little, big := bytes.HasPrefix(head, []byte{0xFF, 0xFE}), bytes.HasPrefix(head, []byte{0xFE, 0xFF})
	switch {
	case (little || big) && !bytes.HasSuffix(head, []byte{0, 0}):
		d.encoding = "UTF-16"
		d.source = &wideReader{source: io.MultiReader(bytes.NewReader(head[2:]), rest), bigEndian: big}
	case bytes.IndexByte(head, 0) >= 0:
		return ErrEncoding
	default:
		d.source = io.MultiReader(bytes.NewReader(bytes.TrimPrefix(head, []byte(byteOrderMark))), rest)
	}
	return nil
}

const byteOrderMark = "\uFEFF"

// invalidByte occurs in no UTF-8 text. It stands for a broken UTF-16 unit.
const invalidByte = 0xFF

// A wideReader turns UTF-16 into UTF-8.
type wideReader struct {
	source    io.Reader
	bigEndian bool
	in        [4096]byte
	held      int // bytes of an unfinished character at the start of in
	out       bytes.Buffer
	err       error
}

func (w *wideReader) Read(p []byte) (int, error) {
	for w.out.Len() == 0 {
		if w.err != nil {
			return 0, w.err
		}
		var n int
		n, w.err = w.source.Read(w.in[w.held:])
		w.held = copy(w.in[:], w.convert(w.in[:w.held+n]))
		if w.err != nil && w.held > 0 {
			w.out.WriteByte(invalidByte)
		}
	}
	return w.out.Read(p)
}

// convert returns the bytes that make no whole character yet.
func (w *wideReader) convert(in []byte) []byte {
	for ; len(in) >= 2; in = in[2:] {
		r := w.unit(in)
		if utf16.IsSurrogate(r) {
			if len(in) < 4 {
				break
			}
			r = utf16.DecodeRune(r, w.unit(in[2:]))
			if r == utf8.RuneError {
				w.out.WriteByte(invalidByte)
				continue
			}
			in = in[2:]
		}
		w.out.WriteRune(r)
	}
	return in
}

func (w *wideReader) unit(b []byte) rune {
	if w.bigEndian {
		return rune(b[0])<<8 | rune(b[1])
	}
	return rune(b[1])<<8 | rune(b[0])
}
