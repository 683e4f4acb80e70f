package strings_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/weftsolver/weft/bridge/smtlib"
	"github.com/weftsolver/weft/internal/audit"
	"github.com/weftsolver/weft/sat/gophersat"
)

// A loop is a query of any number of rounds. In a round, # is its number and @ that
// of the next. Elsewhere $ is the number of rounds. No path reaches never, and some reach sometimes.
type loop struct{ name, start, round, never, sometimes string }

const (
	lower      = `(re.+ (re.range "a" "z"))`
	threeWays  = `(assert (<= 0 c# 2))`
	emptyStart = `(assert (= s0 ""))`
)

var loops = []loop{
	{"append", `(assert (= s0 "SELECT "))`,
		`(assert (=> (= c# 0) (str.in_re x# ` + lower + `)))
		 (assert (= s@ (ite (= c# 0) (str.++ s# x# ",") (ite (= c# 1) (str.++ s# "k# ") (str.++ s# (str.from_int (str.len x#)))))))`,
		`(str.contains s$ "';")`, `(str.contains s$ "drop,k3")`},
	{"guarded-else", emptyStart,
		threeWays + `(assert (=> (= c# 2) (str.in_re x# ` + lower + `)))
		 (assert (= s@ (ite (= c# 0) (str.++ s# "&lt;") (ite (= c# 1) s# (str.++ s# x#)))))`,
		`(str.contains s$ "<")`, `(str.contains s$ ";script&")`},
	{"guarded-constant", `(assert (str.in_re s0 ` + lower + `))`,
		threeWays + `(assert (= s@ (ite (= c# 0) (str.++ s# "&lt;") (ite (= c# 1) s# (str.++ s# (ite (= c# 2) "a" "<"))))))`,
		`(str.contains s$ "<")`, `(str.contains s$ ";aa&")`},
	{"implications", emptyStart,
		threeWays + `(assert (=> (= c# 0) (and (str.in_re x# ` + lower + `) (= s@ (str.++ s# x#)))))
		 (assert (=> (= c# 1) (= s@ (str.++ "/" s#)))) (assert (=> (= c# 2) (= s@ (str.++ s# "./"))))`,
		`(str.contains s$ "..")`, `(str.prefixof "///etc./" s$)`},
	{"conditional-equations", `(assert (= s0 "x"))`,
		`(assert (ite b# (= s@ (str.++ "(" s# ")")) (ite (= c# 0) (= s@ (str.++ s# "+x")) (= s@ s#))))`,
		`(str.contains s$ "()")`, `(str.suffixof "))+x)" s$)`},
	{"pieces", emptyStart,
		`(assert (= s@ (str.++ s# (ite b# "\\" (ite (= c# 0) "\'" "a")))))`,
		`(str.contains s$ "a'")`, `(str.contains s$ "\\\'a")`},
	{"escape", emptyStart,
		`(assert (= s@ (ite b# (str.++ s# (str.replace_all x# "'" "''")) (str.++ s# ","))))`,
		`(not (str.in_re s$ (re.* (re.union (str.to_re "''") (re.diff re.allchar (str.to_re "'"))))))`, `(str.contains s$ ",'',a")`},
	{"replace", `(assert (str.in_re s0 ` + lower + `))`,
		`(assert (= s@ (ite b# (str.replace_all s# "a" "b&") (ite (= c# 0) (str.replace s# "&" "and") (str.++ s# ";")))))`,
		`(str.contains s$ "<")`, `(str.contains s$ "b&nd;")`},
	{"replace-by-input", `(assert (= s0 "{} and {}"))`,
		`(assert (str.in_re x# ` + lower + `)) (assert (= s@ (ite b# (str.replace s# "{}" x#) (str.++ s# " {}"))))`,
		`(str.contains s$ "'")`, `(str.prefixof "you and me" s$)`},
	{"trim", `(assert (str.in_re s0 (re.* (re.range "a" "c"))))`,
		`(assert (= s@ (ite b# (str.substr s# 1 (str.len s#)) (ite (= c# 0) (str.substr s# 0 (- (str.len s#) 1)) (str.++ s# "xy")))))`,
		`(str.contains s$ "xa")`, `(= s$ "cxxy")`},
	{"guards-on-the-word", `(assert (= s0 "a"))`,
		`(assert (= s@ (ite (str.suffixof "/" s#) (str.++ s# "a") (ite b# (str.++ s# "/") (str.++ s# "b")))))`,
		`(str.contains s$ "//")`, `(str.suffixof "/ab/" s$)`},
	{"token", `(assert (str.in_re s0 (re.++ (str.to_re "T") (re.* (str.to_re "n")))))`,
		`(assert (or (and (= s# (str.++ x# "Tn" y#)) (= s@ (str.++ x# "nT" y#))) (and (= s# (str.++ x# "nT" y#)) (= s@ (str.++ x# "Tn" y#)))))`,
		`(not (str.contains s$ "T"))`, `(str.prefixof "nnnnT" s$)`},
	{"machine", emptyStart + `(assert (= n0 0))`,
		`(assert (= n@ (ite (= n# 0) (ite b# 1 0) (ite b# 0 1))))
		 (assert (= s@ (ite b# (ite (= n# 0) (str.++ s# "<") (str.++ s# ">")) (str.++ s# "a"))))`,
		`(str.in_re s$ (re.++ re.all (str.to_re "<") (re.* (str.to_re "a")) (str.to_re "<") re.all))`, `(and (= n$ 1) (str.contains s$ "<a><"))`},
	{"named-machine", emptyStart + `(assert (= n0 0))`,
		`(assert (or (and (= n# 0) (= n@ 1) (= s@ (str.++ s# "["))) (and (= n# 1) (= n@ 1) (= s@ (str.++ s# x#)) (str.in_re x# ` + lower + `))
		             (and (= n# 1) (= n@ 0) (= s@ (str.++ s# "]")))))`,
		`(and (= n$ 0) (not (str.in_re s$ (re.* (re.++ (str.to_re "[") (re.* (re.range "a" "z")) (str.to_re "]"))))))`,
		`(and (= n$ 0) (str.contains s$ "[ab][]"))`},
	{"two-words", emptyStart + `(assert (= t0 ""))`,
		`(assert (= s@ (ite b# (str.++ s# "a") (str.++ s# "b-")))) (assert (= t@ (ite (= c# 0) (str.++ "c" t#) (str.++ "d-" t#))))`,
		`(str.contains (str.++ s$ t$) "--")`, `(str.contains (str.++ s$ t$) "ab-cd")`},
	{"parity", emptyStart,
		`(assert (= s@ (ite b# (str.++ s# "ab") (ite (= c# 0) (str.++ x# s# x#) s#))))`,
		`(= (mod (str.len s$) 2) 1)`, `(= (str.len s$) (+ (* 2 $) 2))`},
	{"length", emptyStart,
		`(assert (<= (str.len x#) 3)) (assert (= s@ (ite b# (str.++ s# x#) (str.++ "ab" s#))))`,
		`(> (str.len s$) (* 3 $))`, `(= (str.len s$) (- (* 3 $) 1))`},
	{"counted", emptyStart + `(assert (= n0 0))`,
		`(assert (= s@ (ite b# (str.++ s# "%20") (str.++ s# x#)))) (assert (= n@ (ite b# (+ n# 3) (+ n# (str.len x#)))))`,
		`(distinct n$ (str.len s$))`, `(and (= n$ 10) (str.contains s$ "a%20"))`},
	{"balanced", emptyStart,
		`(assert (str.in_re x# ` + lower + `)) (assert (= s@ (ite b# (str.++ "(" s# ")") (ite (= c# 0) (str.++ s# "()") (str.++ s# x#)))))`,
		`(distinct (str.len (str.replace_all s$ "(" "")) (str.len (str.replace_all s$ ")" "")))`,
		`(= (- (str.len s$) (str.len (str.replace_all s$ "(" ""))) 3)`},
	{"depth", `(assert (= n0 0)) (assert (= (str.len s0) $))`,
		`(assert (= n@ (ite (= (str.at s0 #) "(") (+ n# 1) (ite (= (str.at s0 #) ")") (- n# 1) n#)))) (assert (>= n@ 0))`,
		`(and (= n$ 0) (> n4 (- $ 4)))`, `(and (= n$ 0) (= n4 4))`},
	{"sequence", `(assert (= q0 (as seq.empty (Seq Int))))`,
		`(assert (> n# 0)) (assert (= q@ (ite b# (seq.++ q# (seq.unit n#)) (seq.++ (seq.unit 7) q#))))`,
		`(seq.contains q$ (seq.unit 0))`, `(seq.contains q$ (seq.unit 5))`},
	{"copy-letters", emptyStart + `(assert (= (str.len t0) $))`,
		`(assert (= s@ (ite (= (str.at t0 #) "<") (str.++ s# "&lt;") (ite (= (str.to_code (str.at t0 #)) 62) (str.++ s# "&gt;") (str.++ s# (str.at t0 #))))))`,
		`(or (str.contains s$ "<") (str.contains s$ ">"))`, `(str.contains s$ "&lt;script&gt;")`},
	{"keeps-its-start", ``,
		`(assert (= s@ (ite b# (str.++ s# x#) (str.++ s# ","))))`,
		`(not (str.prefixof s0 s$))`, `(not (str.suffixof s0 s$))`},
	{"keeps-a-needle", `(assert (= s0 (str.++ "<" y0 ">")))`,
		`(assert (= s@ (ite b# (str.++ x# s#) (str.++ s# ","))))`,
		`(not (str.contains s$ y0))`, `(not (str.contains s$ (str.++ y0 y0)))`},
	{"mirror", emptyStart + `(assert (= t0 ""))`,
		`(assert (= s@ (ite b# (str.++ s# "ab") (str.++ s# "c")))) (assert (= t@ (ite b# (str.++ "ba" t#) (str.++ "c" t#))))`,
		`(distinct (str.rev s$) t$)`, `(distinct s$ t$)`},
	{"stack", emptyStart + `(assert (= n0 0))`,
		`(assert (= s@ (ite b# (str.++ s# "(") (ite (> n# 0) (str.substr s# 0 (- (str.len s#) 1)) s#))))
		 (assert (= n@ (ite b# (+ n# 1) (ite (> n# 0) (- n# 1) n#))))`,
		`(distinct n$ (str.len s$))`, `(= s$ "(((")`},
	{"bounded-buffer", emptyStart,
		`(assert (<= (str.len x#) 8)) (assert (= s@ (ite (< (str.len s#) 32) (str.++ s# x#) (ite b# "" s#))))`,
		`(> (str.len s$) 39)`, `(= (str.len s$) 39)`},
	{"quoting", `(assert (= n0 0)) (assert (= (str.len s0) $))`,
		`(assert (= n@ (ite (= (str.at s0 #) "'") (- 1 n#) n#)))`,
		`(and (= n$ 1) (str.in_re s0 (re.* (re.union (re.range "a" "z") (str.to_re "''")))))`, `(and (= n$ 1) (str.contains s0 "a''b"))`},
	{"tally", emptyStart + `(assert (= n0 0))`,
		`(assert (or (and (= s@ (str.++ s# "a,")) (= n@ (+ n# 1))) (and (= s@ (str.++ s# "b")) (= n@ n#))))`,
		`(distinct n$ (- (str.len s$) (str.len (str.replace_all s$ "," ""))))`, `(and (= n$ 5) (str.contains s$ "a,ba,"))`},
	{"fields", ``,
		`(assert (>= (str.indexof s# "," 0) 0)) (assert (= t@ (str.substr s# 0 (str.indexof s# "," 0))))
		 (assert (= s@ (str.substr s# (+ (str.indexof s# "," 0) 1) (str.len s#))))`,
		`(or (str.contains t2 ",") (str.contains t$ ",a"))`, `(= t$ "end")`},
	{"two-buffers", emptyStart + `(assert (= t0 ""))`,
		`(assert (= s@ (ite b# (str.++ s# x#) (str.substr s# 1 (str.len s#)))))
		 (assert (= t@ (ite b# (str.++ x# t#) (str.substr t# 0 (- (str.len t#) 1)))))`,
		`(distinct (str.len s$) (str.len t$))`, `(distinct s$ t$)`},
	{"moved-letters", `(assert (= t0 ""))`,
		`(assert (= t@ (ite b# (str.++ t# (str.at s# 0)) t#))) (assert (= s@ (ite b# (str.substr s# 1 (str.len s#)) s#)))`,
		`(distinct (str.++ t$ s$) s0)`, `(and (= t$ "ab") (= s$ "c"))`},
	{"first-element", `(assert (= q0 (seq.unit 1)))`,
		`(assert (= q@ (ite b# (seq.++ q# (seq.unit n#)) (ite (> n# 0) (seq.update q# n# (seq.unit 7)) q#))))`,
		`(not (and (> (seq.len q$) 0) (= (seq.nth q$ 0) 1)))`, `(and (> (seq.len q$) 2) (= (seq.nth q$ 2) 7))`},
	{"padding", emptyStart,
		`(assert (<= 0 n# 99)) (assert (= s@ (str.++ s# (ite (< n# 10) "0" "") (str.from_int n#))))`,
		`(distinct (str.len s$) (* 2 $))`, `(str.prefixof "0742" s$)`},
	{"doubled-quotes", emptyStart,
		`(assert (=> b# (str.in_re x# ` + lower + `))) (assert (= s@ (str.++ s# (ite b# x# (str.++ "'" (str.replace_all x# "'" "''") "'")) ",")))`,
		`(= (mod (- (str.len s$) (str.len (str.replace_all s$ "'" ""))) 2) 1)`, `(str.contains s$ "a,','")`},
	{"printed-codes", emptyStart,
		`(assert (= (str.len x#) 1))
		 (assert (= s@ (str.++ s# (ite (<= 97 (str.to_code x#) 122) x# (str.++ "&" (str.from_int (str.to_code x#)) ";")))))`,
		`(str.contains s$ "&;")`, `(str.contains s$ "a&60;b")`},
	{"directories", `(assert (= s0 "/srv"))`,
		`(assert (str.in_re x# ` + lower + `))
		 (assert (or (= s@ (str.++ s# "/" x#)) (and (= s# (str.++ s@ "/" x#)) (distinct s@ "")) (= s@ s#)))`,
		`(not (str.prefixof "/srv" s$))`, `(= s$ "/srv/a/b")`},
	{"overwrite", `(assert (str.in_re s0 (re.* (str.to_re "ab"))))`,
		`(assert (<= 0 n#)) (assert (= s@ (ite b# (str.++ (str.substr s# 0 n#) "ab" (str.substr s# (+ n# 2) (str.len s#))) s#)))`,
		`(str.contains s$ "c")`, `(str.contains s$ "aab")`},
}

