package stats

import (
	"cmp"
	"math"
	"slices"
)

// exactLimit is the largest sample whose p-value is exact. The work grows with its cube.
const exactLimit = 200

// SignedRank is the result of a two-sided Wilcoxon signed-rank test.
type SignedRank struct {
	// N counts the differences that are not zero.
	N int `json:"n"`
	// Plus and Minus are the sums of the ranks of the positive and of the negative differences.
	Plus  float64 `json:"w_plus"`
	Minus float64 `json:"w_minus"`
	P     float64 `json:"p"`
	// Exact is false if P comes from the normal approximation.
	Exact bool `json:"exact"`
}

// Wilcoxon tests whether paired differences are symmetric about zero (Wilcoxon 1945). Zeros are
// dropped, and equal magnitudes share their mean rank. Up to exactLimit differences, P is exact given
// those ranks, ties or not. Beyond, it is the normal approximation with the correction for ties.
// With no differences P is 1.
func Wilcoxon(differences []float64) SignedRank {
	sample := slices.DeleteFunc(slices.Clone(differences), func(d float64) bool { return d == 0 })
	slices.SortFunc(sample, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	test := SignedRank{N: len(sample), Exact: len(sample) <= exactLimit}
	ranks := doubledRanks(sample)
	variance := 0.0
	for i, d := range sample {
		rank := float64(ranks[i]) / 2
		variance += rank * rank / 4
		if d > 0 {
			test.Plus += rank
		} else {
			test.Minus += rank
		}
	}
	if test.Exact {
		test.P = min(1, 2*lowerTail(ranks, int(2*min(test.Plus, test.Minus))))
	} else {
		test.P = math.Erfc(math.Abs(test.Plus-test.Minus) / 2 / math.Sqrt(2*variance))
	}
	return test
}

// doubledRanks returns twice the mean rank, a whole number, of each value of a sample sorted by magnitude.
func doubledRanks(sample []float64) []int {
	ranks := make([]int, len(sample))
	for first := 0; first < len(sample); {
		end := first + 1
		for end < len(sample) && math.Abs(sample[end]) == math.Abs(sample[first]) {
			end++
		}
		for i := first; i < end; i++ {
			ranks[i] = first + 1 + end
		}
		first = end
	}
	return ranks
}

// lowerTail returns the probability that a uniformly random subset of ranks sums to limit or less.
func lowerTail(ranks []int, limit int) float64 {
	chance := make([]float64, limit+1)
	chance[0] = 1
	for _, rank := range ranks {
		for sum := limit; sum >= 0; sum-- {
			if sum >= rank {
				chance[sum] += chance[sum-rank]
			}
			chance[sum] /= 2
		}
	}
	tail := 0.0
	for _, p := range chance {
		tail += p
	}
	return tail
}

// Holm adjusts p-values for being tested together (Holm 1979), and returns them in the same order.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted, highest := make([]float64, len(p)), 0.0
	for rank, i := range order {
		highest = max(highest, min(1, float64(len(p)-rank)*p[i]))
		adjusted[i] = highest
	}
	return adjusted
}
