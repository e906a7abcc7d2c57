package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/covertour/covertour/compare/internal/outside"
	"github.com/covertour/covertour/compare/internal/store"
	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/problem"
)

// perform carries out one job, and records it unless ctx cuts it short.
func (c *campaign) perform(ctx context.Context, job store.Job, relax func() warmStart) error {
	var warm warmStart
	if c.opts.Methods[job.Method].WarmStart {
		warm = relax()
	}
	run, err := c.attempt(ctx, job, warm)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	judge(c.problem(job.Instance), run)
	if err := c.folder.Save(c.manifest.RunPath(job), run); err != nil {
		return err
	}
	return c.record(func() error {
		found := &c.results.Instances[job.Instance]
		found.Runs[job] = run
		bound := proofBound(found.Proof)
		if warm.guide != nil {
			bound = max(bound, warm.guide.Bound)
		}
		return c.checkRun(job, run, bound)
	})
}

// attempt runs a method. A run that it calls OK has a tour that is yet to be judged.
func (c *campaign) attempt(ctx context.Context, job store.Job, warm warmStart) (*store.Run, error) {
	method, in, limit := c.opts.Methods[job.Method], c.problem(job.Instance), c.opts.TimeLimit
	if warm.err != nil {
		return &store.Run{Outcome: store.Crashed, Reason: "no warm start: " + warm.err.Error(), Seconds: warm.elapsed.Seconds()}, nil
	}
	if limit > 0 {
		var cancel context.CancelFunc
		overdue := fmt.Errorf("%w of %v", outside.ErrOverdue, limit)
		ctx, cancel = context.WithTimeoutCause(ctx, limit+max(time.Second, limit/20)-min(warm.elapsed, limit), overdue)
		defer cancel()
	}
	if program := c.programs[job.Method]; program != nil {
		run, err := program.Run(ctx, outside.Call{
			Instance: c.folder.Path(c.manifest.InstancePath(job.Instance)), Name: in.Name, Vertices: in.Len(),
			Seed: job.Seed, Settings: c.manifest.Settings,
		})
		if err != nil {
			return nil, fmt.Errorf("the heuristic %q: %w", method.Name, err)
		}
		return run, nil
	}
	opts := heuristics.Options{Seed: job.Seed, Iterations: c.opts.Iterations, Threads: c.opts.RunThreads, Guide: warm.guide}
	run := call(ctx, method.runnable(), in, opts, time.Now().Add(-warm.elapsed), limit)
	run.WarmStartSeconds = warm.elapsed.Seconds()
	return run, nil
}

// call runs a Go heuristic whose clock started at began. It asks the heuristic to stop at the limit,
// and abandons it when ctx ends.
func call(ctx context.Context, h heuristics.Heuristic, in *problem.Instance, opts heuristics.Options, began time.Time, limit time.Duration) *store.Run {
	limited := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithDeadline(ctx, began.Add(limit))
		defer cancel()
	}
	improvements, ended := &trace{began: began}, make(chan *store.Run, 1)
	opts.Improved = improvements.add
	go func() {
		run := &store.Run{Outcome: store.Crashed, Reason: "its goroutine exited"}
		defer func() {
			if cause := recover(); cause != nil {
				run.Reason = fmt.Sprint("panic: ", cause)
			}
			run.Seconds = time.Since(began).Seconds()
			ended <- run
		}()
		switch tour, err := h.Solve(limited, in, opts); {
		case err == nil:
			run = &store.Run{Outcome: store.OK, Tour: store.Numbered(tour), Trace: improvements.all()}
			run.Limited = limit > 0 && time.Since(began) >= limit-limit/50 // a heuristic may stop a moment early
		case errors.Is(err, context.DeadlineExceeded) && limited.Err() != nil:
			run = &store.Run{Outcome: store.Timeout, Reason: fmt.Sprintf("%v of %v", outside.ErrOverdue, limit)}
		default:
			run.Reason = err.Error()
		}
	}()
	select {
	case run := <-ended:
		return run
	case <-ctx.Done():
		return &store.Run{Outcome: store.Timeout, Reason: context.Cause(ctx).Error(), Seconds: time.Since(began).Seconds()}
	}
}

// judge checks and costs a run's tour, and makes its trace end at that cost, whatever the heuristic claimed.
func judge(in *problem.Instance, run *store.Run) {
	run.Format = store.Format
	if run.Outcome != store.OK {
		return
	}
	tour := run.Tour.Tour()
	if err := in.Check(tour); err != nil {
		run.Outcome, run.Reason, run.Tour, run.Trace = store.Invalid, err.Error(), nil, nil
		return
	}
	tour = in.Normalize(tour) // so that one cycle has one cost, to the last bit
	run.Tour, run.Cost = store.Numbered(tour), in.Cost(tour)
	final := store.Point{Seconds: run.Seconds, Cost: run.Cost}
	if at := slices.IndexFunc(run.Trace, func(p store.Point) bool { return p.Cost <= run.Cost*(1+sumError) }); at >= 0 {
		if run.Trace[at].Cost >= run.Cost*(1-sumError) {
			final.Seconds = run.Trace[at].Seconds
		}
		run.Trace = run.Trace[:at]
	}
	run.Trace = append(run.Trace, final)
}

// trace collects a heuristic's improvements. Of those within 2% of each other in time it keeps the last.
type trace struct {
	began  time.Time
	mutex  sync.Mutex
	points []store.Point
}

func (t *trace) add(cost float64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	step := func(seconds float64) float64 { return math.Floor(math.Log(seconds) / math.Log(1.02)) }
	point, last := store.Point{Seconds: time.Since(t.began).Seconds(), Cost: cost}, len(t.points)-1
	switch {
	case math.IsNaN(cost) || math.IsInf(cost, 0) || last >= 0 && cost >= t.points[last].Cost:
	case last >= 0 && step(point.Seconds) == step(t.points[last].Seconds):
		t.points[last] = point
	default:
		t.points = append(t.points, point)
	}
}

func (t *trace) all() []store.Point {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return slices.Clone(t.points)
}
