package quantifiers

// Options say where instances may come from. The zero value allows all sources.
//
// They change what a client may conclude: a verifier's axioms often contradict
// each other outside their triggers, so an instance from elsewhere can prove a false goal.
type Options struct {
	// TriggersOnly takes no instance from a model or a guess.
	TriggersOnly bool
	// NoMatching takes no instance from a trigger.
	NoMatching bool
	// NoInference gives no triggers to a quantifier without patterns.
	NoInference bool
	// EagerCost is the highest cost of a match that is instantiated during the search, and
	// LazyCost of one that is at a final check. The cost is the weight plus the generation.
	EagerCost, LazyCost Bound
	// Instances bounds the instances of one check, and Rounds the models that it may refute.
	Instances, Rounds Bound
}

// A Bound is a number, or else the default.
type Bound struct {
	Value int
	IsSet bool
}

// Or returns the bound, or the given default if none is set.
func (b Bound) Or(otherwise int) int {
	if b.IsSet {
		return b.Value
	}
	return otherwise
}
