package search

import (
	"context"
	"math"
	"slices"
)

// visit is a stop of a circuit: a tour of one region, in which a fixed edge from a stop to its mate
// stands for each path that the whole tour takes outside.
type visit struct {
	vertex, mate int32
	// side is the half of the circuit that the stop is in, or 0 once that half is done.
	side int8
}

// division improves one thread's share of the tour in one round.
type division struct {
	*regions
	stage
	random     random
	iterations int
}

// improve halves a circuit until its parts fit a model, and anneals each.
func (d *division) improve(ctx context.Context, circuit []visit) []visit {
	if ctx.Err() != nil {
		return circuit
	}
	size := 0
	for _, stop := range circuit {
		size += len(d.verticesOf.of(stop.vertex))
	}
	if size <= d.regionSize || len(circuit) < 6 {
		return d.anneal(ctx, circuit)
	}
	parts := (size + d.regionSize*9/10 - 1) / (d.regionSize * 9 / 10)
	d.halve(circuit, len(circuit)*(parts/2)/parts)
	for side := int8(1); side <= 2 && ctx.Err() == nil; side++ {
		if part, outside := contract(circuit, side); len(part) >= 3 {
			circuit = expand(d.improve(ctx, part), circuit, outside)
		}
	}
	return circuit
}

// halve puts count stops on side 1 and the rest on side 2, by a cut across the line between two far
// stops. It needs only distances, and in the plane the cut is straight.
func (d *division) halve(circuit []visit, count int) {
	var from, to int
	longest := -1.0
	for range 4 {
		a, b := int(circuit[d.random.below(len(circuit))].vertex), int(circuit[d.random.below(len(circuit))].vertex)
		if length := d.in.Dist(a, b); length > longest {
			from, to, longest = a, b, length
		}
	}
	keys := make([]uint64, len(circuit))
	for i, stop := range circuit {
		a, b := d.in.Dist(from, int(stop.vertex)), d.in.Dist(to, int(stop.vertex))
		// These bits of a float sort as the float does.
		bits := math.Float32bits(float32((a - b) * (a + b)))
		keys[i] = uint64(bits^(uint32(int32(bits)>>31)|1<<31))<<32 | uint64(i)
	}
	count = max(1, count)
	selectLeast(keys, count)
	for rank, key := range keys {
		circuit[uint32(key)].side = int8(1 + min(1, rank/count))
	}
}

// contract returns the circuit of one side. outside maps the stop before each path that was left out
// to the places in circuit of that stop and of the one after the path.
func contract(circuit []visit, side int8) (part []visit, outside map[int32][2]int) {
	// A stop with no free edge on its side has nothing to gain, and would need two mates.
	n, inside := len(circuit), make([]bool, len(circuit))
	for i, stop := range circuit {
		if next := circuit[(i+1)%n]; stop.side == side && next.side == side && stop.mate != next.vertex {
			inside[i], inside[(i+1)%n] = true, true
		}
	}
	var places []int
	for i, stop := range circuit {
		if inside[i] {
			part, places = append(part, stop), append(places, i)
		}
	}
	outside = make(map[int32][2]int)
	for k, i := range places {
		if next := (k + 1) % len(part); places[next] != (i+1)%n {
			part[k].mate, part[next].mate = part[next].vertex, part[k].vertex
			outside[part[k].vertex] = [2]int{i, places[next]}
		}
	}
	return part, outside
}

// expand undoes contract for an improved part.
func expand(part, circuit []visit, outside map[int32][2]int) []visit {
	whole, n := make([]visit, 0, len(circuit)+len(part)/8), len(circuit)
	for k, stop := range part {
		stop.side = 0
		path, leaves := outside[stop.vertex]
		from, to, step := path[0], path[1], 1
		if !leaves {
			path, leaves = outside[stop.mate]
			from, to, step = path[1], path[0], n-1
		}
		if !leaves {
			whole = append(whole, stop)
			continue
		}
		// Two mates alone follow each other both ways, and the path goes between them once.
		follows := part[(k+1)%len(part)].vertex == stop.mate && (len(part) > 2 || k == 0)
		stop.mate = circuit[from].mate
		whole = append(whole, stop)
		for i := (from + step) % n; follows && i != to; i = (i + step) % n {
			whole = append(whole, circuit[i])
		}
	}
	return whole
}

// anneal builds the model of a circuit and runs the round's stage on it.
func (d *division) anneal(ctx context.Context, circuit []visit) []visit {
	var vertices []int
	var targets []int32
	for _, stop := range circuit {
		for _, v := range d.verticesOf.of(stop.vertex) {
			vertices = append(vertices, int(v))
		}
		if !d.mandatory[stop.vertex] && stop.mate == none {
			targets = append(targets, d.targetsOf.of(stop.vertex)...)
		}
	}
	m, order := newModel(ctx, &d.in.Space, vertices, d.mandatory), make([]int32, len(circuit))
	for i, stop := range circuit {
		if order[i] = m.local[int(stop.vertex)]; stop.mate != none {
			m.mate[order[i]], m.required[order[i]] = m.local[int(stop.mate)], true
		}
	}
	m.addTargets(ctx, d.in, targets, math.MaxInt)
	m.indexSets(ctx)
	m.findNeighbours(ctx, len(circuit))
	if ctx.Err() != nil {
		return circuit
	}
	w := newWalker(m)
	w.random = random(d.random.bits())
	w.complete(order)
	result := w.anneal(ctx, cooling{int(d.effort * float64(len(circuit))), d.hot, d.cold}, 0)
	if d.drift && ctx.Err() == nil {
		result = w.solution()
	}
	d.iterations += w.iterations
	improved := make([]visit, len(result.order))
	for i, v := range result.order {
		if improved[i] = (visit{vertex: int32(vertices[v]), mate: none}); m.mate[v] != none {
			improved[i].mate = int32(vertices[m.mate[v]])
		}
	}
	return improved
}

// improvePath improves a path of three or more stops between its fixed ends.
func (d *division) improvePath(ctx context.Context, path []visit) []visit {
	first, last := path[0].vertex, path[len(path)-1].vertex
	path[0].mate, path[len(path)-1].mate = last, first
	path = d.improve(ctx, path)
	at := slices.IndexFunc(path, func(stop visit) bool { return stop.vertex == first })
	if path = slices.Concat(path[at:], path[:at]); path[len(path)-1].vertex != last {
		slices.Reverse(path[1:])
	}
	return path
}
