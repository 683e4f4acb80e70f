package sandbox

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// deeds are what the test binary does when it is run in the sandbox, in a directory with the file "old".
var deeds = map[string]func(){
	"compute": func() {
		input, _ := io.ReadAll(os.Stdin)
		old, _ := os.ReadFile("old")
		done := make(chan string)
		go func() { runtime.GC(); done <- string(input) + string(old) }()
		fmt.Print(<-done)
	},
	"create":   func() { _ = os.WriteFile("new", nil, 0o600) },
	"truncate": func() { _, _ = os.OpenFile("old", os.O_RDONLY|os.O_TRUNC, 0) },
	"remove":   func() { _ = os.Remove("old") },
	"rename":   func() { _ = os.Rename("old", "new") },
	"mkdir":    func() { _ = os.Mkdir("new", 0o700) },
	"listen":   func() { _, _ = net.Listen("unix", "new") },
	"start":    func() { _ = exec.Command(os.Args[0], "deed", "create").Run() },
	"allocate": func() { runtime.KeepAlive(make([]byte, 1<<31-1)) },
	"wait":     func() { time.Sleep(wallLimit / 2); fmt.Print("awake") },
	"flood":    func() { fmt.Print(strings.Repeat("x", 5*outputLimit), "end") },
}

func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[1] == "deed" {
		deeds[os.Args[2]]()
		return
	}
	m.Run()
}

func do(t *testing.T, deed string) Result {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "old"), []byte("kept"), 0o600))
	path, err := os.Executable()
	require.NoError(t, err)
	result, err := Run(t.Context(), Command{Path: path, Arguments: []string{"deed", deed}, Dir: dir, Input: "given "})
	require.NoError(t, err)
	assert.NoFileExists(t, filepath.Join(dir, "new"), deed)
	assert.NoDirExists(t, filepath.Join(dir, "new"), deed)
	old, _ := os.ReadFile(filepath.Join(dir, "old"))
	assert.Equal(t, "kept", string(old), deed)
	return result
}

func TestAProgramMayComputeAndRead(t *testing.T) {
	assert.Equal(t, Result{Stdout: "given kept"}, do(t, "compute"))
}

func TestOnlyTheEndOfLongOutputIsKept(t *testing.T) {
	output := do(t, "flood").Stdout
	assert.LessOrEqual(t, len(output), 2*outputLimit)
	assert.True(t, strings.HasSuffix(output, "end"))
}

func TestOutsideEffectsAreStopped(t *testing.T) {
	if !Confines() {
		t.Skip("there is no sandbox here")
	}
	for _, deed := range []string{"create", "truncate", "remove", "rename", "mkdir", "listen", "start"} {
		assert.True(t, do(t, deed).Stopped, deed)
	}
	assert.True(t, do(t, "allocate").Exhausted)
}

func TestAProgramThatOnlyWaitsIsEnded(t *testing.T) {
	if !Confines() {
		t.Skip("only the limit on time holds here")
	}
	assert.Equal(t, Result{Exhausted: true}, do(t, "wait"))
}
