package term

import (
	"strconv"
	"strings"
)

// Symbol returns name as an SMT-LIB symbol, between bars if it needs them.
func Symbol(name string) string {
	plain := name != "" && !isDigit(rune(name[0])) && (name[0] != '-' || len(name) == 1 || !isDigit(rune(name[1])))
	for _, r := range name {
		letter := 'a' <= r|0x20 && r|0x20 <= 'z'
		plain = plain && (letter || isDigit(r) || strings.ContainsRune("~!@$%^&*_-+=<>.?/", r))
	}
	switch name {
	case "!", "_", "as", "let", "exists", "forall", "match", "par", "assert", "echo", "exit", "pop", "push", "reset",
		"BINARY", "DECIMAL", "HEXADECIMAL", "NUMERAL", "STRING":
		plain = false
	}
	if plain {
		return name
	}
	return "|" + name + "|"
}

// String returns v in SMT-LIB syntax. Strings come out in printable ASCII.
func (v Value) String() string { return string(v.appendTo(nil)) }

func (v Value) appendTo(b []byte) []byte {
	switch {
	case v.sort == Bool:
		return strconv.AppendBool(b, v.Bool())
	case v.sort.IsNumeric():
		return v.appendNumber(b)
	case v.sort == String:
		return appendLiteral(b, v.runes)
	case v.sort == RegLan:
		return v.lang.appendTo(b)
	case v.sort.IsUninterpreted():
		return append(b, "(as "+Symbol("@"+v.sort.name+"_"+strconv.Itoa(v.Index()))+" "+v.sort.String()+")"...)
	case len(v.elems) == 0:
		return append(b, "(as seq.empty "+v.sort.String()+")"...)
	case len(v.elems) == 1:
		return append(v.elems[0].appendTo(append(b, "(seq.unit "...)), ')')
	}
	b = append(b, "(seq.++"...)
	for i := range v.elems {
		b = v.slice(i, i+1).appendTo(append(b, ' '))
	}
	return append(b, ')')
}

func (v Value) appendNumber(b []byte) []byte {
	if v.big == nil && v.small >= 0 && v.sort == Int {
		return strconv.AppendInt(b, v.small, 10)
	}
	r := v.Rat()
	switch {
	case r.Sign() < 0:
		return append(NumberValue(v.sort, r.Neg(r)).appendNumber(append(b, "(- "...)), ')')
	case v.sort == Int:
		return r.Num().Append(b, 10)
	case r.IsInt():
		return append(r.Num().Append(b, 10), ".0"...)
	}
	return append(b, "(/ "+r.Num().String()+".0 "+r.Denom().String()+".0)"...)
}

func appendLiteral(b []byte, runes []rune) []byte {
	b = append(b, '"')
	for _, r := range runes {
		switch {
		case r == '"':
			b = append(b, `""`...)
		case r == '\\' || r < ' ' || r > '~':
			b = append(strconv.AppendInt(append(b, `\u{`...), int64(r), 16), '}')
		default:
			b = append(b, byte(r))
		}
	}
	return append(b, '"')
}

func (l *language) appendTo(b []byte) []byte {
	switch {
	case l == nil || l.isNone():
		return append(b, "re.none"...)
	case l.isAll():
		return append(b, "re.all"...)
	case l.op == OpToRe:
		return append(appendLiteral(append(b, "(str.to_re "...), l.word), ')')
	case l.op == OpReRange:
		b = appendLiteral(append(b, "(re.range "...), []rune{rune(l.lo)})
		return append(appendLiteral(append(b, ' '), []rune{rune(l.hi)}), ')')
	case l.op == OpReLoop:
		hi := ""
		if l.hi != unbounded {
			hi = strconv.FormatInt(l.hi, 10)
		}
		return appendLoop(b, strconv.FormatInt(l.lo, 10), hi, l.parts[0].appendTo)
	}
	b = append(append(b, '('), l.op.String()...)
	for _, p := range l.parts {
		b = p.appendTo(append(b, ' '))
	}
	return append(b, ')')
}

