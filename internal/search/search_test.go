package search

import (
	"testing"

	"github.com/covertour/covertour/internal/oracle"
)

func TestFindsTheEnumeratedOptimum(t *testing.T) {
	for seed := range uint64(2000) {
		in := oracle.Random(seed, 11)
		tour := Solve(t.Context(), in, Options{Seed: seed, Threads: 1 + int(seed%2)})
		if err := in.Check(tour); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if _, want := oracle.Optimum(in); !oracle.Close(in.Cost(tour), want) {
			t.Errorf("seed %d: cost %v, want %v", seed, in.Cost(tour), want)
		}
	}
}
