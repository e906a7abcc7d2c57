// Package firstorder raises the root's lower bound by a cutting-plane loop in which a first-order method stands in
// for the simplex method. Any multipliers give a bound, so a rough solution of each LP will do.
// Time and memory for a round grow about linearly with the instance.
package firstorder

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/covertour/covertour/internal/parallel"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/pdhg"
	"github.com/covertour/covertour/model/internal/proof"
	"github.com/covertour/covertour/problem"
)

// Options describes the instance's units and a tour.
type Options struct {
	// Tour is feasible but for missing legs, and costs more than 0.
	Tour problem.Tour
	// Units converts a distance to a whole number of the unit 2^-Shift, rounding down.
	Units func(distance float64) int64
	Shift int
	// Final means that no other method will take over, so that the rounds go on for as long as they gain at all.
	Final   bool
	Seed    uint64
	Disable []string
	Threads int
}

// Relaxation is the root's LP, over some of its arcs and cuts.
type Relaxation struct {
	// Best is the dual solution with the highest bound so far, or nil.
	Best *proof.Dual
	// Separator counts the cuts found.
	Separator *cuts.Wide
	// Solves counts the runs of the first-order method, and Time is what they took.
	Solves int
	Time   time.Duration

	in        *problem.Instance
	opts      Options
	index     *problem.Index
	order     *cuts.Order
	mandatory []bool
	// leg is the tour's mean leg, the unit of the LP's costs.
	leg float64

	State
	// domain is nil at a root whose edges are not listed.
	domain    *Domain
	lp        pdhg.LP
	columnsAt pdhg.Lines
	writer    writer
	pricer    pricer
}

// column is an arc, which stands for both directions unless costs are directed.
type column struct {
	tail, head int32
	// mean is a running average of x.
	cost, x, mean, reduced float32
	age                    uint8
	forced                 bool
}

// row is a cut or a branching row.
type row struct {
	cut *cuts.Listed
	// place orders the rows. It is 0 until it is known.
	place uint64
	// inside has a bit for each set that the LP holds in its inside form.
	inside uint64
	weight float32
	// depth is one more than the row's index in Domain.Cutsets, or 0 for a cut.
	depth int32
	upper bool
}

// bounds returns those of the halved row.
func (r *row) bounds() (lower, upper float32) {
	if r.upper {
		return -pdhg.Infinity, float32(r.cut.RHS) / 2
	}
	return float32(r.cut.RHS) / 2, pdhg.Infinity
}

const (
	// nearCount is the length of each vertex's list of near vertices, and firstNear the number of them that it has
	// edges to in the first LP.
	nearCount, firstNear = 24, 4
	// leastUse is the value below which an arc counts as unused.
	leastUse = 1e-3
	// setUpIterations is the number of iterations that cost as much as writing out the LP.
	setUpIterations = 150
	// idleRounds is the number of rounds after which an idle arc leaves the LP. A cut leaves as soon as its multiplier
	// is below leastWeight, in mean legs: each row slows every part of a round, and is soon found again if it is needed.
	idleRounds, leastWeight = 4, 0.001
	// closingRuns is the most runs of the first-order method in a round.
	closingRuns = 3
	// pastWeight is the share of the past in the running average of solutions, and grain what it is rounded to
	// for the separators. Finer values cost their flows many paths, and are within the LP's own error.
	pastWeight, grain = 0.4, 0.02
)

