package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/problem"
)

// trial is a run on random places. It gets a process of its own, so that its memory can be told.
type trial struct {
	Places int
	// Reach is the share of the map that lies within the radius of a place.
	Reach      float64
	Method     covertour.Method
	Seed       uint64
	Iterations int
	TimeLimit  time.Duration
}

// measurement is the result of a trial whose tour is feasible.
type measurement struct {
	Cost, Seconds, Mebibytes float64
	Stops                    int
	Status                   covertour.Status
	Bound                    *float64
}

// instance returns places spread evenly over a square, each to be covered and each a possible stop.
func (t trial) instance() *problem.Instance {
	const side = 1e6
	rng := rand.New(rand.NewPCG(1, uint64(t.Places)))
	in := &problem.Instance{Space: problem.Space{Metric: problem.Euc2DReal}, Radius: side * math.Sqrt(t.Reach/math.Pi)}
	for v := range t.Places {
		in.Points = append(in.Points, problem.Point{X: side * rng.Float64(), Y: side * rng.Float64()})
		in.Optional, in.Targets = append(in.Optional, v), append(in.Targets, problem.Target{Vertex: v})
	}
	return in
}

// measure makes a trial in a child process.
func (b *bench) measure(ctx context.Context, t trial) (m measurement, err error) {
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	request, err := json.Marshal(t)
	if err != nil {
		return m, err
	}
	output, err := b.command(ctx, self, "-child", string(request))
	if err == nil {
		err = json.Unmarshal(output, &m)
	}
	fmt.Fprintf(b.progress, "%s: cost %.0f, %d stops, %s, %.0f MiB\n", request, m.Cost, m.Stops, seconds(m.Seconds), m.Mebibytes)
	return m, err
}

// command runs a program and returns its output.
func (b *bench) command(ctx context.Context, name string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stderr = b.progress
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return output, nil
}

// serveTrial is the child's side of measure.
func serveTrial(ctx context.Context, request string, out io.Writer) error {
	var t trial
	if err := json.Unmarshal([]byte(request), &t); err != nil {
		return err
	}
	in := t.instance()
	result, err := covertour.Solve(ctx, in, covertour.Options{
		Method: t.Method, Seed: t.Seed, Iterations: t.Iterations, TimeLimit: t.TimeLimit, Threads: threads,
	})
	if err == nil {
		err = in.Check(result.Tour)
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(measurement{
		Cost: in.Cost(result.Tour), Seconds: result.Seconds, Mebibytes: peakMebibytes(),
		Stops: len(result.Tour), Status: result.Status, Bound: result.LowerBound,
	})
}

// peakMebibytes returns the largest resident set so far on Linux, and elsewhere the memory that Go has mapped.
func peakMebibytes() float64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if _, err := fmt.Sscan(peak, &kibibytes); err == nil {
		return kibibytes / (1 << 10)
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.Sys) / (1 << 20)
}
