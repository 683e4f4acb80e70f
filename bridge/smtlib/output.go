package smtlib

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/weftsolver/weft/internal/limit"
)

// An output holds the two channels of SMT-LIB. Responses wait in a buffer until
// the session has more to say than success, or is about to wait or to work.
type output struct {
	stdout, stderr     io.Writer
	regularToStderr    bool
	diagnosticToStdout bool
	pending            []byte
	err                error // of the first response that could not be written
}

func (o *output) resetChannels() {
	o.flush()
	o.regularToStderr, o.diagnosticToStdout = false, false
}

func (o *output) write(response string) { o.pending = append(append(o.pending, response...), '\n') }

func (o *output) flush() {
	if len(o.pending) > 0 && o.err == nil {
		to := o.stdout
		if o.regularToStderr {
			to = o.stderr
		}
		_, o.err = to.Write(o.pending)
	}
	const worthKeeping = 1 << 20
	o.pending = o.pending[:0]
	if cap(o.pending) > worthKeeping {
		o.pending = nil
	}
}

// diagnose prints lines that are no response. On standard output they are comments, which clients skip.
func (o *output) diagnose(text string) {
	o.flush()
	if o.diagnosticToStdout {
		fmt.Fprintln(o.stdout, "; "+strings.ReplaceAll(text, "\n", "\n; "))
	} else {
		fmt.Fprintln(o.stderr, text)
	}
}

// showProgress keeps a line on the terminal up to date until erase is called.
func (o *output) showProgress(name string) (erase func()) {
	const clearLine = "\r\x1b[K"
	var mu sync.Mutex
	start, shown, erased := time.Now(), false, false
	stop := limit.Every(time.Second, func() {
		mu.Lock()
		defer mu.Unlock()
		if !erased {
			shown = true
			fmt.Fprintf(o.stderr, "%ssolving %s: %.0f s, %d MiB", clearLine, name, time.Since(start).Seconds(), limit.InUse()>>20)
		}
	})
	return func() {
		stop()
		mu.Lock()
		defer mu.Unlock()
		erased = true
		if shown {
			fmt.Fprint(o.stderr, clearLine)
		}
	}
}

// A flushingReader sends the waiting responses before each read, which may block until the client has them.
type flushingReader struct {
	source io.Reader
	out    *output
}

func (r flushingReader) Read(p []byte) (int, error) {
	r.out.flush()
	return r.source.Read(p)
}
