// Escaper proves that a loop which escapes text is safe for input of any length, and prints
// the invariant. For a loop that forgets a letter, it prints the rounds that lead to the bug.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"time"

	"github.com/weftsolver/weft/bridge"
)

var entities = map[rune]string{'<': "&lt;", '>': "&gt;", '"': "&quot;"}

// escaper is a loop that appends to out each letter of in, or its entity if it is one of the given letters.
func escaper(letters string) bridge.Loop {
	in, out, i := bridge.Var[bridge.String]("in"), bridge.Var[bridge.String]("out"), bridge.Var[bridge.Int]("i")
	next := i.Add(bridge.IntOf(1))
	letter := in.Slice(i, next)
	piece := letter
	for _, special := range letters {
		piece = bridge.If(letter.Eq(bridge.StringOf(string(special))), bridge.StringOf(entities[special]), piece)
	}
	page := bridge.StringOf(`<a title="`).Concat(out, bridge.StringOf(`">`))
	return bridge.Loop{
		Start: bridge.And(i.Eq(bridge.IntOf(0)), out.Eq(bridge.StringOf(""))),
		Step:  bridge.And(i.Lt(in.Len()), bridge.Next(i).Eq(next), bridge.Next(out).Eq(out.Concat(piece))),
		Safe:  page.Matches(`^<a title="[^"]*">$`),
	}
}

func run(ctx context.Context, w io.Writer) error {
	for _, letters := range []string{`<>"`, `<>`} {
		result, err := escaper(letters).Prove(ctx, bridge.Options{Timeout: time.Minute})
		if err != nil {
			return err
		}
		if result.IsSafe {
			fmt.Fprintf(w, "escaping %s is safe for input of any length, by the invariant\n  %v\n", letters, result.Invariant)
			continue
		}
		fmt.Fprintf(w, "escaping %s is unsafe\n", letters)
		for round, state := range result.Trace {
			fmt.Fprintf(w, "  round %d: %v\n", round, state)
		}
	}
	return nil
}

func main() {
	if err := run(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}
