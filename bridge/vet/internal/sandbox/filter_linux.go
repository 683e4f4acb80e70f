//go:build amd64 || arm64

package sandbox

import (
	"math"
	"slices"

	"golang.org/x/sys/unix"
)

// harmless are the system calls that touch only the process, given that it can open nothing for writing.
var harmless = []uint32{
	// Memory.
	unix.SYS_BRK, unix.SYS_MADVISE, unix.SYS_MINCORE, unix.SYS_MMAP, unix.SYS_MPROTECT, unix.SYS_MREMAP, unix.SYS_MUNMAP,
	// Threads, signals and time.
	unix.SYS_CLOCK_GETRES, unix.SYS_CLOCK_GETTIME, unix.SYS_CLOCK_NANOSLEEP, unix.SYS_EXIT, unix.SYS_EXIT_GROUP,
	unix.SYS_FUTEX, unix.SYS_GETTIMEOFDAY, unix.SYS_NANOSLEEP, unix.SYS_PRCTL, unix.SYS_RESTART_SYSCALL, unix.SYS_RSEQ,
	unix.SYS_RT_SIGACTION, unix.SYS_RT_SIGPROCMASK, unix.SYS_RT_SIGRETURN, unix.SYS_SCHED_GETAFFINITY, unix.SYS_SCHED_YIELD,
	unix.SYS_SET_ROBUST_LIST, unix.SYS_SET_TID_ADDRESS, unix.SYS_SIGALTSTACK,
	// Questions.
	unix.SYS_FACCESSAT, unix.SYS_FACCESSAT2, unix.SYS_FSTAT, unix.SYS_GETCWD, unix.SYS_GETDENTS64, unix.SYS_GETEGID,
	unix.SYS_GETEUID, unix.SYS_GETGID, unix.SYS_GETPID, unix.SYS_GETPPID, unix.SYS_GETRANDOM, unix.SYS_GETRLIMIT,
	unix.SYS_GETTID, unix.SYS_GETUID, unix.SYS_NEWFSTATAT, unix.SYS_READLINKAT, unix.SYS_STATX, unix.SYS_UNAME,
	// Its own descriptors.
	unix.SYS_CLOSE, unix.SYS_EPOLL_CREATE1, unix.SYS_EPOLL_CTL, unix.SYS_EPOLL_PWAIT, unix.SYS_EVENTFD2, unix.SYS_LSEEK,
	unix.SYS_PIPE2, unix.SYS_PREAD64, unix.SYS_READ, unix.SYS_READV, unix.SYS_WRITE, unix.SYS_WRITEV,
}

// A rule answers a system call if all its tests hold.
type rule struct {
	call   uint32
	tests  []test
	answer uint32
}

// A test holds if the word at an offset of the kernel's seccomp_data, masked, has a value.
type test struct{ offset, mask, value uint32 }

// The layout of seccomp_data, on a little-endian machine.
const (
	callOffset         = 0
	architectureOffset = 4
	argumentsOffset    = 16
	argumentSize       = 8
	wordSize           = 4
)

func bits(argument, mask, value uint32) test {
	return test{argumentsOffset + argument*argumentSize, mask, value}
}

func equals(argument, value uint32) test { return bits(argument, math.MaxUint32, value) }

func allow(call uint32, tests ...test) rule { return rule{call, tests, unix.SECCOMP_RET_ALLOW} }

func refuse(call uint32, errno unix.Errno, tests ...test) rule {
	return rule{call, tests, unix.SECCOMP_RET_ERRNO | uint32(errno)}
}

// rules lists what the process pid may do. path is the address of the one name that it may execute.
func rules(pid uint32, path uint64) []rule {
	const writing = unix.O_ACCMODE | unix.O_CREAT | unix.O_TRUNC
	list := []rule{
		allow(unix.SYS_EXECVE, equals(0, uint32(path)), test{argumentsOffset + wordSize, math.MaxUint32, uint32(path >> 32)}),
		allow(unix.SYS_OPENAT, bits(2, writing, 0)),
		allow(unix.SYS_CLONE, bits(0, unix.CLONE_THREAD, unix.CLONE_THREAD)),
		allow(unix.SYS_TGKILL, equals(0, pid)),
		allow(unix.SYS_PRLIMIT64, equals(0, 0)),
		// Its flags lie in memory, which a filter cannot read. The C library falls back on clone.
		refuse(unix.SYS_CLONE3, unix.ENOSYS),
		// Loggers ask whether they write to a terminal.
		refuse(unix.SYS_IOCTL, unix.ENOTTY, equals(1, unix.TCGETS)),
		refuse(unix.SYS_IOCTL, unix.ENOTTY, equals(1, unix.TIOCGWINSZ)),
	}
	for _, command := range []uint32{unix.F_GETFD, unix.F_SETFD, unix.F_GETFL, unix.F_SETFL} {
		list = append(list, allow(unix.SYS_FCNTL, equals(1, command)))
	}
	for _, call := range slices.Concat(harmless, harmlessHere) {
		list = append(list, allow(call))
	}
	return list
}

// filter compiles the rules to classic BPF. A call that none of them answers raises SIGSYS, on which Go prints the stack.
func filter(pid uint32, path uint64) []unix.SockFilter {
	var program []unix.SockFilter
	for _, r := range rules(pid, path) {
		tests := append([]test{{callOffset, math.MaxUint32, r.call}, {architectureOffset, math.MaxUint32, architecture}}, r.tests...)
		for i, t := range tests {
			const instructionsPerTest = 3
			toNextRule := (len(tests)-1-i)*instructionsPerTest + 1
			program = append(program,
				unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: t.offset},
				unix.SockFilter{Code: unix.BPF_ALU | unix.BPF_AND | unix.BPF_K, K: t.mask},
				unix.SockFilter{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: t.value, Jf: uint8(toNextRule)})
		}
		program = append(program, unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: r.answer})
	}
	return append(program, unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_TRAP})
}
