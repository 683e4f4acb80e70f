// Package fields reads the fields of a header line. It has one bug, for weftvet to find.
package fields

// Trim returns s without the blanks around it.
func Trim(s string) string {
	start, end := 0, len(s)
	for start < end && s[start] == ' ' {
		start++
	}
	for start < end && s[end-1] == ' ' {
		end--
	}
	return s[start:end]
}

// Unquote returns s without the quotes around it.
func Unquote(s string) string {
	if s == "" || s[0] != '"' || s[len(s)-1] != '"' {
		return s
	}
	return s[1 : len(s)-1]
}
