// Package targets holds two planted bugs, and a function without one.
package targets

import (
	"strconv"
	"strings"
)

func Unquote(s string) string {
	s = strings.TrimSpace(s)
	if strings.HasPrefix(s, `"`) && strings.HasSuffix(s, `"`) {
		return s[1 : len(s)-1]
	}
	return s
}

func RangeBuffer(header string) []byte {
	if !strings.HasPrefix(header, "bytes=") {
		return nil
	}
	from, to, found := strings.Cut(strings.TrimPrefix(header, "bytes="), "-")
	first, err := strconv.Atoi(from)
	if !found || err != nil {
		return nil
	}
	last, err := strconv.Atoi(to)
	if err != nil || first > 999 || last > 999 {
		return nil
	}
	return make([]byte, last-first+1)
}

func Extension(path string) string {
	name := path[strings.LastIndex(path, "/")+1:]
	if dot := strings.LastIndex(name, "."); dot > 0 && name[0] != '.' {
		return name[dot+1:]
	}
	return ""
}
