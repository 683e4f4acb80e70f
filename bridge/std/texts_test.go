//go:build unix

package std_test

import (
	"fmt"
	gonet "net"
	gourl "net/url"
	gopath "path"
	"strconv"
	gostrings "strings"
	gounicode "unicode"

	"github.com/weftsolver/weft/bridge"
	"github.com/weftsolver/weft/bridge/std/net"
	"github.com/weftsolver/weft/bridge/std/path"
	"github.com/weftsolver/weft/bridge/std/strings"
	"github.com/weftsolver/weft/bridge/std/unicode"
	"github.com/weftsolver/weft/bridge/std/url"
)

// chain applies ReplaceAll for each pair of an old and a new text, one after the other.
func chain(s bridge.Bytes, oldnew ...string) bridge.Bytes {
	for ; len(oldnew) > 0; oldnew = oldnew[2:] {
		s = s.ReplaceAll(lit(oldnew[0]), lit(oldnew[1]))
	}
	return s
}

func chainInGo(s string, oldnew ...string) string {
	for ; len(oldnew) > 0; oldnew = oldnew[2:] {
		s = gostrings.ReplaceAll(s, oldnew[0], oldnew[1])
	}
	return s
}

func addressProperties() []property {
	location := chain(s, "\t", "", `\`, "/")
	isOnSite := and(location.HasPrefix(slash), not(location.HasPrefix(lit("//"))))
	isOnSiteInGo := func(s string) bool {
		location := chainInGo(s, "\t", "", `\`, "/")
		return gostrings.HasPrefix(location, "/") && !gostrings.HasPrefix(location, "//")
	}
	back, _, isAddress := net.SplitHostPort(net.JoinHostPort(s, bridge.Itoa(u.Len())))
	host, _, hasHost := net.SplitHostPort(s)
	beforeColon, _, _ := s.Cut(lit(":"))
	return []property{
		fails("a redirect starts with one slash", or(not(s.HasPrefix(slash)), s.HasPrefix(lit("//")), isOnSite),
			func(s, _ string) bool {
				return !gostrings.HasPrefix(s, "/") || gostrings.HasPrefix(s, "//") || isOnSiteInGo(s)
			}),
		proved("and holds no backslash or tab",
			or(s.Len().Lt(num(2)), s.At(num(0)).Ne(num('/')), s.At(num(1)).Eq(num('/')), s.ContainsAny("\\\t"), isOnSite),
			func(s, _ string) bool {
				return len(s) < 2 || s[0] != '/' || s[1] == '/' || gostrings.ContainsAny(s, "\\\t") || isOnSiteInGo(s)
			}),
		proved("a host comes back", or(s.ContainsAny("[]"), and(isAddress, back.Eq(s))), func(s, u string) bool {
			back, _, err := gonet.SplitHostPort(gonet.JoinHostPort(s, strconv.Itoa(len(u))))
			return gostrings.ContainsAny(s, "[]") || err == nil && back == s
		}),
		fails("a host ends at the first colon", hasHost.Implies(host.Eq(beforeColon)), func(s, _ string) bool {
			host, _, err := gonet.SplitHostPort(s)
			before, _, _ := gostrings.Cut(s, ":")
			return err != nil || host == before
		}),
	}
}

func comesBack(name string, holds bool, oldnew ...string) property {
	return property{name, holds, chain(s, oldnew...).Eq(s), func(s, _ string) bool { return chainInGo(s, oldnew...) == s }}
}

func escapeProperties() []property {
	escapes, unescapes := []string{"\n", `\n`, `\`, `\\`}, []string{`\n`, "\n", `\\`, `\`}
	line := strings.NewReplacer(escapes...).Replace(s)
	header := strings.Map(func(r bridge.Int) bridge.Int { return bridge.If(unicode.IsControl(r), num(-1), r) }, s).TrimSpace()
	mixed, isMixed := url.PathUnescape(url.QueryEscape(s))
	query, isQuery := url.QueryUnescape(url.QueryEscape(s))
	return []property{
		comesBack("the ampersand is restored first", false, "&", "&amp;", "<", "&lt;", "&amp;", "&", "&lt;", "<"),
		comesBack("the ampersand is restored last", true, "&", "&amp;", "<", "&lt;", "&lt;", "<", "&amp;", "&"),
		proved("a line comes back", and(not(line.Contains(lit("\n"))), strings.NewReplacer(unescapes...).Replace(line).Eq(s)), func(s, _ string) bool {
			line := gostrings.NewReplacer(escapes...).Replace(s)
			return !gostrings.Contains(line, "\n") && gostrings.NewReplacer(unescapes...).Replace(line) == s
		}),
		proved("a header has no line break", not(header.ContainsAny("\r\n\x00")), func(s, _ string) bool {
			drop := func(r rune) rune {
				if gounicode.IsControl(r) {
					return -1
				}
				return r
			}
			return !gostrings.ContainsAny(gostrings.TrimSpace(gostrings.Map(drop, s)), "\r\n\x00")
		}),
		fails("a query is read as a path", and(isMixed, mixed.Eq(s)), func(s, _ string) bool {
			back, err := gourl.PathUnescape(gourl.QueryEscape(s))
			return err == nil && back == s
		}),
		proved("a query comes back", and(isQuery, query.Eq(s)), func(s, _ string) bool {
			back, err := gourl.QueryUnescape(gourl.QueryEscape(s))
			return err == nil && back == s
		}),
	}
}

// hexSegment escapes all but lower-case letters, with guards that compute.
func hexSegment(s bridge.Bytes) bridge.Bytes {
	digits := lit("0123456789abcdef")
	isLower := func(c bridge.Int) bridge.Bool { return and(c.Ge(num('a')), c.Le(num('z'))) }
	var t bridge.Transducer[bridge.Bytes, bridge.Int]
	t.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return isLower(c), []bridge.Int{c} })
	t.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) {
		return not(isLower(c)), []bridge.Int{num('%'), digits.At(c.Div(num(16))), digits.At(c.Mod(num(16)))}
	})
	t.Final(0)
	return t.Func("Segment")(s)
}

func costlyProperties() []property {
	back, isEscaped := url.PathUnescape(hexSegment(s))
	return []property{
		proved("a segment comes back", and(isEscaped, back.Eq(s)), func(s, _ string) bool {
			segment := ""
			for _, c := range []byte(s) {
				if 'a' <= c && c <= 'z' {
					segment += string(c)
				} else {
					segment += fmt.Sprintf("%%%02x", c)
				}
			}
			back, err := gourl.PathUnescape(segment)
			return err == nil && back == s
		}),
		proved("Clean adds no NUL", path.Clean(s).Contains(lit("\x00")).Implies(s.Contains(lit("\x00"))),
			func(s, _ string) bool {
				return !gostrings.Contains(gopath.Clean(s), "\x00") || gostrings.Contains(s, "\x00")
			}),
	}
}
