package main

// The functions under test. This file is both compiled and analysed.

import (
	"strconv"
	"strings"
)

func unquote(s string) string {
	s = strings.TrimSpace(s)
	if strings.HasPrefix(s, `"`) && strings.HasSuffix(s, `"`) {
		return s[1 : len(s)-1]
	}
	return s
}

func rangeSize(header string) string {
	if !strings.HasPrefix(header, "bytes=") {
		return "all"
	}
	from, to, found := strings.Cut(strings.TrimPrefix(header, "bytes="), "-")
	first, err := strconv.Atoi(from)
	if !found || err != nil {
		return "invalid"
	}
	last, err := strconv.Atoi(to)
	if err != nil || first > 999 || last > 999 {
		return "invalid"
	}
	size := last - first + 1
	if size < 0 {
		panic("negative size")
	}
	return strconv.Itoa(size)
}

func extension(path string) string {
	name := path[strings.LastIndex(path, "/")+1:]
	if dot := strings.LastIndex(name, "."); dot > 0 && name[0] != '.' {
		return name[dot+1:]
	}
	return ""
}
