//go:build amd64 || arm64

package sandbox

// Go can run no code between fork and exec. So the running executable starts itself once more under a
// special name. That copy sets the limits and the filter, and then becomes the program, which inherits them.

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	self         = "/proc/self/exe"
	launcherName = "weftvet-sandbox"
	// cpuSeconds and memoryBytes are far above what a short input needs.
	cpuSeconds  = 3
	memoryBytes = 1 << 30
)

func init() {
	if len(os.Args) == 0 || os.Args[0] != launcherName {
		return
	}
	if err := launch(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, launcherName+":", err)
		os.Exit(1)
	}
}

// Confines reports whether [Run] keeps programs from having outside effects.
func Confines() bool { return probe() }

// probe launches nothing, which shows whether the kernel takes the filter.
var probe = sync.OnceValue(func() bool {
	return (&exec.Cmd{Path: self, Args: []string{launcherName}}).Run() == nil
})

func confine(process *exec.Cmd) {
	process.Args = append([]string{launcherName}, process.Args...)
	process.Path = self
}

func wasStopped(state *os.ProcessState) bool {
	status, isKnown := state.Sys().(syscall.WaitStatus)
	return isKnown && status.Signaled() && status.Signal() == syscall.SIGSYS
}

// launch replaces this process with a confined program. It returns only on an error.
func launch(arguments []string) error {
	runtime.LockOSThread() // the filter is this thread's, and exec ends the others
	argv, err := syscall.SlicePtrFromStrings(arguments)
	if err != nil {
		return err
	}
	env, err := syscall.SlicePtrFromStrings(os.Environ())
	if err != nil {
		return err
	}
	// A descriptor that weftvet has inherited could be written to.
	if err := closeOnExec(); err != nil {
		return err
	}
	program := filter(uint32(os.Getpid()), uint64(uintptr(unsafe.Pointer(argv[0]))))
	for resource, limit := range map[int]uint64{unix.RLIMIT_CPU: cpuSeconds, unix.RLIMIT_DATA: memoryBytes, unix.RLIMIT_CORE: 0} {
		if err := lower(resource, limit); err != nil {
			return err
		}
	}
	if err := install(program); err != nil {
		return err
	}
	if len(arguments) == 0 {
		syscall.Exit(0)
	}
	_, _, errno := syscall.RawSyscall(unix.SYS_EXECVE,
		uintptr(unsafe.Pointer(argv[0])), uintptr(unsafe.Pointer(&argv[0])), uintptr(unsafe.Pointer(&env[0])))
	return errno
}

func closeOnExec() error {
	open, err := os.ReadDir("/proc/self/fd")
	for _, entry := range open {
		var descriptor int
		if _, err := fmt.Sscan(entry.Name(), &descriptor); err == nil && descriptor > syscall.Stderr {
			syscall.CloseOnExec(descriptor)
		}
	}
	return err
}

func lower(resource int, limit uint64) error {
	var current unix.Rlimit
	if err := unix.Getrlimit(resource, &current); err != nil {
		return err
	}
	limit = min(limit, current.Max)
	return unix.Setrlimit(resource, &unix.Rlimit{Cur: limit, Max: limit})
}

func install(program []unix.SockFilter) error {
	if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
		return err
	}
	header := unix.SockFprog{Len: uint16(len(program)), Filter: &program[0]}
	_, _, errno := syscall.RawSyscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER, uintptr(unsafe.Pointer(&header)))
	if errno != 0 {
		return errno
	}
	return nil
}