var (
	loopVariable = regexp.MustCompile(`[ (]([bcnqstxy])(\d+)\b`)
	loopSorts    = map[string]string{"b": "Bool", "c": "Int", "n": "Int", "q": "(Seq Int)", "s": "String", "t": "String", "x": "String", "y": "String"}
)

// declared puts the declarations of its variables before a script.
func declared(script string) string {
	var head strings.Builder
	seen := map[string]bool{}
	for _, match := range loopVariable.FindAllStringSubmatch(script, -1) {
		if name := match[1] + match[2]; !seen[name] {
			seen[name] = true
			fmt.Fprintf(&head, "(declare-const %s %s)\n", name, loopSorts[match[1]])
		}
	}
	return head.String() + script
}

func (l loop) steps(rounds int) string {
	var script strings.Builder
	script.WriteString(l.start)
	for i := range rounds {
		script.WriteString(strings.NewReplacer("#", strconv.Itoa(i), "@", strconv.Itoa(i+1)).Replace(l.round) + "\n")
	}
	return script.String()
}

func (l loop) script(rounds int, want string) string {
	goal := map[string]string{"unsat": l.never, "sat": l.sometimes}[want]
	return declared(strings.ReplaceAll(l.steps(rounds)+"(assert "+goal+")(check-sat)", "$", strconv.Itoa(rounds)))
}

