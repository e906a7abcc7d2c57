package pdhg

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// planted returns a random LP with a known optimum: it picks a primal and a dual point, and then the bounds and
// costs that make them complementary.
func planted(rng *rand.Rand, columns, rows int) (lp *LP, optimum float64) {
	lp = &LP{Cost: make([]float32, columns)}
	x := make([]float32, columns)
	for j := range x {
		x[j] = []float32{0, 1, rng.Float32()}[rng.IntN(3)]
		if x[j] == 0 || x[j] == 1 {
			lp.Cost[j] = (1 - 2*x[j]) * rng.Float32()
		}
		lp.Columns.Add(0, 1, 0, 0.5+rng.Float32())
	}
	for range rows {
		sum, y := float32(0), []float32{0, rng.Float32(), -rng.Float32()}[rng.IntN(3)]
		for range 1 + rng.IntN(12) {
			j, value := rng.IntN(columns), []float32{-2, -1, -0.5, 0.5, 1, 1.5, 0.3}[rng.IntN(7)]
			lp.Matrix.Add(int32(j), value)
			sum, lp.Cost[j] = sum+value*x[j], lp.Cost[j]+value*y
		}
		lp.Matrix.End()
		switch pace := 0.5 + rng.Float32(); {
		case y > 0:
			lp.Rows.Add(sum, Infinity, 0, pace)
		case y < 0:
			lp.Rows.Add(-Infinity, sum, 0, pace)
		default:
			lp.Rows.Add(sum-1, sum+1, 0, pace)
		}
	}
	for j, cost := range lp.Cost {
		optimum += float64(cost * x[j])
	}
	lp.Prepare()
	return lp, optimum
}

func TestTheBoundClimbsToTheOptimumAndNeverPasses(t *testing.T) {
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 0))
		lp, optimum := planted(rng, 1+rng.IntN(700), rng.IntN(700))
		tolerance := 1e-4 * float64(len(lp.Cost)+len(lp.Rows.Value))
		for range 10 {
			if lp.Run(t.Context(), 200, 1); lp.Bound() > optimum+tolerance {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, lp.Bound(), optimum)
			}
		}
		if lp.Bound() < optimum-tolerance || math.Abs(lp.Lagrangian()-optimum) > tolerance {
			t.Errorf("seed %d: the bound %v and the Lagrangian %v for the optimum %v", seed, lp.Bound(), lp.Lagrangian(), optimum)
		}
	}
}

func TestThreadsAndClonesChangeNoBit(t *testing.T) {
	alone, _ := planted(rand.New(rand.NewPCG(1, 0)), 20_000, 20_000)
	shared := alone.Clone()
	alone.Run(t.Context(), 45, 1)
	if slices.Equal(alone.Rows.Value, shared.Rows.Value) {
		t.Fatal("the clone moved with the original")
	}
	shared.Run(t.Context(), 45, 3)
	if !slices.Equal(alone.Rows.Value, shared.Rows.Value) || !slices.Equal(alone.Columns.Value, shared.Columns.Value) {
		t.Error("the points differ")
	}
}

func TestTheVectorUnitChangesNoBit(t *testing.T) {
	if !vectorUnit {
		t.Skip("this processor has none")
	}
	defer func() { vectorUnit = true }()
	for seed := range uint64(20) {
		var points [2][]float32
		for i := range points {
			vectorUnit = i == 0
			rng := rand.New(rand.NewPCG(seed, 0))
			lp, _ := planted(rng, 1+rng.IntN(700), rng.IntN(700))
			lp.Run(t.Context(), 50, 1)
			points[i] = slices.Concat(lp.Columns.Value, lp.Rows.Value)
		}
		if !slices.Equal(points[0], points[1]) {
			t.Errorf("seed %d: the points differ", seed)
		}
	}
}
