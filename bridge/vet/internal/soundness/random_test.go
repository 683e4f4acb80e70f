package soundness

// A random function seldom fails only just, so most would catch no wrong proof. Therefore each is run first,
// and then gets a trap: a failure that it reaches exactly when it computes values that one run has shown.
// A decider that loses any behaviour of the code will prove such a trap.

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/bridge/vet/internal/fixture"
)

var (
	symbolPattern = regexp.MustCompile(`‹\w+›`)
	typePattern   = regexp.MustCompile(`(\b|x)[TU]\b`)
	// mentionPattern passes over fields and strings.
	mentionPattern = regexp.MustCompile(`"[^"]*"|\.?\w+`)
)

// A generator draws one function. It keeps to a few entries of each symbol, so that they meet each other.
type generator struct {
	random *rand.Rand
	kept   map[string][]string
	names  int
}

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

func (g *generator) entry(list string, variety int) string {
	if g.kept[list] == nil {
		all := strings.Split(strings.ReplaceAll(strings.TrimSpace(list), "\n\t\t", " | "), " | ")
		for range variety {
			g.kept[list] = append(g.kept[list], pick(g.random, all))
		}
	}
	return pick(g.random, g.kept[list])
}

func (g *generator) expand(name string, depth int) string {
	sized := map[string]string{"T": g.entry(strings.Join(sizedTypes, " | "), 2), "U": pick(g.random, sizedTypes)}
	if slices.Contains(sizedTypes, name) {
		sized["T"], name = name, "sized"
	}
	text := g.entry(grammar[name].leaves, 3)
	if grammar[name].rules != "" && g.random.IntN(depth+1) > 0 {
		text = g.entry(grammar[name].rules, 5)
	}
	g.names++
	text = strings.ReplaceAll(text, "#", strconv.Itoa(g.names))
	text = typePattern.ReplaceAllStringFunc(text, func(match string) string { return match[:len(match)-1] + sized[match[len(match)-1:]] })
	return symbolPattern.ReplaceAllStringFunc(text, func(match string) string {
		inner := strings.Trim(match, "‹›")
		if inner == "step" {
			return g.expand(inner, 3)
		}
		return g.expand(inner, max(depth-2, 0))
	})
}

// A draft is a function that has no trap yet.
type draft struct {
	parameters, declarations, body string
	// inputs and outputs are the expressions that are observed before and after the body.
	inputs, outputs []string
}

// draft draws up to so many statements from a symbol.
func (g *generator) draft(start string, most int) draft {
	var d draft
	for range 1 + g.random.IntN(most) {
		d.body += "\t" + g.expand(start, 3) + "\n"
	}
	inBody := mentionPattern.FindAllString(d.body, -1)
	var looks []string
	for _, v := range variables {
		if slices.Contains(inBody, v.name) {
			looks = append(looks, pick(g.random, strings.Split(v.looks, "; ")))
		}
	}
	d.outputs = slices.DeleteFunc(looks, func(string) bool { return g.random.IntN(4) == 0 })
	d.outputs = append(d.outputs, "i")
	mentioned := append(inBody, "i")
	for _, v := range slices.Backward(variables) {
		switch {
		case !slices.Contains(mentioned, v.name):
		case v.kind != "":
			d.parameters = v.name + " " + v.kind + ", " + d.parameters
			d.inputs = append(d.inputs, strings.Split(v.looks, "; ")[:min(2, strings.Count(v.looks, ";")+1)]...)
		case v.start != "":
			d.declarations = fmt.Sprintf("\t%s; _ = %s\n", v.start, v.name) + d.declarations
			mentioned = append(mentioned, mentionPattern.FindAllString(v.start, -1)...)
		}
	}
	return d
}

// condition returns Go that writes a condition, which says that expressions have their present values.
func condition(expressions []string) string {
	text := `"true"`
	for _, e := range expressions {
		text += fmt.Sprintf(` + " && %s == " + show(%s)`, e, e)
	}
	return text
}

// observer returns the function for the oracle, whose results are conditions on its input and on its output.
func (d draft) observer(name string) string {
	return fmt.Sprintf("func %s(%s) (string, string) {\n\tbefore := %s\n%s%s\treturn before, %s\n}\n",
		name, d.parameters, condition(d.inputs), d.declarations, d.body, condition(d.outputs))
}

// trapped returns the function that fails if it starts under one condition, and ends under another.
func (d draft) trapped(name, before, after string) string {
	return fmt.Sprintf("func %s(%s) {\n\tif !(%s) { return }\n%s%s\tif %s { _ = []int(nil)[0] }\n}\n",
		name, d.parameters, before, d.declarations, d.body, after)
}

// target returns the same as a fuzz target. It tests its input last, so that the body must be taken for all.
func (d draft) target(name, before, after string) string {
	return fmt.Sprintf("func %s(f *testing.F) { f.Fuzz(func(test *testing.T, %s) {\n%s%s\tif %s && %s { test.Fail() }\n}) }\n",
		name, d.parameters, d.declarations, d.body, before, after)
}

const observerSupport = `
func show(value any) string {
	if text, isText := value.(string); isText {
		return strconv.QuoteToASCII(text)
	}
	return fmt.Sprint(value)
}

func init() { reset = func() { level, shared = 2, []byte("ab") } }
`

// scannersEvery is how often a function is one loop over a text, which a fuzz target's proof may take for a transducer.
const scannersEvery = 3

func TestRandomFunctions(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(*seed, 0))
	drafts := map[string]draft{}
	var subjects []subject
	observers := prelude + observerSupport
	for i := range *draws {
		name := fmt.Sprint("F", i)
		g := generator{random: random, kept: map[string][]string{}}
		if i%scannersEvery == 0 {
			drafts[name] = g.draft("scan", 1)
		} else {
			drafts[name] = g.draft("statement", 4)
		}
		observers += drafts[name].observer(name)
		letters := []string{"a", pick(random, []string{",", " ", "1", "/", "A"}), pick(random, []string{"é", "\xff", "\x00", "\u212a"})}
		subjects = append(subjects, subject{name, name, letters})
	}
	answers := consult(t, fixture.Files{"p.go": observers}, subjects)

	claims := map[string]claim{}
	source := strings.Replace(prelude, "import (", "import (\n\t\"testing\"", 1) + "var _ testing.TB\n"
	add := func(name, text, failure string) {
		claims[name] = claim{text, failure}
		source += text
	}
	for i, s := range subjects {
		d, a := drafts[s.name], answers[s.name]
		add(s.name, d.trapped(s.name, "true", "i != i"), a.Failure)
		if a.Failure != "" || len(a.Returns) == 0 {
			continue
		}
		seen := pick(random, a.Returns)
		add(s.name+"Pinned", d.trapped(s.name+"Pinned", seen[0], seen[1]), "on the input that it tests for")
		if i%scannersEvery == 0 {
			add("Fuzz"+s.name, d.target("Fuzz"+s.name, seen[0], seen[1]), "on the input that it tests for")
		}
		seen = pick(random, a.Returns)
		add(s.name+"Free", d.trapped(s.name+"Free", "true", seen[1]), "where "+seen[0])
	}
	assert.Positive(t, judge(t, fixture.Files{"p.go": source}, claims), "without a proof, nothing was tested")
}
