package search

import (
	"context"
	"math"
	"slices"
)

// breeder crosses tours by edge assembly (Nagata and Kobayashi 2013), extended to tours over different
// stops: a child is its first parent with one alternating cycle switched to the second parent's edges.
// Its subtours are then merged, and any set that it no longer meets is repaired.
type breeder struct {
	*walker
	alternation
	first, second, child links
	// subtour numbers the subtour of each stop of the child, and subtours lists them.
	subtour  []int32
	subtours []subtour
	// touched lists the vertices whose edges have changed.
	touched, order []int32
}

type subtour struct{ start, size int32 }

func newBreeder(m *model) *breeder {
	return &breeder{
		walker:      newWalker(m),
		alternation: newAlternation(m.n),
		first:       make(links, m.n),
		second:      make(links, m.n),
		child:       make(links, m.n),
		subtour:     make([]int32, m.n),
	}
}

// cross returns the child of a and b that gains the most for the diversity that it costs, or a if
// no child is shorter.
func (x *breeder) cross(ctx context.Context, a, b solution, pool *census) solution {
	x.iterations++
	if len(a.order) < 3 || len(b.order) < 3 || ctx.Err() != nil {
		return a
	}
	x.first.load(a.order)
	x.second.load(b.order)
	x.split(x.first, x.second, &x.random)
	best, highest, litter := a, 0.0, x.tune.Children
	if len(x.optional) == 0 {
		litter *= 3
	}
	for _, cycle := range x.cycles[:min(len(x.cycles), litter)] {
		if ctx.Err() != nil {
			break
		}
		x.iterations++
		cost, ok := x.breed(a, cycle)
		if !ok || cost >= a.cost || cost == b.cost {
			continue
		}
		if score := float64(a.cost-cost) / max(1e-9, pool.loss(x.first, x.child)); score > highest {
			best, highest = solution{slices.Clone(x.childOrder()), cost}, score
		}
	}
	if len(x.members) > 0 && highest == 0 {
		return x.graft(best, b)
	}
	return best
}

// graft tries short paths of the donor's stops in place of the stops that they compete with, and
// keeps those that gain. It serves where two tours differ too much for their cycles to be local.
func (x *breeder) graft(host, donor solution) solution {
	x.load(host.order)
	for range x.tune.Graft {
		before, from := x.cost, x.random.below(len(donor.order))
		x.journal = x.journal[:0]
		for i := range min(len(donor.order), 2+x.random.below(x.tune.GraftLen)) {
			if v := donor.order[(from+i)%len(donor.order)]; !x.visited[v] {
				x.guests = append(x.guests, v)
			}
		}
		if len(x.guests) == 0 {
			continue
		}
		x.iterations++
		x.admitGuests()
		x.refine(before)
		if x.cost > before {
			x.undo(0)
		}
	}
	if x.cost == host.cost {
		return host
	}
	return x.solution()
}

// breed makes child a feasible tour and returns its cost, or false if the cycle leaves too little of one.
func (x *breeder) breed(parent solution, cycle []int32) (int64, bool) {
	copy(x.child, x.first)
	x.touched = append(x.touched[:0], cycle...)
	cost := parent.cost
	for i := 0; i < len(cycle); i += 2 {
		u, v := cycle[i], cycle[i+1]
		x.child.replace(u, v, none)
		x.child.replace(v, u, none)
		cost -= x.dist(u, v)
	}
	for i := 1; i < len(cycle); i += 2 {
		u, v := cycle[i], cycle[(i+1)%len(cycle)]
		x.child.replace(u, none, v)
		x.child.replace(v, none, u)
		cost += x.dist(u, v)
	}
	if x.findSubtours(); len(x.subtours) == 0 {
		return 0, false
	}
	for range len(x.subtours) - 1 {
		cost += x.mergeSmallest()
	}
	if len(x.optional) == 0 {
		return cost, true
	}
	x.load(x.childOrder())
	for _, v := range cycle {
		if !x.visited[v] {
			x.noteMissing(v)
		}
	}
	x.wake(x.touched...)
	x.recreate()
	x.descend()
	if x.tune.DPChild > 0 && x.cost != parent.cost && float64(x.cost-parent.cost) < x.tune.DPSlack*x.unit {
		x.round++
		for _, v := range x.touched {
			if x.visited[v] && x.rechosen[v] != x.round {
				x.rechooseAround(v, x.tune.DPChild)
			}
		}
	}
	if len(x.stops) < 3 {
		return 0, false
	}
	if x.cost < parent.cost {
		x.order = x.appendOrder(x.order[:0])
		x.child.load(x.order)
	}
	return x.cost, true
}

