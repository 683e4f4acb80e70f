// Package net is the part of Go's package net that reads and writes addresses, on terms.
package net

import (
	"strings"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/internal/helper"
)

var colon = bridge.BytesOf(":")

// JoinHostPort returns "host:port", or "[host]:port" if host holds a colon.
func JoinHostPort(host, port bridge.Bytes) bridge.Bytes {
	return bridge.If(host.Contains(colon), bracketed(host, port), host.Concat(colon, port))
}

func bracketed(host, port bridge.Bytes) bridge.Bytes {
	return bridge.BytesOf("[").Concat(host, bridge.BytesOf("]:"), port)
}

// SplitHostPort takes apart "host:port" or "[host]:port". For any other address it returns "", "" and false.
func SplitHostPort(address bridge.Bytes) (host, port bridge.Bytes, ok bridge.Bool) {
	parts := split.Call(address)
	return parts[0], parts[1], bridge.Or(address.In(plainAddress), address.In(bracketedAddress))
}

var (
	plain, inBrackets = helper.Without(":[]"), helper.Without("[]")
	plainAddress      = plain.Concat(helper.Text(":"), plain)
	bracketedAddress  = helper.Text("[").Concat(inBrackets, helper.Text("]:"), plain)
)

var split = helper.Function{
	Name: "SplitHostPort", Results: []string{"host", "port"},
	Holds: func(args, results []bridge.Bytes) bridge.Bool {
		address, host, port := args[0], results[0], results[1]
		return bridge.And(port.In(plain), host.In(inBrackets),
			bridge.If(address.In(plainAddress), bridge.And(address.Eq(host.Concat(colon, port)), host.In(plain)),
				bridge.If(address.In(bracketedAddress), address.Eq(bracketed(host, port)),
					bridge.And(helper.Is(host, ""), helper.Is(port, "")))))
	},
	Compute: func(args []string) []string { return hostAndPort(args[0]) },
}

// hostAndPort spares programs the import of package net, which links the system's resolver.
func hostAndPort(address string) []string {
	host, port, found := strings.Cut(address, ":")
	if rest, isBracketed := strings.CutPrefix(address, "["); isBracketed {
		host, port, found = strings.Cut(rest, "]:")
	}
	if !found || strings.ContainsAny(host, "[]") || strings.ContainsAny(port, ":[]") {
		return []string{"", ""}
	}
	return []string{host, port}
}