// New returns the first relaxation of an instance in which every vertex is visitable and every target has a list,
// or nil if ctx ends first.
func New(ctx context.Context, in *problem.Instance, opts Options) *Relaxation {
	n := in.Len()
	r := &Relaxation{
		in: in, opts: opts, index: problem.NewIndex(&in.Space, in.Visitable()), order: cuts.NewOrder(in), mandatory: make([]bool, n),
		leg: meanLeg(in, opts.Tour), State: State{visit: make([]float32, n), equations: make([]float32, n)},
	}
	if in.Directed() {
		r.equations = make([]float32, 2*n)
	}
	for _, v := range in.Mandatory {
		r.mandatory[v] = true
	}
	for _, target := range in.Targets {
		if len(target.Cover) == 1 {
			r.mandatory[target.Cover[0]] = true
		}
	}
	near := make([][]int32, n)
	parallel.For(opts.Threads, n, func(_, v int) {
		if ctx.Err() == nil {
			for _, u := range r.index.Nearest(v, nearCount) {
				near[v] = append(near[v], int32(u))
			}
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	for v, list := range near {
		for _, u := range list[:min(len(list), firstNear)] {
			r.addColumn(v, int(u))
			r.addColumn(int(u), v)
		}
	}
	r.Include(opts.Tour)
	r.Separator = cuts.NewWide(in, r.index, near, opts.Disable, rand.New(rand.NewPCG(opts.Seed, 0x666f)))
	for _, c := range r.Separator.Required() {
		r.rows = append(r.rows, row{cut: c})
	}
	r.schedule = rootSchedule(opts.Final)
	return r
}

// Fork returns a relaxation of the same instance for another thread. A state must be loaded into it.
func (r *Relaxation) Fork(rng *rand.Rand) *Relaxation {
	return &Relaxation{
		Separator: r.Separator.Fork(rng), in: r.in, opts: Options{Units: r.opts.Units, Shift: r.opts.Shift},
		order: r.order, leg: r.leg,
	}
}

// meanLeg returns the mean cost of a tour's legs, but for missing ones, or 1 in place of 0.
func meanLeg(in *problem.Instance, tour problem.Tour) float64 {
	sum := 0.0
	for i, v := range tour {
		if d := in.Dist(v, tour[(i+1)%len(tour)]); !math.IsInf(d, 1) {
			sum += d
		}
	}
	return cmp.Or(sum/float64(len(tour)), 1)
}

// Include adds the arcs of a tour, which keep the LP feasible.
func (r *Relaxation) Include(tour problem.Tour) {
	r.opts.Tour = tour
	for i, v := range tour {
		r.addColumn(v, tour[(i+1)%len(tour)])
	}
}

// addColumn adds an arc if the domain has it. Repeats are dropped when the LP is built.
func (r *Relaxation) addColumn(tail, head int) {
	if tail != head && (r.domain == nil || r.domain.Free(tail, head)) {
		r.appendColumn(tail, head, false)
	}
}

func (r *Relaxation) appendColumn(tail, head int, forced bool) {
	if !r.in.Directed() && r.order.Rank[tail] > r.order.Rank[head] {
		tail, head = head, tail
	}
	if d := r.in.Dist(tail, head); !math.IsInf(d, 1) {
		r.columns = append(r.columns, column{tail: int32(tail), head: int32(head), cost: float32(min(d/r.leg, 1e9)), forced: forced})
	}
}

// Round solves the LP roughly, prices it, and adds arcs and cuts, unless its bound reaches the cutoff.
// It returns its work. The outcome does not depend on the number of threads.
func (r *Relaxation) Round(ctx context.Context, cutoff int64, threads int) (work int) {
	start := time.Now()
	r.build(ctx)
	if ctx.Err() != nil {
		return 0
	}
	r.lp.Prepare()
	goal, iterations := math.Ldexp(float64(cutoff), -r.opts.Shift)/r.leg, 0
	// While the LP seems to be above the cutoff, better multipliers close the node sooner than more cuts.
	for runs := 0; runs == 0 || runs < closingRuns && r.lp.Lagrangian() > goal && r.lp.Bound() < goal; runs++ {
		r.lp.Run(ctx, r.schedule.iterations(), threads)
		iterations += r.schedule.iterations()
	}
	r.read()
	r.Solves, r.Time = r.Solves+1, r.Time+time.Since(start)

	dual := r.dual()
	var entering [][2]int
	if r.domain != nil {
		entering = r.domain.Price(dual, func(tail, head int) bool { return r.find(tail, head) < 0 })
	} else {
		entering = r.pricer.price(ctx, r, dual, threads)
	}
	if ctx.Err() != nil { // the pricing may have been cut short
		return 0
	}
	if r.Best == nil || dual.Bound > r.Best.Bound {
		r.Best = dual
	}
	if dual.Bound >= cutoff {
		return r.work(iterations, 0)
	}

	r.Separator.Threshold = r.schedule.threshold()
	found, separation := r.Separator.Separate(ctx, r.blend(), r.Active(-1), r.schedule.stage == 0, threads)
	r.schedule.note(r.lp.Bound(), goal)
	work = r.work(iterations, separation)
	r.purge()
	for _, a := range entering {
		r.addColumn(a[0], a[1])
	}
	for _, c := range found {
		r.rows = append(r.rows, row{cut: c})
	}
	return work
}

// work estimates that of a round in nanoseconds of a typical core. A large LP misses the cache more often.
func (r *Relaxation) work(iterations, separation int) int {
	work := (iterations+setUpIterations)*r.lp.Work() + 500*(len(r.columns)+len(r.rows)) + cuts.StepTime*separation
	return work + work*min(len(r.visit), 50_000)/50_000
}

// Stalled reports that more rounds would raise the bound by little.
func (r *Relaxation) Stalled() bool { return r.schedule.stage >= r.schedule.stages }

// Flat reports that the bound has all but stalled, at a gap that no tree would close.
func (r *Relaxation) Flat() bool {
	return r.schedule.wide && r.schedule.stage >= min(3, r.schedule.stages)
}

// Used returns the arcs in use, each from U to V.
func (r *Relaxation) Used() (edges []cuts.Edge) {
	for _, c := range r.columns {
		if c.x > leastUse {
			edges = append(edges, cuts.Edge{U: int(c.tail), V: int(c.head), X: float64(c.x)})
		}
	}
	return edges
}

// blend updates the running average of the solutions, and returns its edges. A cut that it violates stops the LP
// from swinging between solutions that each dodge the other's cuts.
func (r *Relaxation) blend() (edges []cuts.Edge) {
	for j := range r.columns {
		c := &r.columns[j]
		c.mean = float32(pastWeight*c.mean) + float32((1-pastWeight)*c.x)
		if x := math.Round(float64(c.mean)/grain) * grain; x > 0 {
			edges = append(edges, cuts.Edge{U: int(c.tail), V: int(c.head), X: x})
		}
	}
	return cuts.Merge(edges)
}

// purge drops the cuts that are of little use, and the arcs that have been dear for some rounds.
func (r *Relaxation) purge() {
	r.rows = slices.DeleteFunc(r.rows, func(row row) bool { return row.weight < leastWeight && row.depth == 0 })
	r.columns = slices.DeleteFunc(r.columns, func(c column) bool { return c.age >= idleRounds && c.mean < 0.01 && !c.forced })
	r.Include(r.opts.Tour)
}

// Guide describes the last LP solution.
func (r *Relaxation) Guide() *problem.Guide {
	guide := &problem.Guide{Visit: make([]float64, len(r.visit)), RuledOut: make([]bool, len(r.visit))}
	for v, y := range r.visit {
		guide.Visit[v] = float64(y)
	}
	for _, c := range r.columns {
		edge := problem.GuideEdge{U: int(c.tail), V: int(c.head), ReducedCost: max(0, float64(c.reduced)) * r.leg}
		if c.x > leastUse {
			edge.Value, edge.ReducedCost = float64(c.x), 0
		}
		if c.x > leastUse || c.reduced != 0 { // an arc that has just entered has neither
			guide.Edges = append(guide.Edges, edge)
		}
	}
	return guide
}

// Active returns the cuts whose multiplier is more than the given share of a mean leg.
func (r *Relaxation) Active(least float32) (active []*cuts.Listed) {
	for _, row := range r.rows {
		if row.weight > least && row.depth == 0 {
			active = append(active, row.cut)
		}
	}
	return active
}
