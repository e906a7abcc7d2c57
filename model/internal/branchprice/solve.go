// Package branchprice proves plans of several routes optimal by branch-and-price over the LP solver of HiGHS, in the
// manner of Glize, Roberti, Jozefowiez and Ngueveu (2020). A column is a route.
//
// As in branch-and-cut, the LP only suggests multipliers. Every bound is computed from them in exact integer arithmetic,
// with the least reduced cost of any route.
package branchprice

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/covertour/covertour/internal/highs"
	"github.com/covertour/covertour/internal/units"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/problem"
)

// MaxVertices is the size of the largest instance that Solve takes.
const MaxVertices = 300

// Options is part of model.Options.
type Options struct {
	// Start is a feasible plan, or nil.
	Start problem.Tour
	// Integral says that every plan costs a whole number, and lets bounds be rounded up.
	Integral       bool
	Threads, Nodes int
	Gap            float64
	Progress       func(cost, bound float64, nodes int)
}

// Outcome is the result of Solve.
type Outcome struct {
	// Tour is nil if no plan was found.
	Tour problem.Tour
	// Bound is at most the cost of every feasible plan, and +Inf once it is proved that there is none.
	Bound, RootBound              float64
	Nodes, LPSolves, LPIterations int
	LPTime                        time.Duration
}

// node is an open part of the search. Its bound is proved, and its estimate is what strong branching expects.
type node struct {
	domain   *domain
	routes   []*route
	bound    int64
	estimate float64
	depth    int
}

// tree is the state of a branch-and-price.
type tree struct {
	*master
	opts Options
	out  Outcome
	// upperBound is the cost of out.Tour, or +Inf.
	upperBound float64
	open       []*node
	// lost is the least bound of a node that was given up.
	lost int64
}

// Solve returns the shortest plan that it finds and a bound, which meet unless ctx ends, a limit stops it, or the
// routes are too many to search. The instance must have limits, no stop costs, only visitable vertices, and a list
// for every target. The outcome does not depend on the number of threads.
func Solve(ctx context.Context, in *problem.Instance, opts Options) (Outcome, error) {
	solver, err := highs.Open(ctx)
	if err != nil {
		return Outcome{}, err
	}
	defer solver.Close()
	solver.SetOption("presolve", "off")
	solver.SetOption("solver", "simplex")
	if home := in.Join(nil); in.Check(home) == nil {
		opts.Start = home
	}
	for {
		t := &tree{opts: opts, out: Outcome{Tour: opts.Start}, upperBound: math.Inf(1), lost: math.MaxInt64}
		reference := units.AboveAnyTour(in, opts.Integral)
		if opts.Start != nil {
			t.upperBound, reference = in.Cost(opts.Start), in.Cost(opts.Start)
		}
		if t.upperBound == 0 {
			return t.out, nil
		}
		t.master = &master{network: newNetwork(in, units.New(reference, opts.Integral)), solver: solver}
		if err := t.run(ctx); err != nil || !t.scale.Outgrown(t.upperBound) || ctx.Err() != nil {
			return t.outcome(), err
		}
		opts.Start = t.out.Tour
	}
}

func (t *tree) run(ctx context.Context) error {
	root := &node{domain: &domain{dead: cuts.NewSet(t.n), fewest: min(1, t.maxRoutes), most: t.maxRoutes}, routes: t.routesOf(t.out.Tour)}
	for _, set := range t.required {
		root.domain.needs = append(root.domain.needs, t.setNeed(set, 1))
	}
	t.open = []*node{root}
	for len(t.open) > 0 && ctx.Err() == nil && !t.scale.Outgrown(t.upperBound) && (t.opts.Nodes == 0 || t.out.Nodes < t.opts.Nodes) {
		n := t.pick()
		children, err := t.process(ctx, n)
		if n.depth == 0 {
			t.out.RootBound = t.scale.Distance(min(n.bound, t.cutoff()))
		}
		if len(children) == 0 && n.bound < t.cutoff() {
			t.lost = min(t.lost, n.bound)
		} else {
			t.out.Nodes++
		}
		t.open = slices.DeleteFunc(append(t.open, children...), func(n *node) bool { return n.bound >= t.cutoff() })
		if err != nil {
			return err
		}
		if t.opts.Progress != nil {
			t.opts.Progress(t.upperBound, t.scale.Distance(t.bound()), t.out.Nodes)
		}
	}
	return nil
}

// mostOpen is the number of open nodes from which the search turns to depth, to stay within its memory.
const mostOpen = 20_000

// pick takes out the open node of least bound and then of least estimate, or the newest if there are many or there is no plan yet.
func (t *tree) pick() *node {
	at := len(t.open) - 1
	for i, n := range t.open {
		if cmp.Or(cmp.Compare(n.bound, t.open[at].bound), cmp.Compare(n.estimate, t.open[at].estimate)) < 0 && len(t.open) < mostOpen && t.out.Tour != nil {
			at = i
		}
	}
	n := t.open[at]
	t.open = slices.Delete(t.open, at, at+1)
	return n
}

func (t *tree) cutoff() int64 { return t.scale.Cutoff(t.upperBound, t.opts.Gap) }

// bound returns the least bound of any node that is not closed, in units.
func (t *tree) bound() int64 {
	bound := min(t.cutoff(), t.lost)
	for _, n := range t.open {
		bound = min(bound, n.bound)
	}
	return bound
}

func (t *tree) outcome() Outcome {
	t.out.Bound, t.out.LPSolves, t.out.LPIterations, t.out.LPTime = t.scale.Distance(t.bound()), t.solves, t.iterations, t.time
	if t.out.Tour == nil && t.bound() == t.cutoff() {
		t.out.Bound = t.upperBound
	}
	return t.out
}
