package library

// This file models paths, the escapes of URLs, and network addresses.

import (
	"net"
	"net/url"
	"path"

	"github.com/weftsolver/weft/bridge"
	weftnet "github.com/weftsolver/weft/bridge/std/net"
	weftpath "github.com/weftsolver/weft/bridge/std/path"
	wefturl "github.com/weftsolver/weft/bridge/std/url"
	"github.com/weftsolver/weft/bridge/vet/internal/term"
)

var (
	cleanPath = within(term.PositiveLengths, exact1(unary("path.Clean", path.Clean), weftpath.Clean))
	basePath  = within(term.PositiveLengths, exact1(unary("path.Base", path.Base), weftpath.Base))
	dirPath   = within(term.PositiveLengths, exact1(unary("path.Dir", path.Dir), weftpath.Dir))
	extension = exact1(unary("path.Ext", path.Ext), weftpath.Ext)

	pathEscape    = exact1(unary("url.PathEscape", url.PathEscape), wefturl.PathEscape)
	queryEscape   = exact1(unary("url.QueryEscape", url.QueryEscape), wefturl.QueryEscape)
	pathUnescape  = unescapes("url.PathUnescape", url.PathUnescape, wefturl.PathUnescape)
	queryUnescape = unescapes("url.QueryUnescape", url.QueryUnescape, wefturl.QueryUnescape)

	joinHostPort = exact2(binary("net.JoinHostPort", net.JoinHostPort), weftnet.JoinHostPort)
	hostOf       = exact1(
		unary("host", func(s string) string { host, _, _ := net.SplitHostPort(s); return host }),
		func(s bridge.Bytes) bridge.Bytes { host, _, _ := weftnet.SplitHostPort(s); return host })
	portOf = exact1(
		unary("port", func(s string) string { _, port, _ := net.SplitHostPort(s); return port }),
		func(s bridge.Bytes) bridge.Bytes { _, port, _ := weftnet.SplitHostPort(s); return port })
	isHostPort = exact1(
		unary("net.SplitHostPort accepts", func(s string) bool { _, _, err := net.SplitHostPort(s); return err == nil }),
		func(s bridge.Bytes) bridge.Bool { _, _, ok := weftnet.SplitHostPort(s); return ok })
)

func joinPath(c *Call) []Result {
	var elements []*term.Term
	for _, item := range c.Args[0].Items {
		elements = append(elements, item.Term)
	}
	if elements == nil {
		return nil
	}
	f := function("path.Join", func(args []term.Value) string { return path.Join(each(args, fromValue[string])...) })
	f.Exact = func(args []bridge.Term) bridge.Term {
		return weftpath.Join(each(args, func(t bridge.Term) bridge.Bytes { return t.(bridge.Bytes) })...)
	}
	return results(f.Of(elements...))
}

func each[A, B any](all []A, convert func(A) B) []B {
	converted := make([]B, len(all))
	for i, a := range all {
		converted[i] = convert(a)
	}
	return converted
}

func unescapes(name string, unescape func(string) (string, error), exact func(bridge.Bytes) (bridge.Bytes, bridge.Bool)) Model {
	text := exact1(
		unary(name, func(s string) string { return first(unescape(s)) }),
		func(s bridge.Bytes) bridge.Bytes { return first(exact(s)) })
	isValid := exact1(
		unary(name+" accepts", func(s string) bool { return second(unescape(s)) == nil }),
		func(s bridge.Bytes) bridge.Bool { return second(exact(s)) })
	return func(c *Call) []Result {
		return append(c.shortened(text.Of(c.arg(0))), Result{Term: isValid.Of(c.arg(0)).Not()})
	}
}

func splitHostPort(c *Call) []Result {
	s := c.arg(0)
	host, port := hostOf.Of(s), portOf.Of(s)
	c.hint(host, host.Len().Add(port.Len()).Le(s.Len()))
	return results(host, port, isHostPort.Of(s).Not())
}
