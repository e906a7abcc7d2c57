package cuts

import (
	"context"
	"slices"
)

// mostLargeWork limits that of separateLarge, for each vertex. After the quick rounds, it runs once in largePeriod.
const mostLargeWork, largePeriod = 3000, 3

// separateLarge finds subtours that no window holds, by flows from a random required set to each of the others.
// A set within a subtour that has been found is passed over.
func (w *Wide) separateLarge(ctx context.Context, point *widePoint, work *int) (found []*Listed) {
	used := func(set []int32) (members []int) {
		for _, v := range set {
			if len(point.arcs[v]) > 0 {
				members = append(members, int(v))
			}
		}
		return members
	}
	followers, sinksAt := make([][]int32, w.n), make([][]int32, w.n)
	for v, near := range w.near {
		if i := slices.IndexFunc(near, func(u int32) bool { return len(point.arcs[u]) > 0 }); len(point.arcs[v]) == 0 && i >= 0 {
			followers[near[i]] = append(followers[near[i]], int32(v))
		}
	}
	for _, t := range w.rng.Perm(len(w.required)) {
		if members := used(w.required[t]); len(members) > 0 {
			sinksAt[members[0]] = append(sinksAt[members[0]], int32(t))
		}
	}
	root := w.required[w.rng.IntN(len(w.required))]
	inRoot, passed, inside := make([]bool, w.n), make([]bool, w.n), make([]bool, w.n)
	mark(inRoot, root, true)
	g := newNetwork(point.arcs, point.edges, work)
	g.reset(used(root)...)
	g.horizon = w.largest
	limit := 2 - w.Threshold
	for _, v := range depthFirst(point.arcs) {
		for _, t := range sinksAt[v] {
			sink := w.required[t]
			if passed[v] || slices.ContainsFunc(sink, func(u int32) bool { return inRoot[u] || g.isSource(u) }) || g.cut(used(sink), limit) >= limit {
				continue
			}
			mark(passed, g.queue, true)
			set := slices.Concat(g.queue, sink)
			for _, u := range g.queue {
				set = append(set, followers[u]...)
			}
			slices.Sort(set)
			set = slices.DeleteFunc(slices.Compact(set), func(u int32) bool { return inRoot[u] })
			if 2*len(set) > w.n {
				set = complement(set, inside)
			}
			found = append(found, certainSubtour(slices.Clone(set)))
		}
		if *work > mostLargeWork*w.n || ctx.Err() != nil {
			break
		}
	}
	return found
}

// complement returns the vertices that are not in a set. marks has a false for each vertex, and is left so.
func complement(set []int32, marks []bool) (rest []int32) {
	mark(marks, set, true)
	for v, marked := range marks {
		if !marked {
			rest = append(rest, int32(v))
		}
	}
	clear(marks)
	return rest
}