// findSubtours labels the child's subtours. Each holds a touched vertex.
func (x *breeder) findSubtours() {
	x.subtours = x.subtours[:0]
	for _, v := range x.touched {
		x.subtour[v] = none
	}
	for _, start := range x.touched {
		if x.subtour[start] == none && x.child[start][0] != start {
			x.subtours = append(x.subtours, subtour{start, x.label(start, int32(len(x.subtours)))})
		}
	}
}

// label numbers the subtour through start, and returns its size.
func (x *breeder) label(start, number int32) int32 {
	size, child, labels := int32(0), x.child, x.subtour
	for from, v := child[start][0], start; size == 0 || v != start; from, v = v, child.after(from, v) {
		labels[v] = number
		size++
	}
	return size
}

// mergeSmallest joins the smallest subtour to another by the cheapest exchange of two edges, and
// returns what that adds to the cost.
func (x *breeder) mergeSmallest() int64 {
	smallest := int32(none)
	for i, s := range x.subtours {
		if s.size > 0 && (smallest == none || s.size < x.subtours[smallest].size) {
			smallest = int32(i)
		}
	}
	child, own := x.child, x.subtours[smallest]
	best, ends := int64(math.MaxInt64), [4]int32{}
	try := func(a, c int32) {
		base := x.dist(a, c)
		for _, d := range child[c] {
			rest := base - x.dist(c, d)
			for _, b := range child[a] {
				if cost := rest + x.dist(b, d) - x.dist(a, b); cost < best {
					best, ends = cost, [4]int32{a, b, c, d}
				}
			}
		}
	}
	for i, from, a := int32(0), child[own.start][0], own.start; i < own.size; i, from, a = i+1, a, child.after(from, a) {
		seen := 0
		for _, next := range x.nearby[a] {
			c := int32(next)
			if child[c][0] == c {
				continue
			}
			if x.subtour[c] != smallest {
				try(a, c)
			}
			if seen++; seen == x.tune.Merge {
				break
			}
		}
	}
	if best == math.MaxInt64 {
		x.tryTouched(smallest, try)
	}
	a, b, c, d := ends[0], ends[1], ends[2], ends[3]
	x.subtours[x.subtour[c]].size += x.label(a, x.subtour[c])
	x.subtours[smallest].size = 0
	child.replace(a, b, c)
	child.replace(b, a, d)
	child.replace(c, d, a)
	child.replace(d, c, b)
	x.touched = append(x.touched, ends[:]...)
	return best
}

// tryTouched offers the pairs of touched stops in and out of a subtour that has no neighbour outside.
func (x *breeder) tryTouched(number int32, try func(a, c int32)) {
	for _, a := range x.touched {
		if x.subtour[a] != number {
			continue
		}
		for _, c := range x.touched {
			if x.subtour[c] != number && x.child[c][0] != c {
				try(a, c)
			}
		}
	}
}

// childOrder lists the stops of the child, which is one cycle. The list is good until the next call.
func (x *breeder) childOrder() []int32 {
	start := int32(0)
	for x.child[start][0] == start {
		start++
	}
	x.order = x.order[:0]
	for from, v := x.child[start][0], start; len(x.order) == 0 || v != start; from, v = v, x.child.after(from, v) {
		x.order = append(x.order, v)
	}
	return x.order
}
