package search

import (
	"math"
	"slices"
)

// kick changes the tour at random around one stop, and leaves it feasible.
func (w *walker) kick() {
	seed := w.stops[w.random.below(len(w.stops))]
	bridges := w.tune.Bridge
	if len(w.optional) == 0 {
		bridges = w.tune.BridgeTSP
	}
	switch roll := w.random.below(100); {
	case roll < bridges && w.doubleBridge(seed):
	case roll >= 100-w.tune.Force && len(w.optional) > 0:
		w.intrude()
	default:
		w.ruin(seed)
		w.recreate()
	}
}

// wander returns a stop some random steps away from the stop v, along the tour and across it.
func (w *walker) wander(v int32, steps int) int32 {
	for range steps {
		roll := w.random.below(8)
		if roll < 2 {
			v = w.nodes[v].link[roll]
			continue
		}
		for _, next := range w.near[v] {
			if w.visited[next.vertex] {
				if v, roll = next.vertex, roll-1; roll < 2 {
					break
				}
			}
		}
	}
	return v
}

// beforeLongEdge returns the stop with the longest next edge of some at random.
func (w *walker) beforeLongEdge() int32 {
	best := w.stops[w.random.below(len(w.stops))]
	for range w.random.below(1 + min(len(w.stops)/4, 100)) {
		if v := w.stops[w.random.below(len(w.stops))]; w.nodes[v].length[forward] > w.nodes[best].length[forward] {
			best = v
		}
	}
	return best
}

// doubleBridge cuts four edges near the seed, or now and then four long ones anywhere, and joins the paths in the opposite order, a move that
// no chain undoes. It reports whether it found four edges.
func (w *walker) doubleBridge(seed int32) bool {
	var ends, starts [4]int32
	found, origin, steps := 0, w.nodes[seed].label, 1+w.random.below(w.tune.Walk)
	far := w.random.below(100) < w.tune.Far
	for try, v := 0, seed; try < 12 && found < 4; try++ {
		if far {
			v = w.beforeLongEdge()
		} else if try > 0 {
			v = w.wander(v, steps)
		}
		at := &w.nodes[v]
		fresh := at.link[forward] != at.mate
		for _, end := range ends[:found] {
			fresh = fresh && end != v
		}
		if !fresh {
			continue
		}
		i := found
		for ; i > 0 && w.nodes[ends[i-1]].label-origin > at.label-origin; i-- {
			ends[i], starts[i] = ends[i-1], starts[i-1]
		}
		ends[i], starts[i], found = v, at.link[forward], found+1
	}
	if found < 4 {
		return false
	}
	w.exchange(ends[0], starts[0], ends[3], starts[3])
	w.exchange(ends[0], ends[3], starts[2], ends[2])
	w.exchange(ends[3], ends[2], starts[1], ends[1])
	w.exchange(ends[2], ends[1], starts[0], starts[3])
	w.wake(ends[:]...)
	w.wake(starts[:]...)
	return true
}

// intrude forces a random vertex into the tour.
func (w *walker) intrude() {
	v := w.optional[w.random.below(len(w.optional))]
	if w.visited[v] {
		w.ruin(v)
		w.recreate()
		return
	}
	w.guests = append(w.guests, v)
	// A shortcut may need several vertices in a row.
	for w.shortcuts && len(w.near[v]) > 0 && w.random.below(4) == 0 {
		if v = w.near[v][w.random.below(min(4, len(w.near[v])))].vertex; !w.visited[v] && !slices.Contains(w.guests, v) {
			w.guests = append(w.guests, v)
		}
	}
	w.admitGuests()
}

// admitGuests inserts the guests in place of the stops that they compete with, and lets the tour
// settle around them before they may leave.
func (w *walker) admitGuests() {
	for _, v := range w.guests {
		for _, s := range w.setsOf[v] {
			if c := w.covered[s]; c.count == 1 {
				w.tearOut(c.sum)
			}
		}
	}
	w.closeGaps()
	for _, v := range w.guests {
		w.add(v, w.placeFor(v))
	}
	w.recreate()
	w.descend()
	w.release()
}

