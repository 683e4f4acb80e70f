package bridge_test

import (
	"path"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/weftsolver/weft/bridge"
)

func runeQuestions() []question {
	s, t, n := varS, varT, varN
	_, size := s.DecodeRune()
	count := func(in input) int { return utf8.RuneCountInString(in.s) }
	return []question{
		impossible("a rune count exceeds the length", func(in input) bool { return count(in) > len(in.s) }, s.RuneCount().Gt(s.Len())),
		impossible("a rune has five bytes", func(in input) bool { return 4*count(in) < len(in.s) }, s.RuneCount().Mul(num(4)).Lt(s.Len())),
		possible("a short name overflows its column", func(in input) bool { return count(in) <= 8 && len(in.s) > 30 },
			s.RuneCount().Le(num(8)), s.Len().Gt(num(30))),
		possible("truncation breaks a rune", func(in input) bool { return utf8.ValidString(in.s) && len(in.s) > 5 && !utf8.ValidString(in.s[:5]) },
			s.ValidUTF8(), s.Len().Gt(num(5)), not(s.Slice(num(0), num(5)).ValidUTF8())),
		impossible("truncating runes breaks one", func(in input) bool { return !utf8.ValidString(string(clamped([]rune(in.s), 0, 5))) },
			not(s.Runes().Slice(num(0), num(5)).Bytes().ValidUTF8())),
		possible("runes do not convert back", func(in input) bool { return string([]rune(in.s)) != in.s }, s.Runes().Bytes().Ne(s)),
		impossible("valid runes do not convert back", func(in input) bool { return utf8.ValidString(in.s) && string([]rune(in.s)) != in.s },
			s.ValidUTF8(), s.Runes().Bytes().Ne(s)),
		impossible("DecodeRune reads past the end", func(in input) bool { _, size := utf8.DecodeRuneInString(in.s); return size > len(in.s) },
			size.Gt(s.Len())),
		impossible("a rune beyond ASCII holds a slash", func(in input) bool { return in.n > 127 && in.n < 1<<31 && strings.Contains(string(rune(in.n)), "/") },
			n.Gt(num(127)), n.Lt(num(1<<31)), bridge.FromRune(n).Contains(lit("/"))),
		possible("a number wraps round to a slash", func(in input) bool { return in.n > 127 && string(rune(in.n)) == "/" },
			n.Gt(num(127)), bridge.FromRune(n).Eq(lit("/"))),
		possible("ToLower makes a text longer", func(in input) bool { return utf8.ValidString(in.s) && len(strings.ToLower(in.s)) > len(in.s) },
			s.ValidUTF8(), s.ToLower().Len().Gt(s.Len())),
		possible("ToUpper makes an admin", func(in input) bool { return strings.ToUpper(in.s) == "ADMIN" && strings.ToLower(in.s) != "admin" },
			s.ToUpper().Eq(lit("ADMIN")), s.ToLower().Ne(lit("admin"))),
		impossible("ToLower leaves a capital", func(in input) bool { return regexp.MustCompile(`[A-Z]`).MatchString(strings.ToLower(in.s)) },
			s.ToLower().Matches(`[A-Z]`)),
		possible("EqualFold takes another length", func(in input) bool { return strings.EqualFold(in.s, "key") && len(in.s) != 3 },
			s.EqualFold(lit("key")), s.Len().Ne(num(3))),
		possible("EqualFold takes two lengths", func(in input) bool { return strings.EqualFold(in.s, in.t) && len(in.s) < len(in.t) },
			s.EqualFold(t), s.Len().Lt(t.Len())),
	}
}

