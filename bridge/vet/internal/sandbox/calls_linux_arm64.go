package sandbox

import "golang.org/x/sys/unix"

const architecture = unix.AUDIT_ARCH_AARCH64

// harmlessHere are the harmless system calls that only this architecture has.
var harmlessHere []uint32
