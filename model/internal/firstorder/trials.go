package firstorder

import (
	"context"
	"math"

	"github.com/covertour/covertour/internal/parallel"
	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/pdhg"
	"github.com/covertour/covertour/model/internal/proof"
)

const (
	// trialPace is how much faster the multipliers move in a trial, where they have far to go in few iterations.
	trialPace = 3
	// settling is the number of iterations before the trials, for the cuts of the last round.
	settling = 40
)

// Trials estimates by how much branches would raise the bound. It is void once the relaxation changes.
type Trials struct {
	r        *Relaxation
	branches []proof.Branch
	// rows holds the row of each branch on a cutset. It is free but in its own trials.
	rows []trialRow
	// value is that of the LP with no branch, and clones holds one of the LP for each thread.
	value  float64
	clones []*pdhg.LP
}

type trialRow struct {
	index int
	// fixed is what the fixed columns add to the row.
	fixed float32
}

// Trials returns those for some branches. None may be on an edge if costs are directed.
func (r *Relaxation) Trials(ctx context.Context, branches []proof.Branch) *Trials {
	t, lp := &Trials{r: r, branches: branches, rows: make([]trialRow, len(branches))}, &r.lp
	r.build(ctx)
	for i, b := range branches {
		if b.Kind == proof.OnCutset {
			r.writer.cut((&cuts.Cut{Sets: []cuts.Set{b.Set}}).List())
			index := len(lp.Rows.Value)
			t.rows[i] = trialRow{index, r.writer.end(-pdhg.Infinity, pdhg.Infinity, 0, rowPace)}
		}
	}
	for i := range lp.Rows.Pace {
		lp.Rows.Pace[i] *= trialPace
	}
	lp.Prepare()
	lp.Run(ctx, settling, 1)
	t.value = lp.Lagrangian()
	return t
}

// Work returns that of trying one branch, in nanoseconds of a typical core.
func (t *Trials) Work(iterations int) int { return 2 * (iterations + 3) * t.r.lp.Work() }

// Try sets, for each of the chosen branches, how far the LP rises on each side within so many iterations, in units.
func (t *Trials) Try(ctx context.Context, chosen []int, iterations, threads int, rises [][2]float64) {
	for len(t.clones) < min(threads, 2*len(chosen)) {
		t.clones = append(t.clones, t.r.lp.Clone())
	}
	parallel.For(threads, 2*len(chosen), func(thread, task int) {
		lp, i, side := t.clones[thread], chosen[task/2], task%2
		for _, pair := range [][2]*pdhg.Side{{&lp.Columns, &t.r.lp.Columns}, {&lp.Rows, &t.r.lp.Rows}} {
			copy(pair[0].Lower, pair[1].Lower)
			copy(pair[0].Upper, pair[1].Upper)
			copy(pair[0].Value, pair[1].Value)
		}
		t.impose(lp, i, side)
		lp.Run(ctx, iterations, 1)
		rises[i][side] = max(0, math.Ldexp((lp.Lagrangian()-t.value)*t.r.leg, t.r.opts.Shift))
	})
}

// impose restricts an LP to one side of the i-th branch.
func (t *Trials) impose(lp *pdhg.LP, i, side int) {
	fix := func(j int) { lp.Columns.Lower[j], lp.Columns.Upper[j] = float32(side), float32(side) }
	switch b := t.branches[i]; b.Kind {
	case proof.OnVertex:
		fix(int(t.r.order.Rank[b.U]))
	case proof.OnEdge:
		if j := t.r.find(b.U, b.V); j >= 0 {
			fix(len(t.r.visit) + j)
		}
	case proof.OnCutset:
		row := t.rows[i]
		[2][]float32{lp.Rows.Upper, lp.Rows.Lower}[side][row.index] = float32(b.Level+side) - row.fixed
	}
}
