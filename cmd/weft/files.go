package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/weftsolver/weft/bridge/smtlib"
)

// runFiles runs up to jobs scripts at once, and reports whether all ran without an error.
func runFiles(in *smtlib.Interpreter, files []string, jobs int, stdout, stderr io.Writer) bool {
	if len(files) == 1 {
		return runFile(in, files[0], stdout, stderr)
	}
	transcripts := make([]transcript, len(files))
	for i := range transcripts {
		transcripts[i].done = make(chan bool, 1)
	}
	var next atomic.Int64
	for range min(jobs, len(files)) {
		go func() {
			for i := next.Add(1) - 1; i < int64(len(files)); i = next.Add(1) - 1 {
				t, prefix := &transcripts[i], displayName(files[i])+": "
				t.done <- runFile(in, files[i], &stream{t, stdout, prefix, false}, &stream{t, stderr, prefix, false})
			}
		}()
	}
	ok := true
	for i := range transcripts {
		t := &transcripts[i]
		t.goLive()
		ok = <-t.done && t.err == nil && ok
	}
	return ok
}

func displayName(file string) string {
	if file == "-" {
		return "<stdin>"
	}
	return file
}

func runFile(in *smtlib.Interpreter, file string, stdout, stderr io.Writer) bool {
	script := os.Stdin
	if file != "-" {
		var err error
		script, err = os.Open(file)
		if err != nil {
			if path := new(fs.PathError); errors.As(err, &path) {
				err = path.Err
			}
			fmt.Fprintf(stdout, "(error \"%s: %v\")\n", strings.ReplaceAll(file, `"`, `""`), err)
			return false
		}
		defer script.Close()
	}
	err := in.Run(context.Background(), displayName(file), script, stdout, stderr)
	if printed := new(smtlib.Error); err != nil && !errors.As(err, &printed) {
		fmt.Fprintln(stderr, "weft:", err)
	}
	return err == nil
}

// A transcript holds back the output of one file until the files before it are done.
type transcript struct {
	done chan bool

	mu   sync.Mutex
	live bool
	held []chunk
	err  error
}

type chunk struct {
	to   io.Writer
	text []byte
}

func (t *transcript) goLive() {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, c := range t.held {
		t.send(c)
	}
	t.live, t.held = true, nil
}

func (t *transcript) send(c chunk) {
	if t.err == nil {
		_, t.err = c.to.Write(c.text)
	}
}

// A stream is one channel of a transcript. It leads each line with a prefix.
type stream struct {
	transcript *transcript
	to         io.Writer
	prefix     string
	midLine    bool
}

func (s *stream) Write(p []byte) (int, error) {
	t := s.transcript
	t.mu.Lock()
	defer t.mu.Unlock()
	var text []byte
	for line := range bytes.Lines(p) {
		redraws := line[0] == '\r' // the progress line, which names its file and is erased again
		if !s.midLine && !redraws {
			text = append(text, s.prefix...)
		}
		text = append(text, line...)
		s.midLine = !redraws && line[len(line)-1] != '\n'
	}
	if t.live {
		t.send(chunk{s.to, text})
	} else {
		t.held = append(t.held, chunk{s.to, text})
	}
	return len(p), t.err
}
