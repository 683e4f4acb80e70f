package smtlib_test

import (
	"context"
	"log"
	"os"
	"strings"
	"time"

	"github.com/weftsolver/weft/bridge/smtlib"
)

func Example() {
	in, err := smtlib.New(smtlib.Options{Timeout: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	script := strings.NewReader(`
		(declare-const x String)
		(assert (= (str.++ x "b") "ab"))
		(check-sat)
		(get-value (x))`)
	if err := in.Run(context.Background(), "query.smt2", script, os.Stdout, os.Stderr); err != nil {
		log.Fatal(err)
	}
	// Output:
	// sat
	// ((x "a"))
}
