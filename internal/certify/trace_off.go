//go:build !trace

package certify

func tracef(string, ...any) {}
