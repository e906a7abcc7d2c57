package firstorder

import (
	"slices"

	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/pdhg"
)

// writer writes the rows of the LP, one at a time.
type writer struct {
	*Relaxation
	// otherEnds holds, in step with columnsAt, the far end of each arc.
	otherEnds pdhg.Lines
	// sums holds the row's entry for each column. A column may be listed twice in touched.
	sums    []float32
	touched []int32
	// member marks the set at hand.
	member []uint8
	// crossing and within are room for the arcs at a set.
	crossing, within []int32
}

func (w *writer) reset(r *Relaxation) {
	w.Relaxation = r
	r.lp.Matrix.Reset()
	r.lp.Rows.Reset()
	w.sums, w.member = append(w.sums[:0], make([]float32, len(r.lp.Cost))...), append(w.member[:0], make([]uint8, len(r.visit))...)
	w.crossing, w.within = slices.Grow(w.crossing[:0], len(r.columns)+1), slices.Grow(w.within[:0], len(r.columns)+1)
	w.otherEnds = pdhg.Lines{Ends: r.columnsAt.Ends, Index: w.otherEnds.Index[:0]}
	for v := range r.visit {
		for _, j := range r.columnsAt.Line(v) {
			w.otherEnds.Index = append(w.otherEnds.Index, r.columns[j].tail^r.columns[j].head^int32(v))
		}
	}
}

func (w *writer) add(column int32, value float32) {
	if w.sums[column] == 0 {
		w.touched = append(w.touched, column)
	}
	w.sums[column] += value
}

// equation adds the left-hand side of a degree equation.
func (w *writer) equation(i int) {
	n := len(w.visit)
	v, both := int32(w.order.Vertices[i%n]), len(w.equations) == n
	w.add(int32(i%n), -1-indicator(both))
	for _, j := range w.columnsAt.Line(int(v)) {
		if both || w.columns[j].tail == v == (i < n) {
			w.add(int32(n)+j, 1)
		}
	}
}

// cut adds half the left-hand side of a cut. It writes x(δ(S)) as the arcs that cross, or where that takes fewer
// entries, in the inside form: 2·y(S) less twice the arcs within S. It returns a bit for each set that has this form.
func (w *writer) cut(c *cuts.Listed) (inside uint64) {
	n := int32(len(w.visit))
	for k, set := range c.Sets {
		arcs, within := w.arcsAt(set)
		value := float32(0.5)
		if k < 64 && len(within)+len(set) < len(arcs) {
			arcs, value, inside = within, -1, inside|1<<k
			for _, v := range set {
				w.add(w.order.Rank[v], 1)
			}
		}
		for _, j := range arcs {
			w.add(n+j, value)
		}
	}
	for _, term := range c.Terms {
		w.add(w.order.Rank[term.Vertex], float32(term.Coefficient)/2)
	}
	return inside
}

// arcsAt returns the arcs that have one end in a set, and those that have both. It is void after the next call.
func (w *writer) arcsAt(set []int32) (crossing, within []int32) {
	member := w.member
	for _, v := range set {
		member[v] = 1
	}
	crossing, within = w.crossing[:cap(w.crossing)], w.within[:cap(w.within)]
	across, inner := 0, 0
	for _, v := range set {
		columns := w.columnsAt.Line(int(v))
		for i, u := range w.otherEnds.Line(int(v))[:len(columns)] { // without a branch, as none could be foreseen
			in := int(member[u])
			crossing[across], within[inner] = columns[i], columns[i]
			across, inner = across+1-in, inner+in&int(uint32(v-u)>>31)
		}
	}
	for _, v := range set {
		member[v] = 0
	}
	return crossing[:across], within[:inner]
}

// end closes the row. Columns that are fixed go into its bounds, and it returns their sum.
func (w *writer) end(lower, upper, multiplier, pace float32) (fixed float32) {
	lp := &w.lp
	for _, j := range w.touched {
		if value := w.sums[j]; lp.Columns.Lower[j] == lp.Columns.Upper[j] {
			fixed += float32(value * lp.Columns.Lower[j])
		} else if value != 0 {
			lp.Matrix.Add(j, value)
		}
		w.sums[j] = 0
	}
	w.touched = w.touched[:0]
	lp.Matrix.End()
	lp.Rows.Add(lower-fixed, upper-fixed, multiplier, pace)
	return fixed
}
