package main

import (
	"context"
	_ "embed" // the script
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/covertour/covertour/format"
	"github.com/covertour/covertour/problem"
)

const orTools = "ortools==9.15.6755"

//go:embed cpsat.py
var cpSATScript []byte

// solveByCPSAT hands the instance to cpsat.py with its distances and covers worked out.
func (r *runner) solveByCPSAT(ctx context.Context, j job, result *run) error {
	if err := r.installORTools(ctx); err != nil {
		return err
	}
	in, err := format.ReadFile(filepath.Join(r.data, j.file), format.Options{})
	if err != nil {
		return err
	}
	text, err := json.Marshal(peerInputOf(in))
	if err != nil {
		return err
	}
	script, input := filepath.Join(r.scratch, "cpsat.py"), filepath.Join(r.scratch, "instance.json")
	for path, content := range map[string][]byte{script: cpSATScript, input: text} {
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return err
		}
	}
	result.record(execute(ctx, 2*j.limit, r.python, script, input, fmt.Sprint(j.limit.Seconds())), in)
	return nil
}

// peerInput is an instance as cpsat.py reads it.
type peerInput struct {
	// Vertices holds the numbers of the visitable vertices. The other fields count positions in it.
	Vertices  []int       `json:"vertices"`
	Distances [][]float64 `json:"distances"`
	// Sets lists the sets that a tour must meet. A mandatory vertex is a set of one.
	Sets [][]int `json:"sets"`
}

func peerInputOf(in *problem.Instance) peerInput {
	visitable := in.Visitable()
	p := peerInput{Sets: make([][]int, len(in.Targets))}
	for i, u := range visitable {
		row := make([]float64, len(visitable))
		for k, v := range visitable {
			row[k] = in.Dist(u, v)
		}
		p.Vertices, p.Distances = append(p.Vertices, u+1), append(p.Distances, row)
		for t := range in.Targets {
			if in.Covers(u, t) {
				p.Sets[t] = append(p.Sets[t], i)
			}
		}
		if slices.Contains(in.Mandatory, u) {
			p.Sets = append(p.Sets, []int{i})
		}
	}
	return p
}

// installORTools makes the virtual environment and has pip fill it, unless that has been done.
func (r *runner) installORTools(ctx context.Context) error {
	if r.python != "" {
		return nil
	}
	system, python := "python3", filepath.Join(r.venv, "bin", "python")
	if runtime.GOOS == "windows" {
		system, python = "python", filepath.Join(r.venv, "Scripts", "python.exe")
	}
	commands := [][]string{{python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", orTools}}
	if _, err := os.Stat(python); err != nil {
		fmt.Fprintf(r.progress, "installing %s in %s\n", orTools, r.venv)
		commands = slices.Insert(commands, 0, []string{system, "-m", "venv", r.venv})
	}
	for _, command := range commands {
		if out, err := exec.CommandContext(ctx, command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("installing %s: %w\n%s", orTools, err, out)
		}
	}
	r.python = python
	return nil
}
