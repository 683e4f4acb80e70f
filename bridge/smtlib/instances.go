package smtlib

// This file holds z3's options that say which instances a quantifier may get. A client's axioms
// may be contradictory beyond those, so each is obeyed or refused.

import (
	"math"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/internal/reader/syntax"
	"github.com/weftsolver/weft/internal/theories/quantifiers"
)

// An instanceOption is a switch or a bound, or else takes only z3's default.
type instanceOption struct {
	isOff   *bool
	bound   *quantifiers.Bound
	initial int // z3's default for the bound
	only    string
}

// findInstanceOption takes a keyword in any case, and with dashes for underscores, as z3 does.
func findInstanceOption(o *quantifiers.Options, key string) (option instanceOption, ok bool) {
	switch syntax.FoldKeyword(key) {
	case ":smt.mbqi", ":mbqi":
		return instanceOption{isOff: &o.TriggersOnly}, true
	case ":smt.ematching", ":ematching", ":e_matching":
		return instanceOption{isOff: &o.NoMatching}, true
	case ":pi.enabled":
		return instanceOption{isOff: &o.NoInference}, true
	case ":smt.qi.eager_threshold", ":qi_eager_threshold":
		return instanceOption{bound: &o.EagerCost, initial: 10}, true
	case ":smt.qi.lazy_threshold", ":qi_lazy_threshold":
		return instanceOption{bound: &o.LazyCost, initial: 20}, true
	case ":smt.qi.max_instances", ":qi_max_instances":
		return instanceOption{bound: &o.Instances, initial: math.MaxInt32}, true
	case ":smt.mbqi.max_iterations", ":mbqi_max_iterations":
		return instanceOption{bound: &o.Rounds, initial: 1000}, true
	case ":smt.qi.cost":
		return instanceOption{only: "(+ weight generation)"}, true
	case ":smt.mbqi.id":
		return instanceOption{only: ""}, true
	}
	return instanceOption{}, false
}

// setInstanceOption reads the rest of a set-option, if the key is one of these.
func (s *session) setInstanceOption(key string) (isKnown bool) {
	changed := s.settings.instances
	option, isKnown := findInstanceOption(&changed, key)
	switch {
	case !isKnown:
		return false
	case option.isOff != nil:
		*option.isOff = !s.lastSwitch()
	case option.bound != nil:
		*option.bound = quantifiers.Bound{Value: s.lastThreshold(), IsSet: true}
	default:
		if value, offset := s.lastUnquoted(); value != option.only {
			syntax.Fail(offset, "%s can only be %q", key, option.only)
		}
	}
	if changed != s.settings.instances {
		s.settings.instances = changed
		s.replaceBackend()
	}
	return true
}

// instanceOption returns the reply to get-option, if the key is one of these.
func (s *session) instanceOption(key string) (reply string, isKnown bool) {
	option, isKnown := findInstanceOption(&s.settings.instances, key)
	switch {
	case option.isOff != nil:
		return strconv.FormatBool(!*option.isOff), true
	case option.bound != nil:
		return strconv.Itoa(option.bound.Or(option.initial)), true
	}
	return stringLiteral(option.only), isKnown
}

// lastUnquoted returns the last argument without the bars or quotes that z3 allows round any value, and its place.
func (s *session) lastUnquoted() (value string, offset int) {
	offset = s.c.Offset
	return strings.Trim(s.lastValue(), `|"`), offset
}

func (s *session) lastSwitch() bool {
	value, offset := s.lastUnquoted()
	if value != "true" && value != "false" {
		syntax.Fail(offset, "want true or false")
	}
	return value == "true"
}

// lastThreshold rounds down, since costs are whole numbers.
func (s *session) lastThreshold() int {
	value, offset := s.lastUnquoted()
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(number) || number < 0 {
		syntax.Fail(offset, "want a number that is not negative")
	}
	return int(min(number, math.MaxInt32))
}
