package sandbox

import "golang.org/x/sys/unix"

const architecture = unix.AUDIT_ARCH_X86_64

// harmlessHere are the harmless system calls that only this architecture has.
var harmlessHere = []uint32{unix.SYS_ACCESS, unix.SYS_ARCH_PRCTL, unix.SYS_LSTAT, unix.SYS_READLINK, unix.SYS_STAT}
