// Package testseed, imported for its effect, gives property tests a fixed seed.
// The flag -rapid.seed overrides it, and -rapid.checks asks for more cases.
// It also lets the heap grow as the command does, which saves the tests a seventh of their time.
package testseed

import (
	"flag"
	"runtime/debug"

	_ "pgregory.net/rapid" // registers the flags
)

// heapGrowth is in percent of what is live.
const heapGrowth = 400

func init() {
	debug.SetGCPercent(heapGrowth)
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
