package main

// This file holds the flags that ask for explanations and certificates, and the files that they may go to.

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"sync"
)

const explainUsage = `  --explain=FORMAT   explain each unsat, as text, full (text), json, smt2 or dot
  --explain-to=FILE  write the explanations to FILE, not after the answers
  --check            re-check each unsat's explanation with gophersat
  --proof=FILE       write a certificate of each unsat to FILE, for weft-check
  --certify          say unsat only once the checker has accepted its certificate
`

func (c *config) turnOnExplain(name string) bool {
	switch name {
	case "check":
		c.options.CheckExplanations = true
	case "certify":
		c.options.Certify = true
	default:
		return false
	}
	return true
}

func (c *config) explainSetter(name string) func(value string) error {
	switch name {
	case "explain":
		return func(v string) error { c.options.Explain = v; return oneOf(v, "text", "full", "json", "smt2", "dot") }
	case "proof":
		return func(v string) error {
			c.proofs.flag, c.proofs.path = "--proof", v
			c.options.ProofTo = c.proofs.write
			return nil
		}
	case "explain-to":
		return func(v string) error {
			c.explanations.flag, c.explanations.path = "--explain-to", v
			c.options.Explain = cmp.Or(c.options.Explain, "text")
			c.options.ExplainTo = c.explanations.write
			return nil
		}
	}
	return nil
}

// createOutputs empties the files that flags have named, once it knows that all can be used.
func (c *config) createOutputs() error {
	if c.proofs.path != "" && len(c.files) > 1 {
		return errors.New("--proof takes one script")
	}
	if err := c.explanations.open(c.files, c.jobs); err != nil {
		return err
	}
	if c.explanations.isAt(c.proofs.path) {
		return errors.New("--proof and --explain-to name the same file")
	}
	if err := c.proofs.open(c.files, c.jobs); err != nil {
		return err
	}
	return errors.Join(c.explanations.empty(), c.proofs.empty())
}

// An outputFile is where a flag writes. Without a path its methods do nothing.
type outputFile struct {
	flag string
	path string
	file *os.File

	mu   sync.Mutex
	held map[string][]byte // by script, while several run at once
}

// open leaves the contents of the file as they are. It refuses one of the scripts.
func (f *outputFile) open(scripts []string, jobs int) (err error) {
	if f.path == "" {
		return nil
	}
	if target, missing := os.Stat(f.path); missing == nil && target.Mode().IsRegular() {
		for _, script := range scripts {
			if info, err := statScript(script); err == nil && os.SameFile(info, target) {
				return fmt.Errorf("%s would overwrite the script %s", f.flag, displayName(script))
			}
		}
	}
	if jobs > 1 && len(scripts) > 1 {
		f.held = map[string][]byte{}
	}
	f.file, err = os.OpenFile(f.path, os.O_RDWR|os.O_CREATE, 0o666)
	return err
}

func (f *outputFile) empty() error {
	if f.file == nil {
		return nil
	}
	info, err := f.file.Stat()
	if err != nil || !info.Mode().IsRegular() { // a pipe or a terminal has no contents
		return err
	}
	return f.file.Truncate(0)
}

func (f *outputFile) isAt(path string) bool {
	own, missing := os.Stat(f.path)
	other, alsoMissing := os.Stat(path)
	return missing == nil && alsoMissing == nil && own.Mode().IsRegular() && os.SameFile(own, other)
}

func statScript(script string) (os.FileInfo, error) {
	if script == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(script)
}

func (f *outputFile) write(script, text string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.held != nil {
		f.held[script] = append(f.held[script], text...)
		return nil
	}
	_, err := f.file.WriteString(text)
	return err
}

// close writes what was held back, in the order of the scripts.
func (f *outputFile) close(scripts []string) error {
	if f.file == nil {
		return nil
	}
	var err error
	for _, script := range scripts {
		if text := f.held[displayName(script)]; text != nil && err == nil {
			_, err = f.file.Write(text)
			delete(f.held, displayName(script))
		}
	}
	return errors.Join(err, f.file.Close())
}
