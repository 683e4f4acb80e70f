package prooftest_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/weftsolver/weft/internal/proof"
	"github.com/weftsolver/weft/internal/proof/kernel"
	"github.com/weftsolver/weft/internal/proof/prooftest"
	"github.com/weftsolver/weft/theory/term"
)

func TestDamageChangesACopy(t *testing.T) {
	store := term.NewStore()
	build := func() proof.Certificate {
		return proof.Certificate{
			{Rule: "assume", Args: kernel.Terms(store.Int(0))},
			{Rule: "resolve", Args: kernel.Terms(store.Bool(false)), Premises: []int{0}},
		}
	}
	original, random, changed := build(), rand.New(rand.NewPCG(1, 1)), 0
	for range 100 {
		if !reflect.DeepEqual(original, prooftest.Damage(random, store, original)) {
			changed++
		}
	}
	assert.Equal(t, build(), original)
	assert.Greater(t, changed, 60)
}
