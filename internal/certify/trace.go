//go:build trace

package certify

import "log"

// tracef tells whoever builds with -tags trace of each hole, and why attempts fail.
func tracef(format string, args ...any) { log.Printf(format, args...) }
