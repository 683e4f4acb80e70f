package main

// This file holds the flags that ask for explanations, and the file that they may go to.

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
	case "explain-to":
		return func(v string) error {
			c.explanations.path, c.options.Explain = v, cmp.Or(c.options.Explain, "text")
			c.options.ExplainTo = c.explanations.write
			return nil
		}
	}
	return nil
}

// An explanationFile is where --explain-to writes. Without a path its methods do nothing.
type explanationFile struct {
	path string
	file *os.File

	mu   sync.Mutex
	held map[string][]byte // by script, while several run at once
}

// create empties the file, unless it is one of the scripts.
func (f *explanationFile) create(scripts []string, jobs int) (err error) {
	if f.path == "" {
		return nil
	}
	if target, missing := os.Stat(f.path); missing == nil && target.Mode().IsRegular() {
		for _, script := range scripts {
			if info, err := statScript(script); err == nil && os.SameFile(info, target) {
				return fmt.Errorf("--explain-to would overwrite the script %s", displayName(script))
			}
		}
	}
	if jobs > 1 && len(scripts) > 1 {
		f.held = map[string][]byte{}
	}
	f.file, err = os.Create(f.path)
	return err
}

func statScript(script string) (os.FileInfo, error) {
	if script == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(script)
}

func (f *explanationFile) write(script, explanation string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.held != nil {
		f.held[script] = append(f.held[script], explanation...)
		return nil
	}
	_, err := f.file.WriteString(explanation)
	return err
}

// close writes what was held back, in the order of the scripts.
func (f *explanationFile) close(scripts []string) error {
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
