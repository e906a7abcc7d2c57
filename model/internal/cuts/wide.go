package cuts

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/covertour/covertour/internal/parallel"
	"github.com/covertour/covertour/problem"
)

// Wide separates cuts of a large instance in about linear time. It runs the separators on windows of a few hundred
// neighbouring vertices, and looks for larger subtours by one pass of flows over the whole support.
type Wide struct {
	// Separator holds the tallies, and the threshold of violation.
	*Separator
	n int
	// required lists the required sets, those of one vertex included, and requiredAt those that start with each vertex.
	required, requiredAt [][]int32
	near                 [][]int32
	index                *problem.Index
	rng                  *rand.Rand
	// windowSize is the number of vertices in a window, and largest the most used ones in a subtour beyond the windows.
	windowSize, largest int
	rounds              int
	// numbers holds, for each thread, a window's number for each vertex from 1, or 0.
	numbers [][]int32
}

// NewWide takes an instance as NewRequirements does, an index of all its vertices, and near as NewSupport does.
func NewWide(in *problem.Instance, index *problem.Index, near [][]int32, disabled []string, rng *rand.Rand) *Wide {
	w := &Wide{
		Separator: NewSeparator(slices.Concat(disabled, []string{"pool", "averaged"})),
		n:         in.Len(), requiredAt: make([][]int32, in.Len()), near: near, index: index, rng: rng, largest: 2000,
	}
	add := func(members ...int) {
		set := make([]int32, len(members))
		for i, v := range members {
			set[i] = int32(v)
		}
		slices.Sort(set)
		w.requiredAt[set[0]] = append(w.requiredAt[set[0]], int32(len(w.required)))
		w.required = append(w.required, slices.Compact(set))
	}
	for _, v := range in.Mandatory {
		add(v)
	}
	members := 0
	for _, target := range in.Targets {
		add(target.Cover...)
		members += len(target.Cover)
	}
	if w.windowSize = min(max(250, 8*members/max(1, len(in.Targets))), 1500); 2*w.windowSize > w.n {
		w.windowSize = w.n
	}
	return w
}

// Fork returns a separator of the same instance for another thread.
func (w *Wide) Fork(rng *rand.Rand) *Wide {
	return &Wide{
		Separator: NewSeparator(w.disabled), n: w.n, required: w.required, requiredAt: w.requiredAt,
		near: w.near, index: w.index, rng: rng, windowSize: w.windowSize, largest: w.largest,
	}
}

// Required returns x(δ(S)) ≥ 2 for each required set S of several vertices that lies apart from another.
func (w *Wide) Required() (rows []*Listed) {
	inside := make([]bool, w.n)
	for _, set := range w.required {
		mark(inside, set, true)
		if len(set) > 1 && w.misses(inside) {
			rows = append(rows, certainSubtour(set))
		}
		mark(inside, set, false)
	}
	return rows
}

func mark[T any](marks []T, set []int32, value T) {
	for _, v := range set {
		marks[v] = value
	}
}

// misses reports whether a whole required set lies outside the marked vertices.
func (w *Wide) misses(marked []bool) bool {
	return slices.ContainsFunc(w.required, func(set []int32) bool {
		return !slices.ContainsFunc(set, func(v int32) bool { return marked[v] })
	})
}

// certainSubtour returns x(δ(set)) ≥ 2, for a set that holds one required set and misses another.
func certainSubtour(set []int32) *Listed {
	return (&Listed{Family: Subtour, Sets: [][]int32{set}, RHS: 2, Witnesses: []Witness{Certain, Certain}}).seal()
}

// Separate returns cuts that the edge values violate and that are not among the present ones, and its work in the
// unit of Support.Work. If quick, it leaves out the dearer separators. The result does not depend on the threads.
func (w *Wide) Separate(ctx context.Context, edges []Edge, present []*Listed, quick bool, threads int) (found []*Listed, work int) {
	slices.SortFunc(edges, Edge.heavierFirst)
	point := &widePoint{edges: edges, arcs: adjacency(w.n, edges), combsAt: map[int32][]*Listed{}}
	keys := make(map[uint64]bool, len(present))
	for _, c := range present {
		if keys[c.Key] = true; c.Family == Comb && len(c.Sets) > 2 {
			point.combsAt[c.Sets[1][0]] = append(point.combsAt[c.Sets[1][0]], c)
		}
	}
	w.rounds++
	windows := w.windows(ctx, quick)
	for len(w.numbers) < threads {
		w.numbers = append(w.numbers, make([]int32, w.n))
	}
	var large []*Listed
	parallel.For(threads, 1+len(windows), func(thread, task int) {
		switch {
		case ctx.Err() != nil:
		case task > 0:
			windows[task-1].separate(ctx, w, point, w.numbers[thread])
		case w.windowSize < w.n && (quick || w.rounds%largePeriod == 0):
			large = w.separateLarge(ctx, point, &work)
		}
	})
	for _, window := range windows {
		large, work = append(large, window.found...), work+window.work
		AddTallies(&w.Tallies, window.tallies)
	}
	for _, c := range large {
		if !keys[c.Key] {
			found, keys[c.Key] = append(found, c), true
		}
	}
	return found, work
}

// widePoint is a fractional solution of a large instance.
type widePoint struct {
	edges []Edge
	arcs  [][]arc
	// combsAt lists the combs of the LP by a vertex of their first tooth.
	combsAt map[int32][]*Listed
}
