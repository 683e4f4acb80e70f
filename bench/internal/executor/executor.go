// Package executor writes the dialogue that a symbolic executor has with its solver: many small checks in nested scopes.
// Any solver can replay it, and its time is then spent on checks, not on starting processes.
package executor

import (
	"fmt"
	"strings"
)

// depth is the number of branches in a row. Each side of each gets a check, which makes 2,046.
const depth = 10

// A program has what all its paths assume, and the condition of each branch.
type program struct {
	start    string
	branches []string
}

var programs = map[string]func() program{"request": request, "scanner": scanner, "frames": frames}

// Dialogue returns the script that explores a program depth first: request, scanner or frames.
func Dialogue(name string) (script string, isKnown bool) {
	build, isKnown := programs[name]
	if !isKnown {
		return "", false
	}
	p := build()
	var out strings.Builder
	fmt.Fprintf(&out, "(set-logic ALL)\n%s\n", p.start)
	explore(&out, p.branches)
	return out.String(), true
}

func explore(out *strings.Builder, branches []string) {
	if len(branches) == 0 {
		return
	}
	for _, side := range []string{branches[0], "(not " + branches[0] + ")"} {
		fmt.Fprintf(out, "(push 1)\n(assert %s)\n(check-sat)\n", side)
		explore(out, branches[1:])
		out.WriteString("(pop 1)\n")
	}
}

// request tests the fields of a request with the functions on strings.
func request() program {
	const start = `(declare-const method String) (declare-const host String) (declare-const path String) (declare-const query String)
(define-fun at () Int (str.indexof query "=" 0))
(assert (str.prefixof "/" path))
(assert (not (str.contains path "..")))
(assert (>= at 0))`
	return program{start, []string{
		`(= method "GET")`, `(str.suffixof ".internal" host)`, `(str.prefixof "www." host)`, `(str.prefixof "/api/" path)`,
		`(str.suffixof ".json" path)`, `(= (str.substr query 0 at) "limit")`, `(> (str.len path) 8)`,
		`(str.contains query "&")`, `(= (str.len method) 4)`, `(< at 3)`,
	}}
}

// scanner reads single bytes at a cursor, which passes one more after a backslash.
func scanner() (p program) {
	p.start = "(declare-const line String)\n(assert (>= (str.len line) 30))\n(define-fun at0 () Int 0)"
	for i := range depth {
		isEscape := fmt.Sprintf("(= (str.to_code (str.at line at%d)) 92)", i)
		p.start += fmt.Sprintf("\n(define-fun at%d () Int (+ at%d (ite %s 2 1)))", i+1, i, isEscape)
		p.branches = append(p.branches, isEscape)
	}
	return p
}

// frames adds up the sizes of records, and compares each offset with the length of a buffer.
func frames() (p program) {
	p.start = "(declare-const length Int)\n(assert (<= 0 length 1024))\n(define-fun offset0 () Int 0)"
	for i := range depth {
		p.start += fmt.Sprintf("\n(declare-const size%d Int)\n(assert (<= 0 size%[1]d 255))", i)
		p.start += fmt.Sprintf("\n(define-fun offset%d () Int (+ offset%d size%[2]d 2))", i+1, i)
		if i%2 == 0 {
			p.branches = append(p.branches, fmt.Sprintf("(> size%d 127)", i))
		} else {
			p.branches = append(p.branches, fmt.Sprintf("(<= offset%d length)", i+1))
		}
	}
	return p
}
