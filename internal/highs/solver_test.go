package highs

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
)

var infinity = math.Inf(1)

func openSolver(ctx context.Context, t *testing.T) *Solver {
	t.Helper()
	s, err := Open(ctx)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

// addTriangle adds the covering of a triangle's edges by its vertices: 1.5 as an LP, and 2 in integers.
func addTriangle(s *Solver) {
	var b Batch
	for range 3 {
		b.Column(1, 0, 1)
	}
	s.AddColumns(&b)
	for i := range 3 {
		b.Row(1, infinity)
		b.Entry(i, 1)
		b.Entry((i+1)%3, 1)
	}
	s.AddRows(&b)
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func wantOptimum(t *testing.T, s *Solver, want float64) {
	t.Helper()
	if status, err := s.Run(); err != nil || status != Optimal || !near(s.Objective(), want) {
		t.Fatalf("status %d, objective %v, error %v; want the optimum %v", status, s.Objective(), err, want)
	}
}

func TestValuesAndDuals(t *testing.T) {
	s := openSolver(t.Context(), t)
	addTriangle(s)
	wantOptimum(t, s, 1.5)
	var got Solution
	s.Solution(&got)
	values := slices.Concat(got.Columns, got.Duals, got.Rows, got.ReducedCosts)
	if want := []float64{.5, .5, .5, .5, .5, .5, 1, 1, 1, 0, 0, 0}; !slices.EqualFunc(values, want, near) {
		t.Errorf("solution %+v", got)
	}
}

func TestChangesToTheModel(t *testing.T) {
	s := openSolver(t.Context(), t)
	addTriangle(s)
	wantOptimum(t, s, 1.5)
	s.SetColumnBounds(0, 0, 0)
	wantOptimum(t, s, 2)
	var b Batch
	b.Column(0.25, 0, 1)
	b.Entry(0, 1)
	s.AddColumns(&b)
	wantOptimum(t, s, 1.25)
	s.DeleteRows(func(row int) bool { return row > 0 })
	wantOptimum(t, s, 0.25)
	s.DeleteColumns(func(column int) bool { return column == 3 })
	s.SetRowBounds(0, 0.5, infinity)
	wantOptimum(t, s, 0.5)
	if columns, rows := s.Size(); columns != 3 || rows != 1 {
		t.Errorf("%d columns and %d rows; want 3 and 1", columns, rows)
	}
}

func TestAnOptimalBasisNeedsNoIteration(t *testing.T) {
	s := openSolver(t.Context(), t)
	s.SetOption("presolve", "off")
	addTriangle(s)
	wantOptimum(t, s, 1.5)
	cold := s.Iterations()
	var basis Basis
	s.Basis(&basis)
	s.Forget()
	s.SetBasis(&basis)
	wantOptimum(t, s, 1.5)
	if cold == 0 || s.Iterations() != 0 {
		t.Errorf("%d iterations cold and %d warm", cold, s.Iterations())
	}
}

func TestDualRayProvesInfeasibility(t *testing.T) {
	s := openSolver(t.Context(), t)
	s.SetOption("presolve", "off")
	addTriangle(s)
	s.SetColumnBounds(0, 0, 0.25)
	s.SetColumnBounds(1, 0, 0.25)
	if status, err := s.Run(); status != Infeasible || err != nil {
		t.Fatalf("status %d, error %v", status, err)
	}
	ray := s.DualRay()
	if len(ray) != 3 || slices.Min(ray) < 0 {
		t.Fatalf("ray %v; want three multipliers of 0 or more", ray)
	}
	if needed, possible := ray[0]+ray[1]+ray[2], 0.25*(ray[0]+ray[2])+0.25*(ray[0]+ray[1])+ray[1]+ray[2]; needed <= possible {
		t.Errorf("the ray %v proves nothing", ray)
	}
}

func TestMIP(t *testing.T) {
	s := openSolver(t.Context(), t)
	addTriangle(s)
	s.SetAllInteger()
	s.SetStart([]float64{1, 1, 1})
	wantOptimum(t, s, 2)
	if !s.HasSolution() || !near(s.DualBound(), 2) {
		t.Errorf("solution %v, bound %v", s.HasSolution(), s.DualBound())
	}
}

func TestReadModel(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.lp")
	if err := os.WriteFile(path, []byte("min\n 2 x + 3 y\nst\n c: x + y >= 4\nbounds\n x <= 1\nend\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	s := openSolver(t.Context(), t)
	s.ReadModel(path)
	wantOptimum(t, s, 11)
}

func TestRunReturnsTheFirstFailure(t *testing.T) {
	s := openSolver(t.Context(), t)
	s.SetOption("no_such_option", 1)
	s.SetRowBounds(7, 0, 1)
	if _, err := s.Run(); err == nil || !strings.Contains(err.Error(), "no_such_option") {
		t.Errorf("error %v", err)
	}
}

// A market split problem of this size keeps any MIP solver busy for hours.
func TestContextEndsARun(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	s := openSolver(ctx, t)
	const rows, columns = 7, 60
	random := rand.New(rand.NewPCG(1, 2))
	var b Batch
	for range columns {
		b.Column(0, 0, 1)
	}
	s.AddColumns(&b)
	for range rows {
		b.Row(25*columns, 25*columns)
		for column := range columns {
			b.Entry(column, float64(1+random.IntN(99)))
		}
	}
	s.AddRows(&b)
	s.SetAllInteger()
	if status, err := s.Run(); status != Interrupted || err != nil {
		t.Errorf("status %d, error %v", status, err)
	}
}

func TestReusedInstancesStartEmpty(t *testing.T) {
	var solvers errgroup.Group
	solvers.SetLimit(4)
	for range 40 {
		solvers.Go(func() error {
			s, err := Open(t.Context())
			if err != nil {
				return err
			}
			defer s.Close()
			addTriangle(s)
			status, err := s.Run()
			if columns, _ := s.Size(); columns != 3 || status != Optimal || !near(s.Objective(), 1.5) {
				t.Errorf("%d columns, status %d, objective %v", columns, status, s.Objective())
			}
			return err
		})
	}
	if err := solvers.Wait(); err != nil {
		t.Error(err)
	}
}
