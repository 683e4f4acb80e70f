package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/weftsolver/weft/bench/internal/ablation"
	"github.com/weftsolver/weft/bench/internal/contest"
	"github.com/weftsolver/weft/bench/internal/inprocess"
	words "github.com/weftsolver/weft/strings"
)

func ablate(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("bench ablate", flag.ContinueOnError)
	steps := flags.Int64("steps", 30_000_000, "the steps for each check; the default takes about a second")
	list := flags.String("procedures", strings.Join(words.Procedures(), ","), "those to switch off")
	if err := parse(flags, args); err != nil {
		return err
	}
	if flags.NArg() != 1 || *steps < 1 {
		return errUsage
	}
	procedures := strings.Split(*list, ",")
	for _, name := range procedures {
		if !slices.Contains(words.Procedures(), name) {
			return fmt.Errorf("unknown procedure %q: want one of %v", name, words.Procedures())
		}
	}
	scripts, err := readScripts(flags.Arg(0))
	if err != nil {
		return err
	}
	study, err := ablation.New(ctx, scripts, *steps)
	if err != nil {
		return err
	}
	effects := make([]ablation.Effect, len(procedures))
	show := progress(len(procedures))
	for i, name := range procedures {
		effects[i], err = study.Without(ctx, name)
		if err != nil {
			return err
		}
		show(i + 1)
	}
	return ablation.Report(out, effects)
}

func readScripts(folder string) ([]inprocess.Script, error) {
	var found contest.Contest
	if err := found.Find(folder); err != nil {
		return nil, err
	}
	var scripts []inprocess.Script
	for _, file := range found.Files {
		text, err := os.ReadFile(filepath.Join(folder, file.Path))
		if err != nil {
			return nil, err
		}
		scripts = append(scripts, inprocess.Script{Name: file.Path, Text: string(text)})
	}
	return scripts, nil
}
