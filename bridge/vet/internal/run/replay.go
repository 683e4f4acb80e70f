package run

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/weftsolver/weft/bridge/vet/internal/sandbox"
	"github.com/weftsolver/weft/bridge/vet/internal/script"
)

var (
	failedInput = regexp.MustCompile(`--- FAIL: \S+/input(\d+) .*\n`)
	// A test's message starts with its place.
	messagePlace = regexp.MustCompile(`^\S+\.go:\d+:\s*`)
	panicMessage = regexp.MustCompile(`(?m)^panic: .*?( \[recovered.*)?$`)
)

// replay gives inputs to a fuzz target as go test would: in the package's own test binary, from a corpus.
func (r *Runner) replay(ctx context.Context, want Expected, scripts []script.Script) (Failure, error) {
	built, err := r.testBinary(ctx)
	if err != nil {
		return Failure{}, err
	}
	dir, err := os.MkdirTemp(filepath.Dir(built.path), "corpus")
	if err != nil {
		return Failure{}, err
	}
	defer os.RemoveAll(dir)
	target := scripts[0].Last().Function.Name()
	if err := r.layOut(dir, target, scripts); err != nil {
		return Failure{}, err
	}
	arguments := []string{"-test.failfast", "-test.run=^" + target + "$/^input"}
	result, err := sandbox.Run(ctx, sandbox.Command{Path: built.path, Arguments: arguments, Dir: dir})
	if err != nil {
		return Failure{}, err
	}
	match := failedInput.FindStringSubmatchIndex(result.Stdout)
	if match == nil {
		return Failure{}, whyNot(result)
	}
	index, _ := strconv.Atoi(result.Stdout[match[2]:match[3]]) // digits that layOut wrote
	failure := Failure{Script: scripts[index], Message: complaint(result.Stdout[match[1]:], result.Stderr)}
	if filepath.Dir(want.Place.Filename) == r.pkg.Dir {
		failure.Place = want.Place
	}
	return failure, nil
}

// complaint returns the panic of a failed test, or else the first line that it has logged.
func complaint(log, stderr string) string {
	if match := panicMessage.FindStringSubmatch(stderr); match != nil {
		return strings.TrimSuffix(match[0], match[1])
	}
	first, _, _ := strings.Cut(strings.TrimSpace(log), "\n")
	place := messagePlace.FindString(first)
	if place == "" || place == first {
		return "the test fails"
	}
	return first[len(place):]
}

// layOut makes dir look like the package's directory, whose files a target may read, with a corpus of its own.
func (r *Runner) layOut(dir, target string, scripts []script.Script) error {
	corpus := filepath.Join(dir, "testdata", "fuzz", target)
	if err := os.MkdirAll(corpus, 0o700); err != nil {
		return err
	}
	for i, s := range scripts {
		// They run in the order of their names.
		if err := os.WriteFile(filepath.Join(corpus, fmt.Sprintf("input%06d", i)), []byte(s.Corpus()), 0o600); err != nil {
			return err
		}
	}
	for _, folder := range []string{".", "testdata", filepath.Join("testdata", "fuzz")} {
		entries, _ := os.ReadDir(filepath.Join(r.pkg.Dir, folder)) // there may be no testdata
		for _, entry := range entries {
			// This fails for the corpus's own folders. It may also fail on Windows, where no target that reads files is run.
			_ = os.Symlink(filepath.Join(r.pkg.Dir, folder, entry.Name()), filepath.Join(dir, folder, entry.Name()))
		}
	}
	return nil
}