// needInvariants lists the loops whose refutation takes more than a language for each word or an
// interval for each sum: a relation between words, or between a word and the state of a machine.
var needInvariants = []string{
	"machine", "named-machine", "sequence", "keeps-its-start", "keeps-a-needle", "mirror",
	"stack", "two-buffers", "moved-letters", "padding", "doubled-quotes",
}

// verdicts returns those that weft finds for many rounds.
func (l loop) verdicts() []string {
	if slices.Contains(needInvariants, l.name) {
		return []string{"sat"}
	}
	return []string{"unsat", "sat"}
}

// Twenty rounds have far more paths than the step limit allows to try.
func TestLoops(t *testing.T) {
	t.Cleanup(audit.Pause()) // TestLoopsAreCertified makes the certificates
	for _, l := range loops {
		for _, want := range l.verdicts() {
			assert.Equal(t, want, answer(t, smtlib.Options{}, l.script(20, want)), l.name)
		}
	}
}

// The first test on the word simplifies to the first choice, which the pre-images must still relate to the word.
func TestGuardsOnTheWordAreRefutedUnderAnySeed(t *testing.T) {
	l := loops[slices.IndexFunc(loops, func(l loop) bool { return l.name == "guards-on-the-word" })]
	for seed := range 5 {
		options := fmt.Sprintf("(set-option :random-seed %d)(set-option :rlimit 1000000)", seed)
		assert.Equal(t, "unsat", answer(t, smtlib.Options{}, options+l.script(20, "unsat")), "seed %d", seed)
	}
}

