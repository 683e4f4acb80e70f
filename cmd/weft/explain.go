package main

// This file holds the flags that ask for explanations.

import "errors"

const explainUsage = ""

func (c *config) turnOnExplain(string) bool { return false }

func (c *config) explainSetter(name string) func(value string) error {
	if name == "explain" || name == "explain-to" {
		return func(string) error { return errors.New("this build has no explanations; use get-unsat-core") }
	}
	return nil
}
