package firstorder

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/pdhg"
	"github.com/covertour/covertour/model/internal/proof"
)

// The paces of variables (see pdhg.Side), for costs in mean legs. A row's is less the longer it is,
// and a column that rests at 0 has only the share idlePace of its own.
const rowPace, idlePace = 0.1, 0.15

// An arc that is not used is idle if its reduced cost is more than leastIdleCost, in mean legs, and ages above leastAgeingCost.
const leastIdleCost, leastAgeingCost = 0.01, 0.025

// build writes out the LP, unless ctx ends. Its first n columns are the y, and its first rows the degree
// equations, both by rank: x(δ(v)) = 2y(v), or one each for what leaves v and what enters. Cuts are halved.
func (r *Relaxation) build(ctx context.Context) {
	n, lp := r.in.Len(), &r.lp
	r.sort()
	pace := func(active bool, full float32) float32 {
		if active {
			return full
		}
		return full * idlePace
	}
	lp.Columns.Reset()
	lp.Cost = append(lp.Cost[:0], make([]float32, n)...)
	for _, v := range r.order.Vertices {
		lower, upper := r.visitBounds(v)
		y := r.visit[v]
		lp.Columns.Add(lower, upper, min(upper, max(lower, y)), pace(y > 0, 1))
	}
	var ends pdhg.Lines
	for _, c := range r.columns {
		lp.Cost = append(lp.Cost, c.cost)
		lp.Columns.Add(indicator(c.forced), 1, c.x, pace(c.x > 0 || c.mean > 0.01 || c.reduced < leastIdleCost, 1))
		ends.Index = append(ends.Index, c.tail, c.head)
		ends.End()
	}
	r.columnsAt.Transpose(&ends, n)

	w := &r.writer
	w.reset(r)
	for i, multiplier := range r.equations {
		w.equation(i)
		w.end(0, 0, multiplier, rowPace)
	}
	for i := 0; i < len(r.rows) && (i%1024 != 0 || ctx.Err() == nil); i++ {
		row := &r.rows[i]
		row.inside = w.cut(row.cut)
		r.shift(lp.Rows.Value, row, row.weight/2)
		lower, upper := row.bounds()
		w.end(lower, upper, row.weight, rowPace*float32(math.Sqrt(10/float64(1+len(w.touched)))))
	}
}

// find returns the index of an arc among the columns of the LP as last built, or -1.
func (r *Relaxation) find(tail, head int) int {
	for _, j := range r.columnsAt.Line(tail) {
		if c := &r.columns[j]; int(c.head) == head || int(c.tail) == head && !r.in.Directed() {
			return int(j)
		}
	}
	return -1
}

// shift adds to the multipliers of the degree equations for each set that a row has in its inside form.
func (r *Relaxation) shift(equations []float32, row *row, by float32) {
	for k, set := range row.cut.Sets {
		if row.inside>>k&1 == 0 || by == 0 {
			continue
		}
		for _, v := range set {
			for i := int(r.order.Rank[v]); i < len(r.equations); i += len(r.visit) {
				equations[i] += by
			}
		}
	}
}

func indicator(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

// sort puts neighbouring arcs and cuts together, and keeps the first of equal arcs.
func (r *Relaxation) sort() {
	key := func(c column) int64 { return int64(r.order.Rank[c.tail])<<32 | int64(r.order.Rank[c.head]) }
	slices.SortFunc(r.columns, func(a, b column) int {
		if a.tail != b.tail || a.head != b.head {
			return cmp.Compare(key(a), key(b))
		}
		return cmp.Or(cmp.Compare(indicator(b.forced), indicator(a.forced)), cmp.Compare(b.x, a.x), cmp.Compare(b.mean, a.mean), cmp.Compare(a.age, b.age), cmp.Compare(a.reduced, b.reduced))
	})
	r.columns = slices.CompactFunc(r.columns, func(a, b column) bool { return a.tail == b.tail && a.head == b.head })
	for i := range r.rows {
		if row := &r.rows[i]; row.place == 0 {
			row.place = r.order.Place(row.cut)
		}
	}
	slices.SortFunc(r.rows, func(a, b row) int { return cmp.Compare(a.place, b.place) })
}

// read takes in the LP's solution, and ages the arcs that it does not use.
func (r *Relaxation) read() {
	n, lp := r.in.Len(), &r.lp
	for i, v := range r.order.Vertices {
		r.visit[v] = lp.Columns.Value[i]
	}
	copy(r.equations, lp.Rows.Value)
	for j := range r.columns {
		c := &r.columns[j]
		c.x, c.reduced = lp.Columns.Value[n+j], lp.ReducedCost(n+j)
		c.age = older(c.age, c.x == 0 && c.reduced > leastAgeingCost)
	}
	for i := range r.rows {
		row := &r.rows[i]
		row.weight = lp.Rows.Value[len(r.equations)+i]
		r.shift(r.equations, row, -row.weight/2)
	}
}

func older(age uint8, idle bool) uint8 {
	if !idle {
		return 0
	}
	return min(age, math.MaxUint8-1) + 1
}

// dual rounds the LP's multipliers to whole units.
func (r *Relaxation) dual() *proof.Dual {
	n, perLeg := r.in.Len(), math.Ldexp(r.leg, r.opts.Shift)
	round := func(multiplier float32) int64 {
		if units := math.Round(float64(multiplier) * perLeg); math.Abs(units) < proof.MaxMass {
			return int64(units)
		}
		return 0
	}
	dual := &proof.Dual{Degree: make([]int64, n)}
	if r.domain != nil {
		dual.BranchingRows = make([]int64, len(r.domain.Cutsets))
	}
	for i, v := range r.order.Vertices {
		dual.Degree[v] = round(r.equations[i])
	}
	if r.in.Directed() {
		dual.Balance = make([]int64, n)
		for i, v := range r.order.Vertices {
			leaving, entering := r.equations[i], r.equations[n+i]
			dual.Degree[v], dual.Balance[v] = round((leaving+entering)/2), round((leaving-entering)/2)
		}
	}
	for _, row := range r.rows {
		if weight := round(row.weight / 2); row.depth > 0 {
			dual.BranchingRows[row.depth-1] = weight
		} else if weight > 0 {
			dual.Listed = append(dual.Listed, proof.Weighted[*cuts.Listed]{Cut: row.cut, Weight: weight})
		}
	}
	return dual
}
