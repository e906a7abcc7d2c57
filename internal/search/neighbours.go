package search

import (
	"context"
	"math"
	"slices"
)

// neighbour is a candidate for the other end of an edge.
type neighbour struct {
	cost   int64
	vertex int32
	// favoured marks a candidate that a chain tries even if many others are nearer.
	favoured bool
}

const (
	// stopsInReach is how many stops a list of neighbours should hold. Where tours are sparse, lists are long.
	stopsInReach  = 9
	maxNeighbours = 100
	// vertexBits is the room for a vertex beside a cost in one sortable key.
	vertexBits = 13
)

// findNeighbours fills near with each vertex's nearest vertices. It is incomplete if ctx has ended.
func (m *model) findNeighbours(ctx context.Context, stops int) {
	usable := 0
	for _, banned := range m.banned {
		if !banned {
			usable++
		}
	}
	k := max(0, min(usable-1, maxNeighbours, max(Tune.Reach, Tune.Reach*usable/stops)))
	m.near = make([][]neighbour, m.n)
	all := make([]neighbour, 0, m.n*k)
	m.nearby = make([][]uint16, m.n)
	compact := make([]uint16, 0, m.n*k)
	row, keys := make([]float64, m.n), make([]uint64, 0, m.n)
	reach := 0.0
	for v := int32(0); int(v) < m.n && k > 0 && ctx.Err() == nil; v++ {
		m.fillRow(v, row)
		keys, reach = m.nearest(row, v, k, reach, keys)
		start := len(all)
		for _, key := range keys {
			u := int32(key & (1<<vertexBits - 1))
			all = append(all, neighbour{cost: m.dist(v, u), vertex: u})
			compact = append(compact, uint16(u))
		}
		m.nearby[v] = compact[start:len(all):len(all)]
		m.near[v] = all[start:len(all):len(all)]
	}
}

// fillRow sets row to the squares of the distances from v, or numbers in the same order.
func (m *model) fillRow(v int32, row []float64) {
	if m.points == nil {
		for u, cost := range m.table[int(v)*m.n:][:m.n] {
			row[u] = float64(cost) * float64(cost)
		}
		return
	}
	at := m.points[v]
	for u := range row {
		row[u] = squareBetween(&at, &m.points[u])
	}
}

// nearest returns sorted keys for the k least entries of v's row, and a guess of the reach that holds
// as many in the next row. A good guess leaves little to sort.
func (m *model) nearest(row []float64, v int32, k int, reach float64, keys []uint64) ([]uint64, float64) {
	for tries := 0; ; tries++ {
		keys = keys[:0]
		for u, square := range row {
			if square <= reach && int32(u) != v && !m.banned[u] {
				keys = append(keys, math.Float64bits(square)>>vertexBits<<vertexBits|uint64(u))
			}
		}
		if len(keys) >= k {
			break
		}
		if reach *= min(8, 1.5*float64(k)/float64(len(keys)+1)+0.3); reach == 0 || tries > 4 {
			reach = math.Inf(1)
		}
	}
	selectLeast(keys, k)
	slices.Sort(keys[:k])
	return keys[:k], 1.6 * math.Float64frombits(keys[k-1])
}

// selectLeast moves the k least of some distinct keys to the front.
func selectLeast(keys []uint64, k int) {
	for r := random(0); k > 0 && k < len(keys); {
		pivot, less := keys[r.below(len(keys))], 0
		for i, key := range keys {
			keys[i], keys[less] = keys[less], key
			if key <= pivot {
				less++
			}
		}
		if less > k {
			keys = keys[:less]
		} else {
			keys, k = keys[less:], k-less
		}
	}
}
