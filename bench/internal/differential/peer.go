package differential

import (
	"context"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/theory/term"
)

// A Peer is another solver, called with a file name after its command.
type Peer struct {
	Command string
	// Agreed counts the scripts it refuted too, and Open those it did not decide.
	Agreed, Open int
	// Mistaken lists those it called sat with a model that does not hold.
	Mistaken []Script
}

const peerTimeout = time.Second

// findsModel believes a peer's sat only with a model, since peers have bugs too.
func (p *Peer) findsModel(ctx context.Context, script Script) bool {
	var vars []string
	term.Walk(func(t *term.Term) {
		if t.Op() == term.OpVar || t.Op() == term.OpApply {
			vars = append(vars, t.String())
		}
	}, script.Assertions...)
	query := "(set-option :produce-models true)\n" + script.String() + "(get-value (true " + strings.Join(vars, " ") + "))\n"
	answer, values, _ := strings.Cut(p.run(ctx, query), "\n")
	switch {
	case answer == "unsat":
		p.Agreed++
	case answer != "sat":
		p.Open++
	case holdsWith(ctx, script, values):
		return true
	default:
		p.Mistaken = append(p.Mistaken, script)
	}
	return false
}

func (p *Peer) run(ctx context.Context, query string) string {
	file, err := os.CreateTemp("", "weft-*.smt2")
	if err != nil {
		return ""
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(query)
	file.Close()
	if err != nil {
		return ""
	}
	ctx, cancel := context.WithTimeout(ctx, peerTimeout)
	defer cancel()
	words := strings.Fields(p.Command)
	out, _ := exec.CommandContext(ctx, words[0], append(words[1:], file.Name())...).Output() // get-value fails after unsat
	return string(out)
}

// holdsWith fixes the terms of a get-value reply, which leaves weft little more to do than evaluate.
func holdsWith(ctx context.Context, script Script, values string) bool {
	var fixed strings.Builder
	depth, quoted := 0, false
	for _, c := range values {
		quoted = quoted != (c == '"')
		switch {
		case c == '(' && !quoted:
			depth++
			if depth == 2 {
				fixed.WriteString("(assert (= ")
				continue
			}
		case c == ')' && !quoted:
			depth--
			if depth == 1 {
				fixed.WriteString("))\n")
				continue
			}
		}
		if depth >= 2 {
			fixed.WriteRune(c)
		}
	}
	interpreter, err := smtlib.New(smtlib.Options{Timeout: peerTimeout})
	if err != nil {
		return false
	}
	var answer strings.Builder
	text := strings.Replace(script.String(), "(check-sat)", fixed.String()+"(check-sat)", 1)
	return interpreter.Run(ctx, "model", strings.NewReader(text), &answer, io.Discard) == nil && answer.String() == "sat\n"
}
