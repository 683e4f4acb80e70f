package scanners

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var uuid = regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)
var mac = regexp.MustCompile(`^[0-9a-f]{2}(:[0-9a-f]{2}){5}$`)
var float = regexp.MustCompile(`^-?[0-9]+(\.[0-9]+)?$`)
var duration = regexp.MustCompile(`^[0-9]+m?s$`)
var slug = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)
var env = regexp.MustCompile(`^[A-Z_][A-Z0-9_]*$`)
var version = regexp.MustCompile(`^[0-9]+\.[0-9]+\.[0-9]+$`)

func FuzzShell(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if got, ok := Unshell(Shell(s)); !ok || got != s {
			t.Error(s)
		}
	})
}

func FuzzCSV(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if UnCSV(CSV(s)) != s {
			t.Error(s)
		}
	})
}

func FuzzUUID(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if UUID(s) != uuid.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzMAC(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if MAC(s) != mac.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzFloat(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Float(s) != float.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzDuration(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Duration(s) != duration.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzFileName(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if strings.ContainsAny(FileName(s), "/\\\x00") {
			t.Error(s)
		}
	})
}

func FuzzLowerTwice(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if l := Lower(s); Lower(l) != l {
			t.Error(s)
		}
	})
}

func FuzzRot13(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Rot13(Rot13(s)) != s {
			t.Error(s)
		}
	})
}

func FuzzSqueeze(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if bytes.Contains(Squeeze([]byte(s)), []byte("\r")) {
			t.Error(s)
		}
	})
}

func FuzzJS(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if strings.ContainsAny(JS(s), "<>\n") {
			t.Error(s)
		}
	})
}

func FuzzSlug(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if o := Slug(s); o != "" && !slug.MatchString(o) {
			t.Error(s)
		}
	})
}

func FuzzName(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Name(s) && strings.ContainsAny(s, "/.") {
			t.Error(s)
		}
	})
}

func FuzzEnv(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Env(s) != env.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzTrimZeros(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if o := TrimZeros(s); len(o) > 1 && o[0] == '0' || !strings.HasSuffix(s, o) {
			t.Error(s)
		}
	})
}

func FuzzLike(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Unlike(Like(s)) != s {
			t.Error(s)
		}
	})
}

func FuzzEnd(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if q := Quote(s); End(q) != len(q) {
			t.Error(s)
		}
	})
}

func FuzzQuote(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if got, ok := Unquote(Quote(s)); !ok || got != s {
			t.Error(s)
		}
	})
}

func FuzzColon(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		a, b, ok := Colon(s)
		x, y, found := strings.Cut(s, ":")
		if a != x || b != y || ok != found {
			t.Error(s)
		}
	})
}

func FuzzVersion(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Version(s) != version.MatchString(s) {
			t.Error(s)
		}
	})
}

func FuzzStuff(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if !bytes.Equal(Unstuff(Stuff([]byte(s))), []byte(s)) {
			t.Error(s)
		}
	})
}

func FuzzPercent(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		n, ok := Percent(s)
		if want, err := strconv.Atoi(s); ok && (err != nil || n != want) {
			t.Error(s)
		}
	})
}

func FuzzUnescape(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if Unescape(strings.NewReplacer("&", "&amp;", "<", "&lt;").Replace(s)) != s {
			t.Error(s)
		}
	})
}

func FuzzTrailer(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if (len(Trailer([]byte(s))) > 0) != strings.Contains(s, ";") {
			t.Error(s)
		}
	})
}

func FuzzTail(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if once := Tail(s); Tail(once) != once {
			t.Error(s)
		}
	})
}

func FuzzSliceThatIsPassedOn(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		var out []byte
		for i := range len(s) {
			out = append(out, s[i]|1)
		}
		if bytes.Contains(out, []byte("0")) {
			t.Error(s)
		}
	})
}

func FuzzEndsInDigit(f *testing.F) {
	f.Fuzz(func(t *testing.T, s string) {
		if EndsInDigit(s) != (strings.TrimRight(s, "0123456789") != s) {
			t.Error(s)
		}
	})
}
