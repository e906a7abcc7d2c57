package main

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/problem"
)

func TestSweepSharesTimeAndRetriesWhatRanOut(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Hour)
	defer cancel()
	var radii, hours []float64
	var starts []problem.Tour
	solve := func(ctx context.Context, in *problem.Instance, opts covertour.Options) (*covertour.Result, error) {
		deadline, _ := ctx.Deadline()
		radii, starts = append(radii, in.Radius), append(starts, opts.Start)
		hours = append(hours, time.Until(deadline).Round(time.Minute).Hours())
		result := &covertour.Result{Status: covertour.Optimal, Tour: problem.Tour{len(radii)}, Cost: 10 - in.Radius, Seconds: 1}
		switch len(radii) {
		case 1:
			result.Status = covertour.Infeasible
		case 2:
			result.Status, result.Stop = covertour.Feasible, covertour.StopTimeLimit
		}
		return result, nil
	}
	results, err := sweep(ctx, []*problem.Instance{{Radius: 1}, {Radius: 2}, {Radius: 3}}, covertour.Options{}, solve)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(radii, []float64{1, 2, 3, 2}) || !slices.Equal(hours, []float64{1, 1.5, 3, 3}) {
		t.Errorf("solved the radii %v with %v hours", radii, hours)
	}
	// The retry must not start from the shorter tour of the larger radius, which need not cover.
	if !slices.EqualFunc(starts, []problem.Tour{nil, nil, {2}, {2}}, slices.Equal) {
		t.Errorf("started from %v", starts)
	}
	if retried := results[1]; retried.Status != covertour.Optimal || retried.Seconds != 2 {
		t.Errorf("the retried radius has %+v", retried)
	}
}

func TestInterruptedSweepKeepsWhatItReached(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	solve := func(context.Context, *problem.Instance, covertour.Options) (*covertour.Result, error) {
		cancel()
		return &covertour.Result{Stop: covertour.StopInterrupted}, nil
	}
	if results, err := sweep(ctx, []*problem.Instance{{}, {}}, covertour.Options{}, solve); err != nil || len(results) != 1 {
		t.Errorf("%d results, error %v", len(results), err)
	}
}