// slowToCertify lists the loops whose certificates still have a case for many paths, or a costly proof for each step.
var slowToCertify = []string{"pieces", "replace", "balanced", "first-element"}

// The proof of a step must not look into the steps before it, or it has a case for each path.
func TestLoopsAreCertified(t *testing.T) {
	for _, l := range loops {
		if slices.Contains(needInvariants, l.name) || slices.Contains(slowToCertify, l.name) {
			continue
		}
		t.Run(l.name, func(t *testing.T) {
			assert.Equal(t, "unsat", answer(t, smtlib.Options{Certify: true}, l.script(12, "unsat")))
		})
	}
}

func TestLoopsAreExplainedOnTheOfflineCore(t *testing.T) {
	options := smtlib.Options{NewCore: gophersat.New, Explain: "json", CheckExplanations: true}
	for _, l := range loops {
		if slices.Contains(needInvariants, l.name) {
			continue
		}
		verdict, explanation, _ := strings.Cut(answer(t, options, l.script(5, "unsat")), "\n")
		assert.Equal(t, "unsat", verdict, l.name)
		assert.NotContains(t, explanation, "(error", l.name)
	}
}

// Equations have no direction, and neither the order of declarations nor that of assertions may give them one.
func TestLoopsInAnyOrder(t *testing.T) {
	named := []string{"implications", "conditional-equations", "token", "tally", "directories"}
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 0))
		shuffled := func(commands []string, head string) string {
			random.Shuffle(len(commands), func(i, j int) { commands[i], commands[j] = commands[j], commands[i] })
			return head + strings.Join(commands, head)
		}
		for _, l := range slices.DeleteFunc(slices.Clone(loops), func(l loop) bool { return !slices.Contains(named, l.name) }) {
			for _, want := range l.verdicts() {
				commands := strings.Split(strings.TrimSuffix(l.script(20, want), "(check-sat)"), "(assert")
				declarations := strings.Split(commands[0], "(declare-const")[1:]
				script := shuffled(declarations, "(declare-const") + shuffled(commands[1:], "(assert") + "(check-sat)"
				assert.Equal(t, want, answer(t, smtlib.Options{}, script), "%s, seed %d", l.name, seed)
			}
		}
	}
}

