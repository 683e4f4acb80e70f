// Package testseed, imported for its effect, gives property tests a fixed seed.
// The flag -rapid.seed overrides it, and -rapid.checks asks for more cases.
package testseed

import (
	"flag"

	_ "pgregory.net/rapid" // registers the flags
)

func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
