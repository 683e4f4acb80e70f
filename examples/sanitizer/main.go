// Sanitizer asks whether sanitisers let anything dangerous through. Each input
// that it finds is confirmed by running the real sanitiser.
package main

import (
	"context"
	"fmt"
	"html"
	"io"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/weftsolver/weft/bridge"
)

type sanitizer struct {
	name   string
	danger string // a pattern that no output may match
	run    func(string) string
	model  func(in, out bridge.Bytes) bridge.Bool // the formula that run(in) == out
}

var sanitizers = []sanitizer{
	removing("<script>", `<script>`),
	removing("../", `\.\./`),
	{"html.EscapeString", `[<>"']`, html.EscapeString, func(in, out bridge.Bytes) bridge.Bool { return out.Eq(in.EscapeHTML()) }},
	escaping(`'`),
	escaping(`'\`),
}

func removing(text, danger string) sanitizer {
	return sanitizer{
		name: "removing " + text, danger: danger,
		run: func(s string) string { return strings.ReplaceAll(s, text, "") },
		model: func(in, out bridge.Bytes) bridge.Bool {
			return out.Eq(in.ReplaceAll(bridge.BytesOf(text), bridge.BytesOf("")))
		},
	}
}

// escaping puts a backslash before each special byte. The danger is a quote that ends an SQL literal.
func escaping(special string) sanitizer {
	var pairs []string
	for _, c := range special {
		pairs = append(pairs, string(c), `\`+string(c))
	}
	isSpecial := func(c bridge.Int) bridge.Bool {
		var cases []bridge.Bool
		for _, b := range []byte(special) {
			cases = append(cases, c.Eq(bridge.IntOf(int64(b))))
		}
		return bridge.Or(cases...)
	}
	var t bridge.Transducer[bridge.Bytes, bridge.Int]
	t.Final(0)
	t.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) {
		return isSpecial(c), []bridge.Int{bridge.IntOf('\\'), c}
	})
	t.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return bridge.Not(isSpecial(c)), []bridge.Int{c} })
	return sanitizer{"escaping " + special, `(?s)^([^\\']|\\.)*'`, strings.NewReplacer(pairs...).Replace, t.Relates}
}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer) error {
	for _, s := range sanitizers {
		report, err := s.audit(ctx)
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		fmt.Fprintln(w, s.name, report)
	}
	return nil
}

func (s sanitizer) audit(ctx context.Context) (string, error) {
	in, out := bridge.Var[bridge.Bytes]("in"), bridge.Var[bridge.Bytes]("out")
	var solver bridge.Solver
	solver.Assert(s.model(in, out), out.Matches(s.danger))
	r := solver.Check(ctx)
	if r.Verdict != bridge.Sat {
		return "is safe for all inputs", r.Err
	}
	attack, err := in.Eval(r.Model)
	if err != nil {
		return "", err
	}
	if !regexp.MustCompile(s.danger).MatchString(s.run(attack)) {
		return "", fmt.Errorf("the model differs from the sanitiser on %q", attack)
	}
	return fmt.Sprintf("is unsafe: %#q becomes %#q", attack, s.run(attack)), nil
}