// ruin removes up to three short strings of stops, from the seed and from stops near it.
func (w *walker) ruin(seed int32) {
	strings, near := 1+w.random.below(w.tune.Strings), w.near[seed]
	for v := seed; ; {
		side := w.random.below(2)
		for left := 1 + w.random.below(w.tune.Length); left > 0 && w.visited[v] && w.mate[v] == none; left-- {
			next := w.nodes[v].link[side]
			w.tearOut(v)
			v = next
		}
		for len(near) > 0 && (!w.visited[near[0].vertex] || w.random.below(4) == 0) {
			near = near[1:]
		}
		if strings--; strings == 0 || len(near) == 0 {
			return
		}
		v = near[0].vertex
	}
}

// tearOut removes the stop v, and notes what the tour then lacks.
func (w *walker) tearOut(v int32) {
	w.gaps = append(w.gaps, w.nodes[v].link[backward])
	w.drop(v)
	w.noteMissing(v)
}

// noteMissing notes what the tour lacks for want of v.
func (w *walker) noteMissing(v int32) {
	if w.required[v] {
		w.missing = append(w.missing, ^v)
	}
	for _, s := range w.setsOf[v] {
		if w.covered[s].count == 0 {
			w.missing = append(w.missing, s)
		}
	}
}

// recreate meets the missing sets and vertices in random order, each at about the least cost.
func (w *walker) recreate() {
	shuffle(&w.random, w.missing)
	w.closeGaps()
	noise, greed := w.random.fraction()*w.tune.Noise, w.random.fraction()*w.tune.Greed
	for _, s := range w.missing {
		if s < 0 {
			w.add(^s, w.placeFor(^s))
		} else if w.covered[s].count == 0 {
			w.add(w.chooseMember(w.members[s], noise, greed))
		}
	}
	w.missing, w.gaps = w.missing[:0], w.gaps[:0]
}

// closeGaps keeps the first few gaps that are still at a stop.
func (w *walker) closeGaps() {
	kept := w.gaps[:0]
	for _, v := range w.gaps {
		if w.visited[v] && len(kept) < 3 && (len(kept) == 0 || kept[len(kept)-1] != v) {
			kept = append(kept, v)
		}
	}
	w.gaps = kept
}

// chooseMember picks the vertex of a set with the least cost for each set that it newly meets.
// noise blurs the costs, and greed weighs the sets beyond the first.
func (w *walker) chooseMember(set []int32, noise, greed float64) (int32, insertion) {
	choice, best, lowest := int32(none), insertion{}, math.Inf(1)
	stride := 1 + len(set)/maxChoices
	for i := w.random.below(stride); i < len(set) || choice == none; i += stride {
		if i >= len(set) {
			i, stride = 0, 1
		}
		v := set[i]
		if w.banned[v] {
			continue
		}
		fresh := -1
		for _, s := range w.setsOf[v] {
			if w.covered[s].count == 0 {
				fresh++
			}
		}
		place := w.placeFor(v)
		score := (float64(place.cost) + w.unit*(w.tune.Base+noise*w.random.fraction())) / (1 + greed*float64(fresh))
		if score < lowest {
			choice, best, lowest = v, place, score
		}
	}
	return choice, best
}

// placeFor finds a place for v near it or in a gap that the ruin left.
func (w *walker) placeFor(v int32) insertion {
	best := w.cheapestInsertion(v, none)
	for _, a := range w.gaps {
		at := &w.nodes[a]
		if b := at.link[forward]; w.visited[a] && b != at.mate {
			if cost := w.dist(v, a) + w.dist(v, b) - at.length[forward]; cost < best.cost {
				best = insertion{cost, a, b}
			}
		}
	}
	if best.cost == math.MaxInt64 {
		return w.scanInsertions(v, none)
	}
	return best
}
