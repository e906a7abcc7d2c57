package compare

import (
	"context"
	"errors"
	"fmt"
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
