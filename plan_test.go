package covertour_test

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/internal/oracle"
	"github.com/covertour/covertour/problem"
)

func TestStopCostsAgreeWithEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range uint64(600) {
		in := oracle.WithStopCosts(seed, []func(uint64, int) *problem.Instance{oracle.Random, oracle.RandomDirected}[seed%2](seed, 8))
		requireOptimum(t, in, covertour.Options{Threads: 1, NoReduce: seed%5 == 0})
		_, optimum := oracle.Optimum(in)
		switch method := covertour.Methods()[1+seed/2%4]; {
		case method == covertour.MIP:
			requireOptimum(t, in, covertour.Options{Threads: 1, Method: method})
		case in.Complete():
			if got := solveAndCheck(t.Context(), t, in, covertour.Options{Threads: 1, Method: method, Iterations: 20}); got.Cost < optimum*(1-1e-12) {
				t.Fatalf("%s: %s costs %v, below the optimum %v", in.Name, method, got.Cost, optimum)
			}
		}
	}
}

func TestPlansAgreeWithEnumeration(t *testing.T) {
	t.Parallel()
	infeasible, several := 0, 0
	for seed := range uint64(2000) {
		in := oracle.RandomLimited(seed, 8)
		requireOptimum(t, in, covertour.Options{Threads: 1 + int(seed%2), NoReduce: seed%5 == 0})
		if plan, _ := oracle.Optimum(in); plan == nil {
			infeasible++
		} else if len(in.Routes(plan)) > 1 {
			several++
		}
	}
	if infeasible < 130 || several < 260 {
		t.Errorf("%d instances had no plan, and %d several routes", infeasible, several)
	}
}

func TestTheSearchFindsNearlyEveryOptimalPlan(t *testing.T) {
	t.Parallel()
	missed := 0
	for seed := range uint64(500) {
		in := oracle.RandomLimited(seed, 9)
		got, err := covertour.Solve(t.Context(), in, covertour.Options{Method: covertour.Search, Threads: 1, Seed: seed, Iterations: 1000})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		_, optimum := oracle.Optimum(in)
		switch found := got.Status == covertour.Feasible; {
		case found && (in.Check(got.Tour) != nil || len(got.Routes) != len(in.Routes(got.Tour))), got.Status == covertour.Infeasible && !math.IsInf(optimum, 1):
			t.Fatalf("seed %d: %+v for the optimum %v", seed, got, optimum)
		case !math.IsInf(optimum, 1) && (!found || !oracle.Close(got.Cost, optimum)):
			missed++
		}
	}
	if missed > 10 {
		t.Errorf("%d optima were missed", missed)
	}
}

func TestALargePlanGetsABoundFromItsEdges(t *testing.T) {
	t.Parallel()
	in := scattered(1, 330, 330, 60)
	in.MaxStops = 25
	got := solveAndCheck(t.Context(), t, in, covertour.Options{Threads: 2, Iterations: 2000})
	if gap, bounded := got.Gap(); !bounded || gap > 0.15 || len(got.Routes) < 3 || !strings.Contains(got.Reason, "too large") {
		t.Errorf("%d routes with the gap %v, because %q", len(got.Routes), gap, got.Reason)
	}
}

func TestPlansOnSeveralThreadsRepeat(t *testing.T) {
	t.Parallel()
	in := scattered(2, 36, 9, 160)
	in.MaxStops = 5
	alone := solveAndCheck(t.Context(), t, in, covertour.Options{Threads: 1})
	first, second := solveAndCheck(t.Context(), t, in, covertour.Options{Threads: 3}), solveAndCheck(t.Context(), t, in, covertour.Options{Threads: 3})
	if first.Status != covertour.Optimal || first.Cost != alone.Cost || !slices.Equal(first.Tour, second.Tour) || first.Stats.Nodes != second.Stats.Nodes {
		t.Errorf("%s: %v and %v at the cost %v, and %v on one thread", first.Status, first.Tour, second.Tour, first.Cost, alone.Cost)
	}
}

func TestAnImpossibleLimitNamesTheLeastThatWouldDo(t *testing.T) {
	for seed := range uint64(500) {
		in := oracle.RandomLimited(seed, 7)
		in.MaxLength /= 3
		if beyond := new(problem.InfeasibleError); errors.As(in.Feasible(), &beyond) && beyond.MaxLength > 0 {
			if in.MaxLength = beyond.MaxLength; in.Feasible() != nil {
				t.Fatalf("seed %d: %v, and then %v", seed, beyond, in.Feasible())
			}
			in.MaxLength *= 1 - 1e-6
			if plan, _ := oracle.Optimum(in); plan != nil {
				t.Fatalf("seed %d: %v, but %v needs less", seed, beyond, plan)
			}
		}
	}
}

func TestOtherMethodsRefuseLimitsByName(t *testing.T) {
	in := scattered(1, 10, 5, 100)
	in.MaxStops = 3
	for _, opts := range []covertour.Options{
		{Method: covertour.MIP}, {Method: covertour.GRASP}, {Method: covertour.ILS}, {Certificate: io.Discard}, {Method: covertour.Search, WarmStart: true},
	} {
		if _, err := covertour.Solve(t.Context(), in, opts); !errors.Is(err, covertour.ErrInput) || !strings.Contains(err.Error(), "max-stops") {
			t.Errorf("%+v: %v", opts, err)
		}
	}
}
