// Package certificates holds the tests that turn the solver's certificates against the checker: it must
// accept none for a script that has a model, and must survive any text.
package certificates
