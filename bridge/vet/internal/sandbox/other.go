//go:build !linux || !(amd64 || arm64)

package sandbox

import (
	"context"
	"os"
	"os/exec"
)

// Confines reports whether [Run] keeps programs from having outside effects.
func Confines() bool { return false }

func confine(*exec.Cmd) {}

func wasStopped(*os.ProcessState) bool { return false }

func whenIdle(context.Context, int, func()) {}
