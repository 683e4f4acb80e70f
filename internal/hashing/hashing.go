// Package hashing hashes sequences of small numbers, the same way in every run.
package hashing

// Mix returns the hash of a sequence with one more number. That of the empty one is 0. The high bits are the best.
func Mix(hash, number uint64) uint64 {
	const scatter = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	folded := hash ^ hash>>29
	return (folded + number + 1) * scatter
}
