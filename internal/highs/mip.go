package highs

import "slices"

// SetAllInteger makes every column integer, and so the model a MIP.
func (s *Solver) SetAllInteger() {
	columns, _ := s.Size()
	s.note("make the columns integer", s.c.changeIntegrality(s.handle, 0, int32(columns-1), slices.Repeat([]int32{1}, columns)))
}

// SetStart offers a value for every column as the first solution of the next MIP run.
func (s *Solver) SetStart(values []float64) {
	if columns, _ := s.Size(); columns == len(values) {
		s.note("take a start solution", s.c.setSolution(s.handle, values, nil, nil, nil))
	}
}

// DualBound returns the lower bound that the last MIP run reached.
func (s *Solver) DualBound() float64 {
	bound := 0.0
	s.c.getDoubleInfoValue(s.handle, "mip_dual_bound", &bound)
	return bound
}

// HasSolution reports whether the last run left a feasible solution.
func (s *Solver) HasSolution() bool {
	const feasible = 2
	status := int32(0)
	s.c.getIntInfoValue(s.handle, "primal_solution_status", &status)
	return status == feasible
}
