package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
)

//go:embed lkh.py
var lkhScript []byte

// lkh runs LKH through "ctp compare", and then the search in a fifth of the time that LKH took.
// usa13509 is left out, since elkai takes no time limit.
func (b *bench) lkh(ctx context.Context) error {
	refs := b.choose("tsplib/pr1002.tsp", "tsplib/pr2392.tsp")
	if len(refs) == 0 {
		return nil
	}
	scratch, err := os.MkdirTemp("", "ctp-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // a leftover does not spoil the results
	heuristic, err := b.prepareLKH(ctx, scratch)
	if err != nil {
		return err
	}
	for _, ref := range refs {
		theirs, err := b.compare(ctx, ref, "--methods", "none", "--heuristic", heuristic, "--runs", "1", "--time-limit", "30m")
		if err != nil {
			return err
		}
		ours, err := b.compare(ctx, ref, "--methods", "search", "--runs", strconv.Itoa(b.seeds),
			"--time-limit", fmt.Sprintf("%.3f", theirs[0].seconds/5))
		if err != nil {
			return err
		}
		b.judge(ours.most(outcome.gap) <= 0.001, ref.file+", beside LKH", "gap ≤ 0.1% in a fifth of LKH's time",
			"LKH: gap %s in %s. Search in %s: mean gap %s, worst %s, optimum in %s runs",
			percent(theirs[0].gap()), seconds(theirs[0].seconds), seconds(theirs[0].seconds/5),
			percent(ours.mean(outcome.gap)), percent(ours.most(outcome.gap)), ours.score())
	}
	return nil
}

// prepareLKH builds ctp and installs elkai if need be, and returns the value of --heuristic.
func (b *bench) prepareLKH(ctx context.Context, scratch string) (string, error) {
	python, script := filepath.Join(b.venv, "bin", "python"), filepath.Join(scratch, "lkh.py")
	if runtime.GOOS == "windows" {
		python = filepath.Join(b.venv, "Scripts", "python.exe")
	}
	var steps [][]string
	if b.ctp == "" {
		b.ctp = filepath.Join(scratch, "ctp.exe")
		steps = append(steps, []string{"go", "build", "-o", b.ctp, "github.com/covertour/covertour/cmd/ctp"})
	}
	if _, err := os.Stat(python); err != nil {
		steps = append(steps, []string{"python3", "-m", "venv", b.venv})
	}
	for _, step := range append(steps, []string{python, "-m", "pip", "install", "--quiet", "elkai==2.0.1"}) {
		if _, err := b.command(ctx, step[0], step[1:]...); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf(`lkh="%s" "%s" {instance}`, python, script), os.WriteFile(script, lkhScript, 0o600)
}

// compare runs "ctp compare" on one instance, one run at a time.
func (b *bench) compare(ctx context.Context, ref reference, args ...string) (outcomes, error) {
	output, err := b.command(ctx, b.ctp, append([]string{
		"compare", filepath.Join(b.data, ref.file), "--no-proof", "--json", "--quiet", "--seed", "1",
		"--threads", strconv.Itoa(threads), "--run-threads", strconv.Itoa(threads),
	}, args...)...)
	if err != nil {
		return nil, err
	}
	var campaign struct {
		Runs []struct {
			Method, Outcome, Reason string
			Cost, Seconds           float64
		}
	}
	if err := json.Unmarshal(output, &campaign); err != nil {
		return nil, err
	}
	var runs outcomes
	for _, run := range campaign.Runs {
		if run.Outcome != "ok" {
			return nil, fmt.Errorf("%s on %s: %s: %s", run.Method, ref.file, run.Outcome, run.Reason)
		}
		fmt.Fprintf(b.progress, "%-26s %-6s cost %.0f in %s\n", ref.file, run.Method, run.Cost, seconds(run.Seconds))
		runs = append(runs, outcome{ref, run.Cost, run.Seconds})
	}
	if len(runs) == 0 {
		return nil, fmt.Errorf("ctp compare reported no run on %s", ref.file)
	}
	return runs, nil
}
