//go:build amd64 || arm64

package sandbox

// This file ends a program that only waits, as for a lock that an earlier panic has left held. No limit on CPU time would.

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const (
	// A program is idle if all its threads sleep at so many looks in a row. One that waits for a core does not sleep,
	// so a busy machine changes no verdict.
	idleLooks    = 20
	lookInterval = 50 * time.Millisecond
)

// whenIdle calls end once a process is idle, unless the context ends first.
func whenIdle(ctx context.Context, pid int, end func()) {
	ticker := time.NewTicker(lookInterval)
	defer ticker.Stop()
	for looks := 0; looks < idleLooks; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		looks++
		if !isAsleep(pid) {
			looks = 0
		}
	}
	end()
}

func isAsleep(pid int) bool {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/status", pid)) // the pattern is well formed
	for _, thread := range threads {
		status, err := os.ReadFile(thread)
		if err != nil || !strings.Contains(string(status), "\nState:\tS") {
			return false
		}
	}
	return len(threads) > 0
}
