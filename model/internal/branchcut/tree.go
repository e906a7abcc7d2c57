package branchcut

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"runtime"
	"slices"

	"github.com/covertour/covertour/internal/parallel"
	"github.com/covertour/covertour/internal/units"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/firstorder"
	"github.com/covertour/covertour/model/internal/proof"
	"github.com/covertour/covertour/problem"
)

// node is an open part of the search.
type node struct {
	// domain is the parent's until branch, if not nil, has been applied on the given side.
	domain  domain
	branch  *proof.Branch
	side    int
	savedLP *savedLP
	proof   *proof.Node
	// bound is proved, and estimate is what strong branching expects. Both are in units.
	bound    int64
	estimate float64
	depth    int
	// history holds the LP's value after each round of cuts.
	history []float64
	// rough marks a node that the first-order method works on. The root has no domain or savedRough at first.
	rough      bool
	savedRough *firstorder.State
}

// defaultMemory is that of the open nodes, in bytes.
const defaultMemory = 1 << 30

// memory estimates the bytes that a node keeps alive, as if it shared one set of each cut with no other.
func (n *node) memory() int {
	bytes, perCut := 200+4*len(n.domain.free), 100+8*len(n.domain.alive)
	if n.savedLP != nil {
		bytes += 12*len(n.savedLP.columns) + perCut*len(n.savedLP.rows)
	}
	if n.savedRough != nil {
		bytes += n.savedRough.Memory(perCut)
	}
	return bytes
}

// queue is a heap of nodes, the least estimate first.
type queue []*node

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].estimate < q[j].estimate }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(*node)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = slices.Delete(*q, len(*q)-1, len(*q))
	return last
}

// tree is the state of a branch-and-cut. The fields from incumbent on belong to the worker whose turn it is.
type tree struct {
	in           *problem.Instance
	opts         Options
	scale        *scale
	requirements *cuts.Requirements
	near         [][]int32
	// rough means that the root starts with the first-order method, whose relaxation belongs to whoever has the root.
	rough      bool
	relaxation *firstorder.Relaxation
	turns      *turns
	stop       context.CancelFunc

	// incumbent is the best tour so far, and upperBound its cost, which is +Inf while it has a missing leg.
	incumbent  problem.Tour
	upperBound float64
	open       queue
	// active lists the nodes that workers are solving, and those given up for numerical trouble.
	active  []activeNode
	busy    int
	root    *proof.Node
	primal  primalSchedule
	stats   Stats
	guide   *problem.Guide
	workers []*worker
}

// activeNode has the bound with which the node was handed out, as the node itself is its worker's.
type activeNode struct {
	node  *node
	bound int64
}

func newTree(in *problem.Instance, opts Options) *tree {
	cost := in.Cost(opts.Start)
	reference := cost
	if math.IsInf(cost, 1) {
		reference = units.AboveAnyTour(in, opts.Integral)
	}
	t := &tree{
		in: in, opts: opts, scale: newScale(in, opts.Integral, reference),
		turns: newTurns(max(1, opts.Threads)), incumbent: opts.Start, upperBound: cost, rough: startsRough(in, opts), root: &proof.Node{},
	}
	root := &node{proof: t.root, rough: t.rough}
	if t.open = (queue{root}); !root.rough {
		t.tabulate()
		root.domain, root.savedLP = fullDomain(t.requirements), t.firstLP()
	}
	return t
}

// ballast is the size of a block that is never touched. Rounds of cuts leave much garbage beside a small heap,
// and without it the collector takes a sixth of their time.
const ballast = 32 << 20

// run lets the workers solve nodes until none is left or something stops them.
func (t *tree) run(ctx context.Context) error {
	ctx, t.stop = context.WithCancel(ctx)
	defer t.stop()
	if t.rough {
		defer runtime.KeepAlive(make([]byte, ballast))
	}
	for id := range t.turns.clocks {
		t.workers = append(t.workers, newWorker(t, id))
	}
	var group parallel.Group
	for _, w := range t.workers {
		group.Go(func() error { return w.run(ctx) })
	}
	return group.Wait()
}

func (t *tree) cutoff() int64 { return t.cutoffFor(t.upperBound) }

// cutoffFor returns the bound that closes a node when the incumbent has the given cost.
func (t *tree) cutoffFor(cost float64) int64 {
	if t.opts.RootOnly && !math.IsInf(cost, 1) {
		return t.scale.Units(cost*(1+1e-5)) + 1
	}
	return t.scale.Cutoff(cost, t.opts.Gap)
}

func (t *tree) outgrown() bool { return t.scale.Outgrown(t.upperBound) }

// bound returns the least bound of any node that is not closed, in units.
func (t *tree) bound() int64 {
	bound := t.cutoff()
	for _, n := range t.open {
		bound = min(bound, n.bound)
	}
	for _, h := range t.active {
		bound = min(bound, h.bound)
	}
	return bound
}

