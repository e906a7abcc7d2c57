// Package pdhg solves linear programs roughly, with nothing but matrix products: by the primal-dual hybrid gradient
// method, with the diagonal steps of Pock and Chambolle (2011) and the reflected, restarted Halpern iteration of
// Lu and Yang (2024). It works in 32-bit floats, and its result depends neither on the number of threads nor on the processor.
package pdhg

import (
	"context"
	"math"
	"slices"
)

// Infinity stands for a bound that a row does not have.
const Infinity = 1e30

// LP is a program: minimize Cost·X with each column and each row between its bounds.
type LP struct {
	Matrix        Lines // by rows
	Cost          []float32
	Columns, Rows Side

	transposed Lines
}

// Side holds the variables of the primal, one for each column, or those of the dual, one for each row.
type Side struct {
	// Lower and Upper bound the column or the row. They may change between runs, as may Value.
	Lower, Upper []float32
	// Value is the point from which a run goes on, and where it ends.
	Value []float32
	// Pace says how far a variable is expected to move. Any positive numbers will do, but good ones save iterations.
	Pace []float32

	matrix tiled
	// point is the iterate, and anchor the point of the last restart. Value is the end of the last step.
	point, anchor, step []float32
	// shown is what the other side's step reads: the dual iterate, or the primal's last step taken twice.
	shown []float32
	// product is the matrix times the other side's Value, at the end of a run.
	product []float32
	// moved holds for each block the squared length of the last step, if it was measured.
	moved []float64
}

// Reset leaves no variable.
func (s *Side) Reset() {
	s.Lower, s.Upper, s.Value, s.Pace = s.Lower[:0], s.Upper[:0], s.Value[:0], s.Pace[:0]
}

// Add appends a variable.
func (s *Side) Add(lower, upper, value, pace float32) {
	s.Lower, s.Upper, s.Value, s.Pace = append(s.Lower, lower), append(s.Upper, upper), append(s.Value, value), append(s.Pace, pace)
}

// Prepare must follow any change to the matrix or the paces.
func (lp *LP) Prepare() {
	lp.transposed.Transpose(&lp.Matrix, len(lp.Cost))
	lp.Columns.prepare(&lp.transposed, lp.Rows.Pace)
	lp.Rows.prepare(&lp.Matrix, lp.Columns.Pace)
}

// Clone returns a prepared LP that shares the matrix, and can run with other bounds beside this one.
func (lp *LP) Clone() *LP {
	clone := *lp
	for _, s := range []*Side{&clone.Columns, &clone.Rows} {
		s.Lower, s.Upper, s.Value = slices.Clone(s.Lower), slices.Clone(s.Upper), slices.Clone(s.Value)
		s.point, s.anchor, s.shown, s.moved = slices.Clone(s.point), slices.Clone(s.anchor), slices.Clone(s.shown), slices.Clone(s.moved)
		s.product = slices.Clone(s.product)
	}
	return &clone
}

// prepare sets steps that converge whatever the paces are: Pock and Chambolle's, for the matrix scaled by them.
func (s *Side) prepare(lines *Lines, others []float32) {
	n := len(s.Value)
	s.matrix.set(lines, len(others))
	s.point, s.anchor, s.shown, s.product = resized(s.point, n), resized(s.anchor, n), resized(s.shown, n), resized(s.product, n)
	s.step, s.moved = resized(s.step, n), resized(s.moved, (n+blockSize-1)/blockSize)
	for i := range s.step {
		sum, values := float32(0), lines.values(i)
		for k, j := range lines.Line(i) {
			sum += float32(math.Float32frombits(math.Float32bits(values[k])&^(1<<31)) * others[j])
		}
		s.step[i] = s.Pace[i] / max(sum, 1e-3)
	}
}

func (s *Side) restart() {
	copy(s.point, s.Value)
	copy(s.anchor, s.Value)
	copy(s.shown, s.Value)
}

// The iteration restarts once its steps have shrunk by the factor sufficient, or by necessary and then grow,
// or once it has run for the share artificial of all iterations. It looks at them once in checkEvery.
const (
	sufficient, necessary, artificial = 0.2, 0.5, 0.36
	checkEvery                        = 20
)

// leastShare is the least work in an iteration that is worth another thread.
const leastShare = 40_000

// Work returns that of an iteration, in nanoseconds of a typical core.
func (lp *LP) Work() int {
	return (lp.Columns.matrix.work()+lp.Rows.matrix.work())/2 + len(lp.Columns.Value) + len(lp.Rows.Value)
}

// Run does some iterations on up to so many threads, fewer if ctx ends.
func (lp *LP) Run(ctx context.Context, iterations, threads int) {
	lp.Columns.restart()
	lp.Rows.restart()
	crew := newCrew(min(threads, 1+lp.Work()/leastShare))
	defer crew.dismiss()

	var keep float32
	var measured bool
	primal := func(block int) { lp.Columns.advance(block, lp.Rows.shown, lp.Cost, keep, measured) }
	dual := func(block int) { lp.Rows.advance(block, lp.Columns.shown, nil, keep, measured) }
	first, last := 0.0, 0.0
	for done, since := 0, 0; done < iterations; done, since = done+1, since+1 {
		keep, measured = float32(since+1)/float32(since+2), since%checkEvery == 0
		crew.run(len(lp.Columns.moved), primal)
		crew.run(len(lp.Rows.moved), dual)
		if !measured {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		length := math.Sqrt(total(lp.Columns.moved) + total(lp.Rows.moved))
		if since == 0 {
			first = length
		} else if length < sufficient*first || length < necessary*first && length > last || float64(since) > artificial*float64(done+iterations/4) {
			lp.Columns.restart()
			lp.Rows.restart()
			since = -1
		}
		last = length
	}
	crew.run(len(lp.Columns.moved), func(block int) { lp.Columns.multiply(block, lp.Rows.Value) })
	crew.run(len(lp.Rows.moved), func(block int) { lp.Rows.multiply(block, lp.Columns.Value) })
}

func total(values []float64) (sum float64) {
	for _, x := range values {
		sum += x
	}
	return sum
}

// ReducedCost returns that of a column after a run.
func (lp *LP) ReducedCost(column int) float32 {
	return lp.Cost[column] - lp.Columns.product[column]
}

// Slack returns how far a row is from its nearer bound, which is negative if it is violated.
func (lp *LP) Slack(row int) float32 {
	sum := lp.Rows.product[row]
	return min(sum-lp.Rows.Lower[row], lp.Rows.Upper[row]-sum)
}

// rightHandSides sums each row's multiplier times the bound that it holds to.
func (lp *LP) rightHandSides() (sum float64) {
	for i, y := range lp.Rows.Value {
		sum += float64(min(y*lp.Rows.Lower[i], y*lp.Rows.Upper[i]))
	}
	return sum
}

// Lagrangian returns the cost plus the multipliers times the violations. It is no bound, but it nears the optimum
// much sooner than either that or the cost.
func (lp *LP) Lagrangian() float64 {
	value := lp.rightHandSides()
	for j, x := range lp.Columns.Value {
		value += float64(lp.ReducedCost(j) * x)
	}
	return value
}

// Bound returns the lower bound on the objective that the dual point gives, but for rounding.
func (lp *LP) Bound() float64 {
	bound := lp.rightHandSides()
	for j := range lp.Cost {
		reduced := lp.ReducedCost(j)
		bound += float64(min(reduced*lp.Columns.Lower[j], reduced*lp.Columns.Upper[j]))
	}
	return bound
}
