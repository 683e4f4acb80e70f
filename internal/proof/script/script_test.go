package script_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/proof/script"
)

// The certificate is valid exactly if the first assertion in force is false.
func TestWhichAssertionsAreInForce(t *testing.T) {
	for commands, isValid := range map[string]bool{
		`(assert false)(check-sat)`:                                                                 true,
		`(check-sat)(assert false)`:                                                                 false,
		`(check-sat-assuming (false))`:                                                              true,
		`(push 3)(assert false)(pop 1)(check-sat)`:                                                  false,
		`(assert false)(push 3)(pop 2)(pop)(check-sat)`:                                             true,
		`(push)(assert false)(pop 2)(check-sat)`:                                                    true,
		`(assert false)(reset-assertions)(check-sat)`:                                               false,
		`(assert false)(reset)(check-sat)`:                                                          false,
		`(assert false)(exit)(check-sat)`:                                                           false,
		`(assert false true)(check-sat)`:                                                            false,
		`(assert nothing)(assert false)(check-sat)`:                                                 true,
		`(push)(define-const p Bool false)(pop)(check-sat p)`:                                       false,
		`(set-option :global-declarations true)(push)(define-const p Bool false)(pop)(check-sat p)`: true,
	} {
		_, err := script.Check(strings.NewReader(commands), strings.NewReader(`(certificate :version 1 :check 1 (step 1 assume 0))`))
		assert.Equal(t, isValid, err == nil, "%s: %v", commands, err)
	}
}

func TestAShortCertificateCannotCauseEndlessWork(t *testing.T) {
	certificate := `(certificate :version 1 :check 1 (declare-const s String)(let a (str.++ s s))`
	name := "a"
	for range 60 {
		certificate += "(let " + name + "a (str.++ " + name + " " + name + "))"
		name += "a"
	}
	_, err := script.Check(strings.NewReader("(check-sat)"), strings.NewReader(certificate+"(step 1 transitivity s "+name+"))"))
	assert.ErrorContains(t, err, "out of all proportion")
}