// offer makes a tour the incumbent if it is feasible and shorter by any amount, as a worker that has found it
// has already pruned by its cost. It reports whether the gain is more than the noise of summing.
func (t *tree) offer(tour problem.Tour) bool {
	if tour == nil || t.in.Check(tour) != nil {
		return false
	}
	cost := t.in.Cost(tour)
	if cost >= t.upperBound {
		return false
	}
	gained := cost < t.upperBound*(1-1e-14)
	t.incumbent, t.upperBound = tour, cost
	cutoff := t.cutoff()
	t.open = slices.DeleteFunc(t.open, func(n *node) bool { return n.bound >= cutoff })
	heap.Init(&t.open)
	return gained
}

// diveShare is the part of the gap above the best estimate within which a dive goes on.
const diveShare = 0.3

// manyOpen is the number of open nodes from which a proof may not end in time. Every other node is then the one of
// least bound: a child that looks good keeps its parent's until it is solved, and so would hold the gap open.
const manyOpen = 12

// pick hands out the node to solve next: the preferred one if its estimate is in the better part of the
// gap, which makes a dive, and otherwise the best. Once the open nodes fill their memory, it is the deepest:
// a search in depth holds only a node for each level, and ends with fewer than it began with.
func (t *tree) pick(preferred *node) *node {
	if len(t.open) == 0 {
		return nil
	}
	at, memory, deepest, lowest := 0, 0, 0, 0
	for i, n := range t.open {
		if memory += n.memory(); n.depth > t.open[deepest].depth {
			deepest = i
		}
		if n.bound < t.open[lowest].bound {
			lowest = i
		}
		if best := t.open[0].estimate; n == preferred && n.estimate <= best+diveShare*(float64(t.cutoff())-best) {
			at = i
		}
	}
	if len(t.open) >= manyOpen && t.stats.Nodes%2 == 0 {
		at = lowest
	}
	if memory > cmp.Or(t.opts.Memory, defaultMemory) {
		at = deepest
	}
	n := heap.Remove(&t.open, at).(*node)
	t.active = append(t.active, activeNode{n, n.bound})
	t.busy++
	return n
}

// settle takes in what a worker has made of a node, and returns the node that it would best go on with.
func (t *tree) settle(n *node, r report) (preferred *node) {
	t.busy--
	t.offer(r.tour)
	if r.replaces {
		n.proof.Duals = nil
	}
	n.proof.Duals = append(n.proof.Duals, r.duals...)
	if r.guide != nil {
		t.primal.guide, t.primal.favoured = r.guide, r.flat
	}
	if n.depth == 0 {
		t.stats.RootBound = t.scale.Distance(min(n.bound, t.cutoff()))
		if r.guide != nil {
			t.guide = r.guide
		}
	}
	i := slices.IndexFunc(t.active, func(h activeNode) bool { return h.node == n })
	if r.abandoned {
		t.active[i].bound = n.bound
		return nil
	}
	t.active = slices.Delete(t.active, i, i+1)
	if n.bound >= t.cutoff() {
		t.stats.Nodes++
		return nil
	}
	if r.branch == nil {
		heap.Push(&t.open, n)
		return n
	}
	t.stats.Nodes++
	n.proof.Branch = r.branch
	for side, estimate := range r.estimates {
		child := &node{
			domain: n.domain, branch: r.branch, side: side, savedLP: n.savedLP, rough: n.rough, savedRough: n.savedRough, proof: &proof.Node{},
			bound: n.bound, estimate: estimate, depth: n.depth + 1,
		}
		if t.opts.Certify {
			n.proof.Children[side] = child.proof
		}
		heap.Push(&t.open, child)
		if preferred == nil || estimate < preferred.estimate {
			preferred = child
		}
	}
	return preferred
}

// finished reports whether there is nothing more to do.
func (t *tree) finished() bool {
	return len(t.open) == 0 && t.busy == 0 || t.bound() >= t.cutoff() || t.outgrown() ||
		t.opts.Nodes > 0 && t.stats.Nodes >= t.opts.Nodes
}

func (t *tree) outcome() Outcome {
	claim := max(0, min(t.bound(), t.scale.Cutoff(t.upperBound, 0)))
	out := Outcome{Tour: t.incumbent, Bound: t.scale.Distance(claim), Guide: t.guide, Stats: t.stats}
	if math.IsInf(t.upperBound, 1) && claim == t.cutoff() {
		out.Bound = t.upperBound
	}
	out.Proof = &proof.Proof{Shift: t.scale.Shift, Claim: claim, Slack: t.scale.Slack(claim), Root: t.root}
	out.Stats.addRough(t.relaxation)
	for _, w := range t.workers {
		w.addStats(&out.Stats)
	}
	return out
}
