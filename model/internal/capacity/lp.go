package capacity

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/pdhg"
	"github.com/covertour/covertour/problem"
)

// column is a use of an edge that carries nothing, or if it is loaded, all that it has room for from its tail to its head.
// Mixtures of the three give any flow that fits.
type column struct {
	tail, head       int
	loaded           bool
	x, mean, reduced float32
	age              int
}

// compare keeps the columns of an edge together, and those of neighbouring edges close.
func (l *lp) compare(c, d column) int {
	key := func(c column) int64 {
		tail, head, use := int64(l.order.Rank[c.tail]), int64(l.order.Rank[c.head]), int64(0)
		if c.loaded {
			use = 2 + int64(cmp.Compare(tail, head))
		}
		return min(tail, head)<<34 | max(tail, head)<<2 | use
	}
	return cmp.Compare(key(c), key(d))
}

type row struct {
	cut    *cuts.Listed
	place  uint64
	weight float32
	age    int
}

// lp has a column y for each vertex, and then those of the edges. Its rows are the degree equation of each vertex,
// that what flows to each covers its use, and the cuts, halved. The depot's y is the number of routes.
type lp struct {
	*graph
	order   *cuts.Order
	columns []column
	rows    []row
	// visit holds y, and multipliers those of the first two kinds of row.
	visit, multipliers []float32
	program            pdhg.LP
}

const (
	// The paces of the multipliers of degrees and cuts, and of flows, and the share of its pace that an idle variable has.
	rowPace, flowPace, idlePace = 0.1, 0.3, 0.15
	// An unused column is idle if its reduced cost is above idleCost, in mean legs. It leaves after idleRounds, as does a slack cut.
	idleCost, idleRounds = 0.05, 3
)

func newLP(g *graph, near [][]int32, required []*cuts.Listed) *lp {
	l := &lp{graph: g, order: cuts.NewOrder(g.in), visit: make([]float32, g.n), multipliers: make([]float32, 2*g.n)}
	for v, list := range near {
		for _, u := range list[:min(len(list), firstNear)] {
			l.addEdge(v, int(u))
		}
		if !math.IsInf(g.away[v], 1) { // a guess at the price of what is carried to v
			l.multipliers[g.n+v] = float32(g.away[v] / g.leg / 3)
		}
	}
	l.renew(nil, required)
	return l
}

func (l *lp) addEdge(u, v int) {
	if l.usable(u, v, l.length(u, v)) {
		l.columns = append(l.columns, column{tail: min(u, v), head: max(u, v)}, column{tail: u, head: v, loaded: true}, column{tail: v, head: u, loaded: true})
	}
}

// include adds the edges of a plan, which keep the LP feasible.
func (l *lp) include(plan problem.Tour) {
	for i, v := range plan {
		l.addEdge(v, plan[(i+1)%len(plan)])
	}
}

func pace(active bool, full float32) float32 {
	if active {
		return full
	}
	return full * idlePace
}

// solve builds the LP, goes on from the last solution for some iterations, and ages what the new one does not use.
func (l *lp) solve(ctx context.Context, iterations, threads int) {
	slices.SortStableFunc(l.columns, l.compare)
	l.columns = slices.CompactFunc(l.columns, func(a, b column) bool { return l.compare(a, b) == 0 })
	slices.SortFunc(l.rows, func(a, b row) int { return cmp.Compare(a.place, b.place) })
	p := &l.program
	l.buildRows(l.buildColumns())
	p.Prepare()
	p.Run(ctx, iterations, threads)

	copy(l.visit, p.Columns.Value)
	copy(l.multipliers, p.Rows.Value)
	for j := range l.columns {
		c := &l.columns[j]
		c.x, c.reduced = p.Columns.Value[l.n+j], p.ReducedCost(l.n+j)
		if c.mean, c.age = float32(0.3*c.mean)+float32(0.7*c.x), c.age+1; c.mean > 0.005 || c.reduced < idleCost {
			c.age = 0
		}
	}
	for i := range l.rows {
		r := &l.rows[i]
		if r.weight, r.age = p.Rows.Value[2*l.n+i], r.age+1; r.weight > 1e-5 || p.Slack(2*l.n+i) <= 0 {
			r.age = 0
		}
	}
}

