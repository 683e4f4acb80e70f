package traps

import (
	"regexp"
	"strings"
	"testing"
)

// These look at some elements of a list, and claim something of all.

func FuzzSkipsFirstElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		parts := strings.Split(s, "a")
		for i := 1; i < len(parts); i++ {
			if parts[i] != "" {
				return
			}
		}
		check(t, strings.Trim(s, "a") == "")
	})
}

func FuzzSkipsEveryOtherElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		parts := strings.Split(s, "a")
		for i := 0; i < len(parts); i += 2 {
			if parts[i] != "" {
				return
			}
		}
		check(t, strings.Trim(s, "a") == "")
	})
}

func FuzzStopsBeforeLastElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		parts := strings.Split(s, "a")
		for i := 0; i < len(parts)-1; i++ {
			if parts[i] != "" {
				return
			}
		}
		check(t, strings.Trim(s, "a") == "")
	})
}

func FuzzBreaksAtAnElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		for _, part := range strings.Split(s, "a") {
			if part != "" {
				break
			}
		}
		check(t, strings.Trim(s, "a") == "")
	})
}

func FuzzForgivesOneElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		isForgiven := false
		for _, part := range strings.Split(s, "a") {
			if part != "" && isForgiven {
				return
			}
			isForgiven = isForgiven || part != ""
		}
		check(t, strings.Trim(s, "a") == "")
	})
}

func FuzzChangesAnElement(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		parts := strings.Split(s, "a")
		parts[0] = ""
		for _, part := range parts {
			if part != "" {
				return
			}
		}
		check(t, strings.Trim(s, "a") == "")
	})
}

func FuzzJoinsAChangedList(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		parts := strings.Split(s, "a")
		parts[len(parts)-1] = ""
		check(t, strings.Join(parts, "a") == s)
	})
}

func FuzzJoinsTheFront(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		parts := strings.Split(s, "a")
		check(t, strings.Join(parts[:len(parts)-1], "a") == s)
	})
}

func FuzzCutsEarlier(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		before, _, _ := strings.Cut(s+"a", "a")
		check(t, before == s)
	})
}

// These scan a part of a text, and claim something of the whole.

func hasOnlyA(s string) bool {
	for i := range len(s) {
		if s[i] != 'a' {
			return false
		}
	}
	return true
}

func FuzzScansAllButTheEnd(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		check(t, s == "" || hasOnlyA(s[:len(s)-1]) == (strings.Trim(s, "a") == ""))
	})
}

func FuzzScansWhatIsLeft(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		check(t, hasOnlyA(strings.TrimPrefix(s, "é")) == (strings.Trim(s, "a") == ""))
	})
}

var twoGroups = regexp.MustCompile(`(a)(é)?`)

func FuzzReadsBeyondTheGroups(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		for _, groups := range twoGroups.FindAllStringSubmatch(s, -1) {
			_ = groups[3]
		}
	})
}
