//go:build unix

package contest

import (
	"os"
	"runtime"
	"syscall"
)

func peakMegabytes(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) >> 10 //nolint:unconvert // it is narrower on some systems
	if runtime.GOOS == "darwin" {     // which counts bytes
		peak >>= 10
	}
	return peak
}
