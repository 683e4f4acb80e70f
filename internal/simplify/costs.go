package simplify

// What the work of this package costs, in steps. One step is about one look-up in a map.
const (
	visitSteps    = 2  // to visit a term: two maps are read
	rebuildSteps  = 4  // to visit a term, and to keep what became of it
	simplifySteps = 8  // to offer a term to the rules, and to keep the result
	summandSteps  = 2  // to sort one summand into a sum
	divideSteps   = 8  // to divide one coefficient, as a fraction
	pairSteps     = 8  // to number the two sides of an equation, and to join their classes
	wordSteps     = 16 // to multiply or divide by one machine word of a large number
)
