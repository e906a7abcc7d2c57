package highs

import (
	"context"
	"fmt"
	"runtime"
	"sync"
)

// Solver is one HiGHS instance, which minimizes. Only the goroutine that opened it may use it.
//
// The methods that change a model return no error: the first failure is kept, and Run returns it.
type Solver struct {
	c      *api
	handle uintptr
	ctx    context.Context
	err    error
}

// idle holds cleared instances. None is ever destroyed, since in HiGHS 1.12 to 1.15.1 that can crash
// another that is running.
var idle struct {
	sync.Mutex
	handles []uintptr
}

// Open returns a silent, single-threaded solver with an empty model, whose runs stop when ctx ends.
// It ties the goroutine to its thread until Close, because HiGHS keeps a scheduler for each thread.
func Open(ctx context.Context) (*Solver, error) {
	library, err := Load()
	if err != nil {
		return nil, err
	}
	runtime.LockOSThread()
	s := &Solver{c: library.c, ctx: ctx}
	idle.Lock()
	if last := len(idle.handles) - 1; last >= 0 {
		s.handle, idle.handles = idle.handles[last], idle.handles[:last]
	} else {
		s.handle = s.c.create()
	}
	idle.Unlock()
	s.SetOption("output_flag", false)
	s.SetOption("threads", 1)
	s.watchContext()
	return s, nil
}

// Close gives the instance back for reuse.
func (s *Solver) Close() {
	watched.Delete(s.handle)
	s.c.clear(s.handle)
	idle.Lock()
	idle.handles = append(idle.handles, s.handle)
	idle.Unlock()
	runtime.UnlockOSThread()
}

// SetOption sets a HiGHS option to a bool, int, float64 or string.
func (s *Solver) SetOption(name string, value any) {
	status := int32(statusError)
	switch v := value.(type) {
	case bool:
		flag := int32(0)
		if v {
			flag = 1
		}
		status = s.c.setBoolOptionValue(s.handle, name, flag)
	case int:
		status = s.c.setIntOptionValue(s.handle, name, int32(v))
	case float64:
		status = s.c.setDoubleOptionValue(s.handle, name, v)
	case string:
		status = s.c.setStringOptionValue(s.handle, name, v)
	}
	if status == statusError {
		s.note("set the option "+name, status)
	}
}

// statusError is the HighsStatus of a failed call.
const statusError = -1

func (s *Solver) note(action string, status int32) {
	if status == statusError && s.err == nil {
		s.err = fmt.Errorf("HiGHS failed to %s", action)
	}
}

// Status is the outcome of a run.
type Status int32

// The outcomes that callers tell apart. Any other means that the run went wrong.
const (
	Optimal        Status = 7
	Infeasible     Status = 8
	ObjectiveBound Status = 11
	TimeLimit      Status = 13
	IterationLimit Status = 14
	Interrupted    Status = 17
)

// Run solves the model, from the last basis if there is one.
func (s *Solver) Run() (Status, error) {
	if s.err != nil {
		return 0, s.err
	}
	if s.ctx.Err() != nil {
		return Interrupted, nil
	}
	s.c.run(s.handle) // the model status says more than the call's
	return Status(s.c.getModelStatus(s.handle)), nil
}

// Forget drops the basis and the solution, so that the next run starts cold.
func (s *Solver) Forget() { s.note("clear its state", s.c.clearSolver(s.handle)) }

// Objective returns the objective value of the last run.
func (s *Solver) Objective() float64 { return s.c.getObjectiveValue(s.handle) }

// Iterations returns the number of simplex iterations of the last run.
func (s *Solver) Iterations() int { return max(0, int(s.c.getSimplexIterationCount(s.handle))) }

// Solution holds the values of a run. A column's reduced cost is its cost less the row duals times its entries.
type Solution struct {
	Columns, ReducedCosts, Rows, Duals []float64
}

// Solution fills into with the values of the last run, reusing its memory.
func (s *Solver) Solution(into *Solution) {
	columns, rows := s.Size()
	into.Columns, into.ReducedCosts = zeroed(into.Columns, columns), zeroed(into.ReducedCosts, columns)
	into.Rows, into.Duals = zeroed(into.Rows, rows), zeroed(into.Duals, rows)
	s.c.getSolution(s.handle, into.Columns, into.ReducedCosts, into.Rows, into.Duals)
}

// DualRay returns row multipliers that show the last run's model to be infeasible, or nil.
func (s *Solver) DualRay() []float64 {
	_, rows := s.Size()
	ray, found := make([]float64, rows), int32(0)
	if s.c.getDualRay(s.handle, &found, ray) == statusError || found == 0 {
		return nil
	}
	return ray
}

// Basis holds the status of each column and row.
type Basis struct{ Columns, Rows []int32 }

// The statuses in a Basis.
const (
	AtLower int32 = 0
	Basic   int32 = 1
	AtUpper int32 = 2
)

// Basis fills into with the basis of the last run, reusing its memory.
func (s *Solver) Basis(into *Basis) {
	columns, rows := s.Size()
	into.Columns, into.Rows = zeroed(into.Columns, columns), zeroed(into.Rows, rows)
	s.c.getBasis(s.handle, into.Columns, into.Rows)
}

// SetBasis offers a basis for the next run. One that HiGHS refuses is ignored.
func (s *Solver) SetBasis(basis *Basis) {
	if columns, rows := s.Size(); columns == len(basis.Columns) && rows == len(basis.Rows) {
		s.c.setBasis(s.handle, basis.Columns, basis.Rows)
	}
}

func zeroed[T any](buffer []T, n int) []T { return append(buffer[:0], make([]T, n)...) }
