package covertour

import (
	"context"
	"fmt"

	"github.com/covertour/covertour/heuristics"
	"github.com/covertour/covertour/internal/bound"
	"github.com/covertour/covertour/internal/model"
	"github.com/covertour/covertour/internal/model/mip"
	"github.com/covertour/covertour/internal/reduction"
	"github.com/covertour/covertour/problem"
)

const (
	// maxMIPVertices is the size of the largest reduced instance that goes to the MIP solver.
	maxMIPVertices = 1500
	// proofShortcutWork allows shortest paths through dropped vertices for any instance with a certificate.
	proofShortcutWork = 2.1e10
)

// prover solves a reduced instance from a start tour, raises the run's bound, and returns its best tour.
type prover func(ctx context.Context, reduced *reduction.Reduced, start problem.Tour) (problem.Tour, error)

// prove is the pipeline of the exact methods: reduce, search, solve, lift.
func (r *run) prove(ctx context.Context, maxVertices int, solve prover) error {
	reduceCtx, cancel := share(ctx, 0.5)
	defer cancel()
	reduced := reduction.Reduce(reduceCtx, r.in, reduction.Options{Disable: r.Disable, ShortcutWork: proofShortcutWork})
	for reduced.Listed && reduced.Bounds && reduced.Instance.Len() <= maxVertices {
		tour, err := r.firstTour(ctx, reduced)
		contested := r.lift(reduced, tour)
		if err != nil {
			return nil //nolint:nilerr // the context has ended, and the tour stands without a bound
		}
		if len(contested) == 0 {
			if tour, err = solve(ctx, reduced, tour); err != nil {
				return err
			}
			contested = r.lift(reduced, tour)
		}
		if len(contested) == 0 || r.done() || ctx.Err() != nil {
			return nil
		}
		// The reduced tour takes one shortcut twice. Once its vertex is back, no tour can.
		reduced = reduced.Restore(ctx, contested)
	}
	r.reason = fmt.Sprintf("the instance is too large for the method %s, which takes %d vertices after reduction", r.Method, maxVertices)
	if reduced.Instance.Len() <= maxVertices && reduceCtx.Err() != nil {
		r.reason, r.timed = "there was too little time to set up a proof", true
	}
	return r.searchAndBound(ctx, reduced)
}

// lift offers a tour of the reduced instance, and returns the vertices that make it longer on the input.
func (r *run) lift(reduced *reduction.Reduced, tour problem.Tour) (contested []int) {
	lifted, contested := reduced.Lift(tour)
	r.offer(lifted)
	if r.in.Cost(lifted) <= reduced.Instance.Cost(tour) {
		return nil
	}
	return contested
}

// firstTour returns the better of a short search's tour and the best of fewer than three stops.
// It always returns a feasible tour. An error means that ctx ended before the latter was settled.
func (r *run) firstTour(ctx context.Context, reduced *reduction.Reduced) (problem.Tour, error) {
	in := reduced.Instance
	iterations := in.Len() * min(50, in.Len()) / 10
	if r.Method == Exact && r.Threads > 1 { // a second thread searches on beside the first LPs
		iterations /= 10
	}
	searchCtx, cancel := share(ctx, 0.25)
	defer cancel()
	tour, _ := heuristics.Search{}.Solve(searchCtx, in, heuristics.Options{ // its error is always nil
		Seed: r.Seed, Iterations: 1 + iterations, Threads: r.Threads,
		Start: reduced.Project(r.tour), Improved: r.improved,
	})
	small, err := model.SmallTour(ctx, in)
	if small != nil && in.Cost(small) <= in.Cost(tour) {
		tour = small
	}
	return tour, err
}

// solveMIP is the prover of the method MIP.
func (r *run) solveMIP(ctx context.Context, reduced *reduction.Reduced, start problem.Tour) (problem.Tour, error) {
	outcome, err := mip.Solve(ctx, reduced.Instance, mip.Options{
		Start: start, Gap: r.Gap, Rounds: r.Iterations, Seed: r.Seed, Progress: r.show,
	})
	if err == nil {
		r.raise(outcome.Bound)
	}
	return outcome.Tour, err
}

// searchAndBound does what can be done for an instance too large to prove: the search takes most of
// the time, and a combinatorial bound the rest. That bound has no certificate, so none is sought if one is due.
func (r *run) searchAndBound(ctx context.Context, reduced *reduction.Reduced) error {
	if r.Certificate != nil {
		return r.search(ctx, reduced)
	}
	searchCtx, cancel := share(ctx, 0.75)
	defer cancel()
	if err := r.search(searchCtx, reduced); err != nil {
		return err
	}
	r.timed = r.timed || searchCtx.Err() != nil
	in := r.in
	if reduced.Bounds {
		in = reduced.Instance
	}
	if lower := bound.Lower(ctx, in, r.cost); lower > 0 || r.cost == 0 {
		r.raise(lower)
	}
	return nil
}
