// Package model is the mixed-integer model of the covering tour problem (Gendreau, Laporte and Semet 1997).
// Solve proves its optimum by branch-and-cut, with a hook for a heuristic, or by the MIP solver of HiGHS.
// Export writes it for other solvers.
//
// Solve works on a reduced instance, and all its tours and guides are in its vertex numbers: see
// package reduction. Its bounds hold for the input too. Package covertour has the whole pipeline.
package model

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/covertour/covertour/model/internal/branchcut"
	"github.com/covertour/covertour/model/internal/branchprice"
	"github.com/covertour/covertour/model/internal/mip"
	"github.com/covertour/covertour/model/internal/proof"
	"github.com/covertour/covertour/problem"
	"github.com/covertour/covertour/reduction"
)

// maxMIPVertices is the size of the largest reduced instance that goes to the MIP solver.
const maxMIPVertices = 1500

// Options adjusts Solve. The zero value proves an optimum on one thread, with no heuristic.
type Options struct {
	// Start is a feasible tour, or nil. A good one saves much time.
	Start problem.Tour
	Seed  uint64
	// Gap stops the solve once (cost − bound) / cost is at most this fraction.
	Gap float64
	// Nodes limits the nodes of branch-and-cut, or the rounds of MIP. Zero means no limit.
	Nodes int
	// Progress, if not nil, is called often, by one goroutine at a time.
	Progress func(cost, bound float64, nodes int)
	// MIP hands the model to the MIP solver of HiGHS, and adds subtour elimination constraints between its
	// rounds. That is far slower, its bound rests on floating-point arithmetic, and it heeds no field below.
	MIP bool

	// Threads is the most goroutines to keep busy. Zero means one.
	Threads int
	// RootOnly stops before the first branch. Outcome.Guide then rules out no tour that ties with the best.
	RootOnly bool
	// Disable names parts to leave out: see Switches. Other names are ignored.
	Disable []string
	// Certify keeps what Outcome.WriteCertificate needs.
	Certify bool
	// Heuristic, if not nil, is asked for shorter tours now and then, by several goroutines at once. A tour
	// that is nil or not feasible is ignored. If it depends on the request alone, so does the outcome on the options.
	Heuristic func(context.Context, Request) problem.Tour
}

// Request asks a heuristic for a tour.
type Request struct {
	Seed uint64
	// Effort is roughly how long it should take. It comes from counts of work, not from the clock.
	Effort time.Duration
	// Start is the incumbent, to be improved, or nil for a fresh start. It must not be changed.
	Start problem.Tour
	// Guide describes the latest LP, or is nil if the search is to go without. It must not be changed.
	Guide *problem.Guide
}

// Outcome is the result of Solve.
type Outcome struct {
	// Tour is the shortest tour found. If it has a missing leg, and so the cost +Inf, none was.
	// Under limits it is nil if none was.
	Tour problem.Tour
	// Bound is at most the cost of every feasible tour, and +Inf once it is proved that there is none.
	Bound float64
	// Guide describes the root's LP, or is nil if none was solved.
	Guide *problem.Guide
	Stats Stats

	reduced *reduction.Reduced
	proof   *proof.Proof
}

// Switches lists the names that Options.Disable accepts: separators, and other parts of branch-and-cut.
func Switches() []string { return branchcut.Switches() }

// Fits returns nil if Solve takes a reduced instance with these options, and otherwise says why it is too large.
func Fits(reduced *reduction.Reduced, opts Options) error {
	limit := branchcut.MaxVertices
	if opts.MIP {
		limit = maxMIPVertices
	}
	if reduced.Instance.Limited() {
		limit = branchprice.MaxVertices
	}
	switch n := reduced.Instance.Len(); {
	case reduced.Instance.Limited() && opts.MIP:
		return fmt.Errorf("the MIP solver cannot honour %s", reduced.Instance.LimitNames())
	case !reduced.Listed:
		return errors.New("the covers of the targets are too long to list")
	case n > limit:
		return fmt.Errorf("the instance is too large: it has %d vertices after reduction, and the method takes %d", n, limit)
	case !reduced.Bounds:
		return errors.New("the shortcuts through the vertices that the reduction drops would take too long to find")
	}
	return nil
}

// Solve finds a shortest tour of a reduced instance that Fits. It needs the HiGHS library.
// When ctx ends or a limit is reached, it returns the best tour and bound so far and a nil error.
//
// Under problem.Limits it is branch-and-price, which heeds only Start, Gap, Nodes, Progress and Threads, and gives no certificate or guide.
func Solve(ctx context.Context, reduced *reduction.Reduced, opts Options) (*Outcome, error) {
	if err := Fits(reduced, opts); err != nil {
		return nil, err
	}
	in, start := reduced.Instance, opts.Start
	if err := in.Check(start); err != nil && start != nil {
		return nil, fmt.Errorf("the start tour is not feasible: %w", err)
	}
	if in.Limited() {
		return solveRoutes(ctx, reduced, opts)
	}
	if start == nil {
		start = in.Visitable()
	}
	// The formulation cannot express a tour of fewer than three stops.
	if small := branchcut.SmallTour(ctx, in); small != nil && in.Cost(small) <= in.Cost(start) {
		start = small
	}
	out := &Outcome{Tour: start, reduced: reduced, Stats: statsOf(branchcut.Stats{})}
	if ctx.Err() != nil {
		return out, nil
	}
	if opts.MIP {
		solved, err := mip.Solve(ctx, in, mip.Options{Start: start, Gap: opts.Gap, Rounds: opts.Nodes, Seed: opts.Seed, Integral: reduced.Input().Integral(), Progress: opts.Progress})
		out.Tour, out.Bound = solved.Tour, solved.Bound
		return out, err
	}
	settings := branchcut.Options{
		Start: start, Integral: reduced.Input().Integral(), Threads: opts.Threads, Seed: opts.Seed, Gap: opts.Gap,
		Nodes: opts.Nodes, RootOnly: opts.RootOnly, Disable: opts.Disable, Certify: opts.Certify, Progress: opts.Progress,
	}
	if opts.Heuristic != nil {
		settings.Heuristic = func(ctx context.Context, r branchcut.Request) problem.Tour { return opts.Heuristic(ctx, Request(r)) }
	}
	solved, err := branchcut.Solve(ctx, in, settings)
	if err != nil {
		return nil, err
	}
	out.Tour, out.Bound, out.Guide, out.Stats = solved.Tour, solved.Bound, solved.Guide, statsOf(solved.Stats)
	if opts.Certify {
		out.proof = solved.Proof
	}
	return out, nil
}

// WriteCertificate writes a proof of Bound for the input of the reduction, which package certificate checks.
// Unless Solve ran with Options.Certify, it proves only the bound 0.
func (o *Outcome) WriteCertificate(w io.Writer) error {
	if o.proof == nil {
		return WriteEmptyCertificate(w, o.reduced.Input())
	}
	return proof.Write(w, proof.Scope{Input: o.reduced.Input(), Vertices: o.reduced.Vertices, Targets: o.reduced.Targets}, o.proof)
}

// WriteEmptyCertificate writes the certificate of the bound 0, for a solve that never reached branch-and-cut.
func WriteEmptyCertificate(w io.Writer, in *problem.Instance) error {
	return proof.Write(w, proof.Scope{Input: in, Vertices: in.Visitable()}, &proof.Proof{})
}