// buildColumns returns the columns at each vertex.
func (l *lp) buildColumns() (columnsAt [][]int32) {
	p := &l.program
	p.Columns.Reset()
	p.Cost, columnsAt = append(p.Cost[:0], make([]float32, l.n)...), make([][]int32, l.n)
	for _, y := range l.visit {
		p.Columns.Add(0, 1, y, pace(y > 0, 1))
	}
	for _, v := range l.in.Mandatory {
		p.Columns.Lower[v] = 1
	}
	p.Columns.Upper[l.depot] = float32(l.maxRoutes)
	for j, c := range l.columns {
		p.Cost = append(p.Cost, float32(min(l.length(c.tail, c.head)/l.leg, 1e9)))
		p.Columns.Add(0, float32(l.most(c.tail, c.head)), c.x, pace(c.mean > 0.005 || c.reduced < idleCost, 1))
		columnsAt[c.tail], columnsAt[c.head] = append(columnsAt[c.tail], int32(j)), append(columnsAt[c.head], int32(j))
	}
	return columnsAt
}

func (l *lp) buildRows(columnsAt [][]int32) {
	p, n := &l.program, int32(l.n)
	p.Matrix.Reset()
	p.Rows.Reset()
	for v, columns := range columnsAt {
		p.Matrix.Add(int32(v), -2)
		for _, j := range columns {
			p.Matrix.Add(n+j, 1)
		}
		p.Matrix.End()
		p.Rows.Add(0, 0, l.multipliers[v], rowPace)
	}
	for v, columns := range columnsAt {
		for _, j := range columns {
			if v != l.depot {
				p.Matrix.Add(n+j, float32(l.inflow(l.columns[j], v)))
			}
		}
		if v != l.depot {
			p.Matrix.Add(int32(v), float32(-l.perStop))
		}
		p.Matrix.End()
		p.Rows.Add(0, pdhg.Infinity, l.multipliers[l.n+v], flowPace)
	}
	member := make([]bool, l.n)
	for _, r := range l.rows {
		before := len(p.Matrix.Index)
		for _, set := range r.cut.Sets {
			for _, v := range set {
				member[v] = true
			}
			for _, v := range set {
				for _, j := range columnsAt[v] {
					if c := &l.columns[j]; member[c.tail] != member[c.head] {
						p.Matrix.Add(n+j, 0.5)
					}
				}
			}
			for _, v := range set {
				member[v] = false
			}
		}
		for _, term := range r.cut.Terms {
			p.Matrix.Add(int32(term.Vertex), float32(term.Coefficient)/2)
		}
		p.Matrix.End()
		full := rowPace * float32(math.Sqrt(10/float64(1+len(p.Matrix.Index)-before)))
		p.Rows.Add(float32(r.cut.RHS)/2, pdhg.Infinity, r.weight, pace(r.age == 0, full))
	}
}

// inflow returns what a column brings to one of its ends, less what it takes away and what it uses there.
func (l *lp) inflow(c column, v int) float64 {
	length := l.length(c.tail, c.head)
	flow := -l.use(c.tail+c.head-v, length)
	if c.loaded && v == c.head {
		flow += l.room(c.tail, length)
	} else if c.loaded {
		flow -= l.room(c.tail, length)
	}
	return flow
}

// support returns the running average of x(e), rounded as the separators like it.
func (l *lp) support() (edges []cuts.Edge) {
	const grain = 0.02
	for _, c := range l.columns {
		edges = append(edges, cuts.Edge{U: c.tail, V: c.head, X: float64(c.mean)})
	}
	edges = cuts.Merge(edges)
	for i := range edges {
		edges[i].X = math.Round(edges[i].X/grain) * grain
	}
	return slices.DeleteFunc(edges, func(e cuts.Edge) bool { return !(e.X > 0) })
}

func (l *lp) cuts() (present []*cuts.Listed) {
	for _, r := range l.rows {
		present = append(present, r.cut)
	}
	return present
}

// renew drops what has been idle, and adds columns and cuts.
func (l *lp) renew(entering []column, found []*cuts.Listed) {
	l.columns = append(slices.DeleteFunc(l.columns, func(c column) bool { return c.age >= idleRounds }), entering...)
	l.rows = slices.DeleteFunc(l.rows, func(r row) bool { return r.age >= idleRounds })
	for _, c := range found {
		l.rows = append(l.rows, row{cut: c, place: l.order.Place(c)})
	}
}