// appendLoop spells a loop without an upper bound by a star, since SMT-LIB has no such loop.
func appendLoop(b []byte, lo, hi string, body func([]byte) []byte) []byte {
	switch {
	case hi != "":
		return append(body(append(b, "((_ re.loop "+lo+" "+hi+") "...)), ')')
	case lo == "0":
		return append(body(append(b, "(re.* "...)), ')')
	case lo == "1":
		return append(body(append(b, "(re.+ "...)), ')')
	}
	b = appendLoop(append(b, "(re.++ "...), lo, lo, body)
	return append(appendLoop(append(b, ' '), "0", "", body), ')')
}

// String returns t in SMT-LIB syntax.
func (t *Term) String() string { return t.Format(nil) }

// maxUnshared is the number of nodes up to which a term is printed as a tree.
const maxUnshared = 400

// Format returns t in SMT-LIB syntax, with the symbols that names gives for
// variables in place of their own. In a large term, let binds the repeated
// parts, so the text grows no faster than the term.
func (t *Term) Format(names map[*Term]string) string {
	p := printer{names: names, bound: map[*Term]string{}}
	lets := 0
	if left := maxUnshared; !t.fits(&left) {
		for _, part := range p.repeated(t) {
			lets++
			name := p.letPrefix + strconv.Itoa(lets)
			p.b = append(p.b, "(let (("+name+" "...)
			p.term(part)
			p.b = append(p.b, ")) "...)
			p.bound[part] = name
		}
	}
	p.term(t)
	return string(p.b) + strings.Repeat(")", lets)
}

func (t *Term) fits(left *int) bool {
	*left--
	for _, arg := range t.args {
		if *left < 0 || !arg.fits(left) {
			return false
		}
	}
	return *left >= 0
}

type printer struct {
	b            []byte
	names, bound map[*Term]string
	letPrefix    string
}

// repeated lists the compound terms that t uses more than once, arguments
// first, and picks a prefix for their names that captures no symbol of t.
func (p *printer) repeated(t *Term) []*Term {
	uses := map[*Term]int{}
	var order []*Term
	p.letPrefix = "?t"
	Walk(func(u *Term) {
		for u.fn != nil && strings.HasPrefix(u.fn.Name, p.letPrefix) {
			p.letPrefix += "t"
		}
		for _, arg := range u.args {
			uses[arg]++
			if u.op == OpDivides || u.op == OpReLoop { // these may print an argument twice
				uses[arg]++
			}
		}
		if len(u.args) > 0 {
			order = append(order, u)
		}
	}, t)
	var parts []*Term
	for _, u := range order {
		if uses[u] > 1 {
			parts = append(parts, u)
		}
	}
	return parts
}

func (p *printer) term(t *Term) {
	if name, ok := p.bound[t]; ok {
		p.b = append(p.b, name...)
		return
	}
	if name, ok := p.names[t]; ok {
		p.b = append(p.b, name...)
		return
	}
	switch t.op {
	case OpConst:
		p.b = t.value.appendTo(p.b)
	case OpVar, OpApply:
		p.list(Symbol(t.fn.Name), t.args...)
	case OpDivides:
		p.template("(ite (= A 0) (= B 0) (= (mod B A) 0))", t.args[0], t.args[1])
	case OpReLoop:
		hi := ""
		if len(t.args) == 3 {
			hi = t.args[2].value.String()
		}
		p.b = appendLoop(p.b, t.args[1].value.String(), hi, func(b []byte) []byte {
			p.b = b
			p.term(t.args[0])
			return p.b
		})
	default:
		name := signatures[t.op].name
		if seqName := signatures[t.op].seqName; seqName != "" && t.args[0].sort.IsSeq() {
			name = seqName
		}
		p.list(name, t.args...)
	}
}

func (p *printer) list(head string, args ...*Term) {
	if len(args) == 0 {
		p.b = append(p.b, head...)
		return
	}
	p.b = append(append(p.b, '('), head...)
	for _, arg := range args {
		p.b = append(p.b, ' ')
		p.term(arg)
	}
	p.b = append(p.b, ')')
}

func (p *printer) template(text string, a, b *Term) {
	for _, c := range []byte(text) {
		switch c {
		case 'A':
			p.term(a)
		case 'B':
			p.term(b)
		default:
			p.b = append(p.b, c)
		}
	}
}
