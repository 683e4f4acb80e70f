package theory

import "github.com/weftsolver/weft/theory/term"

// A Kind says how a clause is justified.
type Kind uint8

const (
	// Conflict clauses are valid, and deny literals that were all true.
	Conflict Kind = iota
	// Propagation clauses are valid, and draw a conclusion.
	Propagation
	// Definition clauses give meaning to fresh variables. They are not valid,
	// but every model extends to one that satisfies them.
	Definition
)

func (k Kind) String() string { return [...]string{"conflict", "propagation", "definition"}[k] }

// A Rule names an inference, for explanations and statistics.
type Rule struct {
	Name string
	// Why says in one sentence, without a full stop, why the inference is sound.
	Why string
	// Defines is set if the rule's clauses constrain fresh variables.
	Defines bool
}

// A Clause is a disjunction that a plugin or the engine has derived.
type Clause struct {
	Kind     Kind
	Rule     *Rule
	Literals []*term.Term
	Steps    []Step // the argument in detail, if the rule gives one
	// Conclusion is the formula that was stated, whose disjuncts are the last literals, or nil for a conflict.
	Conclusion *term.Term
}

// A Step is one link in the argument for a clause.
type Step struct {
	Fact *term.Term   // what follows
	From []*term.Term // from which literals, along with the earlier steps
}