func patternQuestions() []question {
	const address, version, tag = `^([^@]+)@([^@]+)$`, `v(\d+)\.(\d+)(-\w+)?`, `<[^>]*>`
	s := varS
	group := func(pattern string, in input, i int) string {
		return append(regexp.MustCompile(pattern).FindStringSubmatch(in.s), "", "", "", "")[i]
	}
	replaced := func(pattern, template string, in input) string {
		return regexp.MustCompile(pattern).ReplaceAllString(in.s, template)
	}
	return []question{
		impossible("the user of an address holds an at sign", func(in input) bool { return strings.Contains(group(address, in, 1), "@") },
			s.Submatch(address, 1).Contains(lit("@"))),
		possible("a greedy user holds an at sign", func(in input) bool { return strings.Contains(group(`(.+)@(.+)`, in, 1), "@") },
			s.Submatch(`(.+)@(.+)`, 1).Contains(lit("@"))),
		impossible("a lazy user holds an at sign", func(in input) bool { return strings.Contains(group(`^(.*?)@(.*)`, in, 1), "@") },
			s.Submatch(`^(.*?)@(.*)`, 1).Contains(lit("@"))),
		impossible("groups lose part of an address", func(in input) bool {
			return group(address, in, 0) != "" && group(address, in, 1)+"@"+group(address, in, 2) != in.s
		}, s.Matches(address), s.Submatch(address, 1).Concat(lit("@"), s.Submatch(address, 2)).Ne(s)),
		possible("an earlier version wins", func(in input) bool { return strings.HasSuffix(in.s, "v2.0") && group(version, in, 3) == "-rc" },
			s.HasSuffix(lit("v2.0")), s.Submatch(version, 3).Eq(lit("-rc"))),
		possible("a letter is no byte", func(in input) bool { return len(group(`^(\pL)`, in, 1)) == 3 }, s.Submatch(`^(\pL)`, 1).Len().Eq(num(3))),
		possible("removing a tag makes one", func(in input) bool { return strings.Contains(replaced(`(?i)<script>`, "", in), "<script>") },
			s.ReplaceAllString(`(?i)<script>`, "").Contains(lit("<script>"))),
		impossible("removing all tags leaves one", func(in input) bool { return regexp.MustCompile(tag).MatchString(replaced(tag, "", in)) },
			s.ReplaceAllString(tag, "").Matches(tag)),
		impossible("a slug holds two dashes", func(in input) bool { return strings.Contains(replaced(`[^a-z0-9]+`, "-", in), "--") },
			s.ReplaceAllString(`[^a-z0-9]+`, "-").Contains(lit("--"))),
		possible("two names have one snake case", func(in input) bool {
			return replaced(`([a-z])([A-Z])`, "${1}_$2", in) == "user_Id" && in.s != "user_Id"
		},
			s.ReplaceAllString(`([a-z])([A-Z])`, "${1}_$2").Eq(lit("user_Id")), s.Ne(lit("user_Id"))),
	}
}

func definedQuestions() []question {
	s, quote := varS, num('\'')
	file := bridge.Define("File", func(p, file bridge.Bytes) bridge.Bool {
		return and(not(file.Contains(lit("/"))), or(p.Eq(file), p.HasSuffix(lit("/").Concat(file))))
	})
	var doubler bridge.Transducer[bridge.Bytes, bridge.Int]
	doubler.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return c.Eq(quote), []bridge.Int{quote, quote} })
	doubler.Edge(0, 0, func(c bridge.Int) (bridge.Bool, []bridge.Int) { return c.Ne(quote), []bridge.Int{c} })
	doubler.Final(0)
	escape := doubler.Func("Escape")
	const closed = `^(?:[^']|'')*$`
	return []question{
		possible("path.Split gives a hidden file", func(in input) bool { _, file := path.Split(in.s); return file == ".env" && in.s != file },
			file(s).Eq(lit(".env")), s.Ne(file(s))),
		impossible("path.Split gives a file for a directory", func(in input) bool { _, file := path.Split(in.s); return strings.HasSuffix(in.s, "/") && file != "" },
			s.HasSuffix(lit("/")), file(s).Ne(lit(""))),
		impossible("an escaped quote ends a literal", func(in input) bool {
			return !regexp.MustCompile(closed).MatchString(strings.ReplaceAll(in.s, "'", "''"))
		},
			not(escape(s).Matches(closed))),
	}
}
