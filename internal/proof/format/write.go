package format

import (
	"strings"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/sexpr"
	"github.com/weftsolver/weft/theory/term"
)

// Write returns the text of a certificate for the assertions of a check.
func Write(header Header, assertions []*term.Term, certificate proof.Certificate) string {
	w := writer{vocabulary: vocabularyOf(assertions), names: map[symbol]string{}, uses: map[*term.Term]int{}, texts: map[*term.Term]text{}}
	for name, symbols := range w.symbols {
		for i, s := range symbols {
			w.names[s] = name
			if len(symbols) > 1 || isReserved(name) {
				w.names[s] = list("_", "symbol", name, number(i))
			}
		}
	}
	for _, step := range certificate {
		w.count(step.Args)
	}
	w.out.WriteString("(certificate :version " + number(Version) + " :check " + number(header.Check))
	if header.Dialect != "" {
		w.out.WriteString(" :dialect " + header.Dialect)
	}
	w.out.WriteString("\n")
	for i, step := range certificate {
		w.step(i, step)
	}
	w.out.WriteString(")\n")
	return w.out.String()
}

type writer struct {
	*vocabulary
	out    strings.Builder
	names  map[symbol]string
	uses   map[*term.Term]int
	texts  map[*term.Term]text
	serial int // of the last name that was made up
}

// A text spells a term, with lists of the given depth.
type text struct {
	string
	depth int
}

const (
	// maxInlineDepth keeps lines readable, and far below the nesting that the reader takes.
	maxInlineDepth = 12
	// maxRepeatedText is the length up to which repeating a term is as good as naming it.
	maxRepeatedText = 12
)

func list(items ...string) string { return "(" + strings.Join(items, " ") + ")" }

func (w *writer) line(items ...string) { w.out.WriteString(list(items...) + "\n") }

func (w *writer) newName() string {
	w.serial++
	return "@" + number(w.serial)
}

func (w *writer) count(args []kernel.Arg) {
	for _, arg := range args {
		if arg.Term == nil {
			w.count(arg.List)
		} else {
			w.countTerm(arg.Term)
		}
	}
}

func (w *writer) countTerm(t *term.Term) {
	w.uses[t]++
	if w.uses[t] == 1 {
		for _, arg := range t.Args() {
			w.countTerm(arg)
		}
	}
}

func (w *writer) step(index int, step proof.Step) {
	items := append([]string{"step", number(index + 1), step.Rule}, w.args(step.Args)...)
	if len(step.Premises) > 0 {
		items = append(items, ":premises")
	}
	for _, premise := range step.Premises {
		items = append(items, number(premise+1))
	}
	w.line(items...)
}

func (w *writer) args(args []kernel.Arg) []string {
	items := make([]string, len(args))
	for i, arg := range args {
		if arg.Term == nil {
			items[i] = list(append([]string{"@"}, w.args(arg.List)...)...)
		} else {
			items[i] = w.term(arg.Term).string
		}
	}
	return items
}

// term returns the text of t, after it has written the lines that define the names in it.
func (w *writer) term(t *term.Term) text {
	if done, ok := w.texts[t]; ok {
		return done
	}
	var result text
	args := make([]string, len(t.Args()))
	for i, arg := range t.Args() {
		part := w.term(arg)
		args[i] = part.string
		result.depth = max(result.depth, part.depth+1)
	}
	result.string = w.application(t, args)
	if result.depth > maxInlineDepth || w.uses[t] > 1 && len(result.string) > maxRepeatedText && t.Op() != term.OpVar {
		name := w.newName()
		w.line("let", name, result.string)
		result = text{string: name}
	}
	w.texts[t] = result
	return result
}

func (w *writer) application(t *term.Term, args []string) string {
	head := t.Op().String()
	switch op := t.Op(); op {
	case term.OpConst:
		return constant(t.Value())
	case term.OpVar, term.OpApply:
		head = w.symbol(t)
	case term.OpForall, term.OpExists, term.OpLambda:
		args = append([]string{list(args[:len(t.Bound())]...)}, args[len(t.Bound()):]...)
	case term.OpConstArray:
		head = list("as", "const", t.Sort().String())
	case term.OpConstruct:
		head = list("_", "make", t.Sort().String(), term.Symbol(t.Constructor().Name))
	case term.OpField:
		head = list("_", "field", term.Symbol(t.Constructor().Name), number(t.FieldIndex()))
	case term.OpIs:
		head = list("_", "is", term.Symbol(t.Constructor().Name))
	case term.OpReLoop, term.OpBVExtract, term.OpBVRepeat, term.OpBVZeroExtend, term.OpBVSignExtend,
		term.OpBVRotateLeft, term.OpBVRotateRight, term.OpBVFromInt:
		head = list(append([]string{"_", head}, args[1:]...)...)
		args = args[:1]
	default:
		if op.Theory() == term.TheoryWords && t.Arg(0).Sort().IsSeq() {
			head = sexpr.SequenceName(op)
		}
	}
	if len(args) == 0 {
		return head
	}
	return list(append([]string{head}, args...)...)
}

func constant(v term.Value) string {
	switch sort := v.Sort(); {
	case sort == term.Int:
		return v.Rat().Num().String()
	case sort == term.Real && v.Rat().IsInt():
		return v.Rat().Num().String() + ".0"
	case sort == term.Real:
		return list("_", "real", v.Rat().Num().String(), v.Rat().Denom().String())
	case sort.IsUninterpreted():
		return list("_", "value", number(v.Index()), sort.String())
	}
	return v.String()
}

// symbol returns the name of a variable or a function, and declares it if the assertions do not hold it.
func (w *writer) symbol(t *term.Term) string {
	s, _ := symbolOf(t)
	if name, ok := w.names[s]; ok {
		return name
	}
	name := spelled(w.newName() + "." + t.Name())
	w.names[s] = name
	switch {
	case t.IsBound():
		w.line("declare-var", name, t.Sort().String())
	case t.Op() == term.OpVar:
		w.line("declare-const", name, t.Sort().String())
	default:
		domain := make([]string, len(t.Args()))
		for i, arg := range t.Args() {
			domain[i] = arg.Sort().String()
		}
		w.line("declare-fun", name, list(domain...), t.Sort().String())
	}
	return name
}
