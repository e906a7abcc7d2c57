package cuts

import (
	"iter"
	"slices"
)

// cutTree yields each component of a graph that has an edge, and both sides within it of each cut
// below the limit in its Gomory-Hu tree, which it builds by the method of Gusfield (1990).
func cutTree(n int, edges []Edge, limit float64, work *int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		arcs := adjacency(n, edges)
		g := newNetwork(arcs, edges, work)
		seen := NewSet(n)
		parent, weight := make([]int, n), make([]float64, n)
		heft := make([]int, n)
		for v := range heft {
			degree := 0.0
			for _, a := range arcs[v] {
				degree += a.x
			}
			heft[v] = int(3 * min(degree, limit))
		}
		for start := range n {
			if seen.Has(start) || len(arcs[start]) == 0 {
				continue
			}
			members := reachable(nil, arcs, start, seen)
			component := NewSet(n, members...)
			if !yield(component) {
				return
			}
			// With the light vertices last, most cuts are small on the side that a search walks.
			slices.SortStableFunc(members, func(u, v int) int { return heft[v] - heft[u] })
			gusfield(g, members, limit, parent, weight)
			below := subtrees(n, members, parent)
			for _, v := range members[1:] {
				if weight[v] < limit && (!yield(below[v]) || !yield(component.Without(below[v]))) {
					return
				}
			}
		}
	}
}

// reachable lists the vertices of a component that are not yet seen, depth first.
func reachable(members []int, arcs [][]arc, v int, seen Set) []int {
	members = append(members, v)
	seen.Add(v)
	for _, a := range arcs[v] {
		if !seen.Has(int(a.to)) {
			members = reachable(members, arcs, int(a.to), seen)
		}
	}
	return members
}

// gusfield fills in the tree of one component, rooted at its first member. Two vertices that no cut below the limit
// divides stay together. It takes all the children of a vertex in a row, so that their flows share their work.
func gusfield(g *network, members []int, limit float64, parent []int, weight []float64) {
	root, waiting := members[0], slices.Clone(members[1:])
	for _, v := range members {
		parent[v] = root
	}
	for parents := []int{root}; len(waiting) > 0; parents = parents[1:] {
		other, later := parents[0], waiting[:0]
		g.reset(other)
		for i, v := range waiting {
			if parent[v] != other {
				later = append(later, v)
				continue
			}
			if weight[v] = g.cut(waiting[i:i+1], limit); weight[v] >= limit {
				continue
			}
			for _, u := range g.queue[1:] {
				if int(u) != root && parent[u] == other {
					parent[u] = v
				}
			}
			if other != root && slices.Contains(g.queue, int32(parent[other])) {
				parent[v], parent[other] = parent[other], v
				weight[v], weight[other] = weight[other], weight[v]
			}
			if len(g.queue) > 1 {
				parents = append(parents, v)
			}
		}
		waiting = later
	}
}

// subtrees returns, for each member but the first, the set of it and its descendants.
func subtrees(n int, members, parent []int) map[int]Set {
	below := make(map[int]Set, len(members))
	for _, v := range members[1:] {
		below[v] = NewSet(n)
	}
	for _, v := range members[1:] {
		for u := v; u != members[0]; u = parent[u] {
			below[u].Add(v)
		}
	}
	return below
}
