package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestWilcoxonMatchesSciPy(t *testing.T) {
	large := make([]float64, 300)
	for i := range large {
		large[i] = float64(i*37%23 - 10)
	}
	// The values are those of scipy.stats.wilcoxon, with the methods exact, permutation and asymptotic.
	for name, c := range map[string]struct {
		differences []float64
		w, p        float64
	}{
		"Darwin's maize":   {[]float64{6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}, 24, 0.041259765625},
		"ties and zeros":   {[]float64{0, 1, 1, -1, 2, 2, 0, 3, -2, 4, 4, 5}, 7.0, 0.041015625},
		"large, with ties": {large, 17219.5, 0.014283222211112957},
	} {
		if got := Wilcoxon(c.differences); min(got.Plus, got.Minus) != c.w || math.Abs(got.P-c.p) > 1e-12 {
			t.Errorf("%s: got %+v; want W = %v, p = %v", name, got, c.w, c.p)
		}
	}
}

func TestWilcoxonMatchesEnumerationOfSigns(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		differences := make([]float64, rng.IntN(11))
		for i := range differences {
			differences[i] = float64(rng.IntN(9) - 3)
		}
		observed, extreme := math.Abs(signedRankSum(differences)), 0
		for signs := range 1 << len(differences) {
			flipped := slices.Clone(differences)
			for i := range flipped {
				flipped[i] *= float64(1 - 2*(signs>>i&1))
			}
			if math.Abs(signedRankSum(flipped)) >= observed {
				extreme++
			}
		}
		got, want := Wilcoxon(differences), math.Ldexp(float64(extreme), -len(differences))
		if !got.Exact || math.Abs(got.P-want) > 1e-12 || got.Plus-got.Minus != signedRankSum(differences) {
			t.Fatalf("%v: got %+v; want p = %v", differences, got, want)
		}
	}
}

// signedRankSum ranks by counting, from the definition.
func signedRankSum(differences []float64) float64 {
	sum := 0.0
	for _, d := range differences {
		rank := 0.5
		for _, other := range differences {
			if math.Abs(other) == math.Abs(d) {
				rank += 0.5
			} else if other != 0 && math.Abs(other) < math.Abs(d) {
				rank++
			}
		}
		if d != 0 {
			sum += math.Copysign(rank, d)
		}
	}
	return sum
}

func TestHolm(t *testing.T) {
	got, want := Holm([]float64{0.5, 0.0625, 0.078125, 0.75}), []float64{1, 0.25, 0.25, 1}
	if !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}
