package firstorder

import (
	"slices"

	"github.com/covertour/covertour/model/internal/cuts"
	"github.com/covertour/covertour/model/internal/proof"
)

// State is the LP's arcs and cuts, and its primal and dual point: all that a node needs to resume.
type State struct {
	columns []column
	rows    []row
	// visit holds y, and equations the multipliers of the degree equations by rank, for cuts as they are defined.
	visit, equations []float32
	schedule         schedule
}

func (s *State) clone() State {
	return State{slices.Clone(s.columns), slices.Clone(s.rows), slices.Clone(s.visit), slices.Clone(s.equations), s.schedule}
}

// Memory returns the bytes that the state takes, given those of a cut.
func (s *State) Memory(perCut int) int {
	return 28*len(s.columns) + (40+perCut)*len(s.rows) + 8*len(s.visit)
}

// Domain is what the branches and fixings above a node leave open. If costs are directed, no edge may be forced.
type Domain struct {
	// Alive holds the vertices that a tour may visit, and Visited those that it must.
	Alive, Visited cuts.Set
	// Free reports whether a tour may both use an edge and leave it out, and Forced lists those that it must use.
	Free   func(u, v int) bool
	Forced [][2]int
	// Cutsets holds the branching rows, from the root down.
	Cutsets []Cutset
	// Price sets the bound of a dual solution, and returns some arcs of negative reduced cost that are wanted.
	Price func(dual *proof.Dual, wanted func(tail, head int) bool) [][2]int
}

// Cutset is the row x(δ(S)) ≥ RHS of a branch, or ≤ if Upper is set.
type Cutset struct {
	Row   *cuts.Listed
	Upper bool
}

// Save returns a copy of the state. If the rounds have stalled, it is one for the node's children to start from.
func (r *Relaxation) Save() *State {
	saved := r.clone()
	if r.Stalled() {
		saved.schedule = nodeSchedule()
	}
	return &saved
}

// Load goes on from a saved state, cut down to a domain.
func (r *Relaxation) Load(saved *State, d *Domain) {
	r.State, r.domain, r.Best = saved.clone(), d, nil
	r.columns = slices.DeleteFunc(r.columns, func(c column) bool { return !d.Free(int(c.tail), int(c.head)) })
	for _, e := range d.Forced {
		r.appendColumn(e[0], e[1], true)
	}
	for i, cutset := range d.Cutsets {
		if !slices.ContainsFunc(r.rows, func(row row) bool { return row.depth == int32(i+1) }) {
			r.rows = append(r.rows, row{cut: cutset.Row, depth: int32(i + 1), upper: cutset.Upper})
		}
	}
}

// Widen adds arcs that a branch may bring into use. Without them, trials would overrate it.
func (r *Relaxation) Widen(arcs [][2]int) {
	before := len(r.columns)
	for _, a := range arcs {
		r.addColumn(a[0], a[1])
	}
	for j := before; j < len(r.columns); j++ {
		r.columns[j].reduced = leastIdleCost
	}
}

func (r *Relaxation) visitBounds(v int) (lower, upper float32) {
	if d := r.domain; d != nil {
		return indicator(d.Visited.Has(v) && d.Alive.Has(v)), indicator(d.Alive.Has(v))
	}
	return indicator(r.mandatory[v]), 1
}
