package hashing

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestShortSequencesOfSmallNumbersDiffer(t *testing.T) {
	const count = 32
	hashes := map[uint64]bool{0: true}
	for a := range uint64(count) {
		hashes[Mix(0, a)] = true
		for b := range uint64(count) {
			hashes[Mix(Mix(0, a), b)] = true
		}
	}
	assert.Len(t, hashes, 1+count+count*count)
}

func TestNeighboursDifferInTheirHighBits(t *testing.T) {
	const count, highBits = 32, 6
	seen := map[uint64]bool{}
	for n := range uint64(count) {
		seen[Mix(0, n)>>(64-highBits)] = true
	}
	assert.Len(t, seen, count)
}
