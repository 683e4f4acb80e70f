// Package manual holds the README to what weft prints, and the pages to their links.
package manual

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const root = "../.."

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

// blocks returns the README's fenced blocks of one language.
func blocks(t *testing.T, language string) (texts []string) {
	t.Helper()
	fenced := regexp.MustCompile("(?ms)^```" + language + "\n(.*?)^```$")
	for _, match := range fenced.FindAllStringSubmatch(read(t, root+"/README.md"), -1) {
		texts = append(texts, match[1])
	}
	require.NotEmpty(t, texts, language)
	return texts
}

// A terminal runs the go command in the checkout, and the installed commands beside a copy of the examples, where they may write.
type terminal struct{ bin, scratch string }

func newTerminal(t *testing.T) terminal {
	t.Helper()
	term := terminal{bin: t.TempDir(), scratch: t.TempDir()}
	require.NoError(t, os.CopyFS(filepath.Join(term.scratch, "examples"), os.DirFS(root+"/examples")))
	require.NoError(t, os.WriteFile(filepath.Join(term.scratch, "go.mod"), []byte("module example\n\ngo 1.25\n"), 0o600))
	return term
}

// run returns all that a command prints.
func (term terminal) run(t *testing.T, name string, args ...string) string {
	t.Helper()
	dir := root
	if name != "go" {
		name, dir = filepath.Join(term.bin, name), term.scratch
	}
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir = dir
	command.Env = append(command.Environ(), "GOBIN="+term.bin)
	output, err := command.CombinedOutput()
	require.NotNil(t, command.ProcessState, "%s: %v", name, err)
	return regexp.MustCompile(`(?m)^go: downloading .*\n`).ReplaceAllString(string(output), "")
}

func TestCommandsPrintWhatTheReadmeShows(t *testing.T) {
	term := newTerminal(t)
	for _, block := range blocks(t, "console") {
		for _, exchange := range strings.Split("\n"+strings.TrimSpace(block), "\n$ ")[1:] {
			line, want, _ := strings.Cut(exchange, "\n")
			words := strings.Fields(line)
			assert.Equal(t, want, strings.TrimSpace(term.run(t, words[0], words[1:]...)), line)
		}
	}
	for _, name := range []string{"weft", "weft-check", "weftvet"} {
		assert.Equal(t, name+" 0.3.0\n", term.run(t, name, "--version"))
	}
}

// A snippet has its import, then statements, and what they print in a last comment.
func TestSnippetsPrintWhatTheReadmeShows(t *testing.T) {
	term := newTerminal(t)
	for _, block := range blocks(t, "go") {
		imports, statements, _ := strings.Cut(block, "\n\n")
		program := "package main\n\nimport (\n\"context\"\n\"fmt\"\n)\n" + imports + "\nfunc main() {\n" + statements + "}\n"
		path := filepath.Join(term.scratch, "main.go")
		require.NoError(t, os.WriteFile(path, []byte(program), 0o600))
		want := block[strings.LastIndex(block, "// ")+len("// "):]
		assert.Equal(t, want, term.run(t, "go", "run", path))
	}
}