// A layout of so many nested words would pass its limit.
func TestLongLoopHasAModel(t *testing.T) {
	assert.Equal(t, "sat", answer(t, smtlib.Options{}, loops[0].script(1000, "sat")))
}

func TestLongChainOfBindingsIsExplained(t *testing.T) {
	counter := loop{start: `(assert (> n0 0))`, round: `(assert (= n@ (+ n# 1)))`, never: `(< n$ $)`}
	out := answer(t, smtlib.Options{Explain: "json", CheckExplanations: true}, counter.script(100, "unsat"))
	assert.True(t, strings.HasPrefix(out, "unsat\n"), out)
	assert.Equal(t, 4, strings.Count(out, `"rule":"substitute"`), "one step for each 32 bindings, and one for the goal")
}

func TestDeclaredPredicatesOnACounter(t *testing.T) {
	counter := loop{start: `(assert (= n0 (str.len s0)))`, round: `(assert (= n@ (ite b# (+ n# 1) n#)))`}
	for _, goal := range []string{`(valid n8)`, `(not (named n8 s0))`} {
		script := `(declare-fun valid (Int) Bool) (declare-fun named (Int String) Bool)` + counter.steps(8) + "(assert " + goal + ")(check-sat)"
		assert.Equal(t, "sat", answer(t, smtlib.Options{}, declared(script)), goal)
	}
}

// The lemmas of one scope must not outlive the steps that they rest on.
func TestLoopsInScopes(t *testing.T) {
	l := loops[0]
	guarded := "(push)" + l.steps(10) + `(assert (str.contains s10 "'"))(check-sat)(pop)`
	l.round = strings.Replace(l.round, lower, "re.all", 1)
	raw := "(push)" + l.steps(10) + `(assert (str.contains s10 "'"))(check-sat)(pop)`
	assert.Equal(t, "unsat\nsat\nunsat", answer(t, smtlib.Options{}, declared(guarded+raw+guarded)))
}

// BenchmarkLoops solves each loop at a usual size and at ten times that.
func BenchmarkLoops(b *testing.B) {
	for _, l := range loops {
		for _, want := range l.verdicts() {
			for _, rounds := range []int{20, 200} {
				script := l.script(rounds, want)
				b.Run(fmt.Sprint(l.name, "/", want, "/", rounds), func(b *testing.B) {
					for b.Loop() {
						require.Equal(b, want, answer(b, smtlib.Options{}, "(set-option :rlimit 0)"+script))
					}
				})
			}
		}
	}
}
