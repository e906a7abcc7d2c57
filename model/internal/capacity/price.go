package capacity

import (
	"cmp"
	"math"
	"slices"

	"github.com/covertour/covertour/internal/parallel"
)

const (
	// shareBits is the precision of the shares that an edge carries and uses, and maxPrice the greatest price of a whole one.
	shareBits = 16
	maxPrice  = 1 << 45
	// mostEntering is the number of columns that may enter at each vertex.
	mostEntering = 5
	// hopeless is a bound that says nothing.
	hopeless = -1 << 60
)

// dual holds the LP's multipliers in whole units, shared out to the vertices and sets.
type dual struct {
	// An edge's reduced cost is its cost less the potential of its ends, plus twice the weight of the sets that hold
	// both, plus what it uses less what it carries, at the prices of its ends.
	potential, prices []int64
	sets              [][]int32
	weights           []int64
	setsAt            [][]int32
	// constant is the bound but for the edges.
	constant int64
}

// worth returns a share of a price, rounded down with a margin for the share's own rounding.
func worth(share float64, price int64) int64 {
	if share == 0 {
		return 0
	}
	return int64(math.Floor(min(share, 2)*(1<<shareBits)-0.01)) * price >> shareBits
}

// dual rounds the multipliers. Their limit keeps every sum within 64 bits.
func (l *lp) dual() *dual {
	terms := 2 * l.n
	for _, r := range l.rows {
		terms += 4*len(r.cut.Sets) + max(r.cut.RHS, -r.cut.RHS)
	}
	perLeg, limit := math.Ldexp(l.leg, l.scale.Shift), float64(1<<59)/float64(terms+2*l.maxRoutes)
	round := func(multiplier float32) int64 {
		if x := float64(multiplier) * perLeg; !math.IsNaN(x) {
			return int64(max(-limit, min(limit, x)))
		}
		return 0
	}
	d := &dual{potential: make([]int64, l.n), prices: make([]int64, l.n), setsAt: make([][]int32, l.n)}
	vertices := make([]int64, l.n) // the reduced cost of each y
	for v := range vertices {
		if d.potential[v] = round(l.multipliers[v]); v != l.depot {
			d.prices[v] = min(max(0, round(l.multipliers[l.n+v])), maxPrice)
		}
		vertices[v] = 2*d.potential[v] + worth(l.perStop, d.prices[v])
	}
	for _, r := range l.rows {
		weight := round(r.weight / 2)
		if weight <= 0 {
			continue
		}
		d.constant += weight * int64(r.cut.RHS)
		for _, term := range r.cut.Terms {
			vertices[term.Vertex] -= weight * int64(term.Coefficient)
		}
		for _, set := range r.cut.Sets {
			for _, v := range set {
				d.potential[v], d.setsAt[v] = d.potential[v]+weight, append(d.setsAt[v], int32(len(d.sets)))
			}
			d.sets, d.weights = append(d.sets, set), append(d.weights, weight)
		}
	}
	for v, reduced := range vertices {
		d.constant += min(reduced*int64(l.program.Columns.Lower[v]), reduced*int64(l.program.Columns.Upper[v]))
	}
	return d
}

// price returns the bound of the LP's multipliers over all edges, which holds whatever they are, and columns to add.
func (l *lp) price(threads int) (bound int64, entering []column) {
	d, margin := l.dual(), l.scale.Units(idleCost*l.leg)
	sums, fans, shared := make([]int64, l.n), make([][]column, l.n), make([][]int64, threads)
	parallel.For(threads, l.n, func(thread, u int) {
		both := append(shared[thread][:0], make([]int64, l.n)...)
		shared[thread] = both
		for _, set := range d.setsAt[u] {
			for _, v := range d.sets[set] {
				both[v] += 2 * d.weights[set]
			}
		}
		for v := range u {
			if c, reduced := l.cheapest(d, u, v, both[v]); reduced < margin {
				sums[u] = max(hopeless, sums[u]+int64(l.most(u, v))*min(0, reduced))
				c.reduced = float32(math.Ldexp(float64(reduced), -l.scale.Shift) / l.leg)
				fans[u] = append(fans[u], c)
			}
		}
	})
	bound = d.constant
	for u, fan := range fans {
		bound = max(hopeless, bound+sums[u])
		fan = slices.DeleteFunc(fan, func(c column) bool {
			_, present := slices.BinarySearchFunc(l.columns, c, l.compare)
			return present
		})
		slices.SortFunc(fan, func(a, b column) int { return cmp.Compare(a.reduced, b.reduced) })
		entering = append(entering, fan[:min(len(fan), mostEntering)]...)
	}
	return bound, entering
}

// cheapest returns the column of an edge that has the least reduced cost. shared is twice the weight of the sets that hold it.
func (l *lp) cheapest(d *dual, u, v int, shared int64) (best column, reduced int64) {
	length := l.length(u, v)
	if !l.usable(u, v, length) {
		return best, math.MaxInt64
	}
	reduced = l.scale.Capped(length) - d.potential[u] - d.potential[v] + shared + worth(l.use(v, length), d.prices[u]) + worth(l.use(u, length), d.prices[v])
	best = column{tail: min(u, v), head: max(u, v)}
	if d.prices[u] > d.prices[v] {
		u, v = v, u
	}
	room := l.room(u, length)
	if room > 0 && d.prices[v] > d.prices[u] {
		best = column{tail: u, head: v, loaded: true}
	}
	return best, reduced + worth(-room-1e-9, d.prices[v]-d.prices[u])
}
