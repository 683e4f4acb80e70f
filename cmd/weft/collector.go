package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/weftsolver/weft/internal/limit"
)

const (
	// heapFloor is the size below which the heap is not collected. Most runs end before they reach it.
	heapFloor = 32 << 20
	// runtimeFloor is the runtime's own floor at 100 percent. It grows with the percentage.
	runtimeFloor = 4 << 20
)

// tuneCollector sets what the environment does not.
func tuneCollector(memory int64) {
	if memory > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(max(memory, heapFloor))
	}
	if os.Getenv("GOGC") == "" {
		pace(runtimeFloor)
	}
}

// pace lets a heap of the given size grow by the floor, or double if that is
// more, and does so again after the next collection.
func pace(size int64) {
	debug.SetGCPercent(int(max(100, 100*heapFloor/max(size, runtimeFloor))))
	runtime.AddCleanup(new(*byte), func(struct{}) { pace(limit.Live()) }, struct{}{})
}
