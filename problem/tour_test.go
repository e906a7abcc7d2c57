package problem

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// line has vertices at 0, 10, 20, 30, 40 and 50. A tour must visit 2 and 1, and cover 3 and 6.
func line() *Instance {
	return &Instance{
		Space:     Space{Metric: Euc2D, Points: []Point{{}, {X: 10}, {X: 20}, {X: 30}, {X: 40}, {X: 50}}},
		Mandatory: []int{1, 0}, Optional: []int{3, 4}, Targets: []Target{{Vertex: 2}, {Vertex: 5}}, Radius: 10,
	}
}

func TestCost(t *testing.T) {
	for want, tours := range map[float64][]Tour{0: {{}, {3}}, 60: {{0, 3}}, 80: {{0, 1, 4}}} {
		for _, tour := range tours {
			if got := line().Cost(tour); got != want {
				t.Errorf("%v costs %v, want %v", tour, got, want)
			}
		}
	}
}

func TestCheck(t *testing.T) {
	in := line()
	in.Places = &Places{Names: []string{"", "", "", "", "", "Ford"}}
	for want, tour := range map[string]Tour{
		"<nil>":                             {4, 0, 1},
		"vertex 7 is outside 1 to 6":        {0, 1, 6},
		"vertex 0 is outside 1 to 6":        {-1},
		"vertex 3 may not be visited":       {0, 1, 2, 4},
		"vertex 5 is visited twice":         {0, 4, 1, 4},
		"mandatory vertex 1 is not visited": {1, 4},
		`target 6 ("Ford") is not covered`:  {0, 1, 3},
	} {
		if got := fmt.Sprint(in.Check(tour)); got != want {
			t.Errorf("%v: got %q, want %q", tour, got, want)
		}
	}
	if err := (&Instance{Space: in.Space, Optional: in.Optional}).Check(Tour{}); err != nil {
		t.Errorf("with nothing required, the empty tour gave %v", err)
	}
}

func TestUncoveredAgreesWithCovers(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 500 {
		const n = 30
		in := &Instance{Space: *randomSpace(rng, pointMetrics[rng.IntN(len(pointMetrics))], n), Optional: rng.Perm(n)}
		if rng.IntN(3) == 0 {
			in.Walk = randomSpace(rng, Explicit, n)
		}
		in.Radius = in.WalkSpace().Dist(0, 1) / 4
		stops := rng.Perm(n)[:rng.IntN(15)]
		var want []int
		for v := range n {
			in.Targets = append(in.Targets, []Target{
				{Vertex: v}, {Vertex: v, Radius: in.WalkSpace().Dist(v, 2), HasRadius: true},
				{Vertex: v, Cover: rng.Perm(n)[:rng.IntN(4)]}, {Vertex: NoVertex, Cover: rng.Perm(n)[:3]},
			}[rng.IntN(4)])
			if !slices.ContainsFunc(stops, func(u int) bool { return in.Covers(u, v) }) {
				want = append(want, v)
			}
		}
		if got := in.Uncovered(stops); !slices.Equal(got, want) {
			t.Fatalf("%s: got %v, want %v", in.Metric, got, want)
		}
	}
}

func TestFeasibleNamesTheFarthestTarget(t *testing.T) {
	in := line()
	if err := in.Feasible(); err != nil || in.DefaultRadius() != 10 {
		t.Fatalf("got %v and the default radius %v", err, in.DefaultRadius())
	}
	in.Optional, in.Radius = []int{3}, 5
	got, _ := errors.AsType[*InfeasibleError](in.Feasible())
	if want := (InfeasibleError{Target: 1, Label: "target 6", Radius: 20}); got == nil || *got != want || in.DefaultRadius() != 20 {
		t.Fatalf("got %+v, want %+v", got, want)
	}
	if in.Radius = got.Radius; in.Feasible() != nil {
		t.Error("the radius that was named does not do")
	}
	in.Targets = append(in.Targets, Target{Vertex: NoVertex, Cover: []int{}})
	got, _ = errors.AsType[*InfeasibleError](in.Feasible())
	if got == nil || !math.IsInf(got.Radius, 1) || !strings.Contains(got.Error(), "cluster 3") {
		t.Errorf("an empty cluster gave %v", got)
	}
}

func TestNormalize(t *testing.T) {
	in := line()
	if got := in.Normalize(Tour{0, 3, 1, 4}); !slices.Equal(got, Tour{1, 3, 0, 4}) {
		t.Errorf("with a depot: got %v", got)
	}
	in.Mandatory = nil
	if got := in.Normalize(Tour{3, 0, 4}); !slices.Equal(got, Tour{0, 3, 4}) {
		t.Errorf("without a depot: got %v", got)
	}
}
