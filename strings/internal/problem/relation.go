package problem

// A Relation holds words to a rational relation.
type Relation struct {
	Tracks []Word
	Why    Reasons
}

// Holds reports whether the relation holds, given a word for each variable.
func (r Relation) Holds(env *Env, words [][]rune) bool { return false }
