package branchprice

import (
	"cmp"
	"math"
	"slices"

	"github.com/covertour/covertour/model/internal/cuts"
)

// dearestSets is the number of required sets from which regions are made.
const dearestSets = 24

// regions returns up to so many branches on the routes that stop in a union of required sets. The LP likes to serve three
// sets, any two of which fit a route, by one and a half routes, and no branch on a stop or a leg ends that.
// A region is up to three sets, and all others that only their routes serve: those make an upper limit bite.
func (m *master) regions(count int) []branch {
	var used []*route
	var shares []float64
	m.eachUsed(func(r *route, share float64) { used, shares = append(used, r), append(shares, share) })
	prizes, order := m.solution.Duals[m.n:], make([]int, len(m.required))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(prizes[j], prizes[i]) })
	order = order[:min(len(order), dearestSets)]
	// meeting holds for each of those sets the used routes that stop in it.
	meeting := make([]cuts.Set, len(m.required))
	for _, i := range order {
		meeting[i] = cuts.NewSet(len(used))
		for k, r := range used {
			if r.set.Meets(m.required[i]) {
				meeting[i].Add(k)
			}
		}
	}
	type region struct {
		sets           [3]int
		routes         uint64
		value, promise float64
	}
	var regions []region
	union := cuts.NewSet(len(used))
	for a, i := range order {
		for b, j := range order[:a+1] {
			for _, k := range order[:b+1] {
				copy(union, meeting[i])
				union.AddAll(meeting[j])
				union.AddAll(meeting[k])
				value := 0.0
				for r := range union.All() {
					value += shares[r]
				}
				if fraction := math.Abs(value - math.Round(value)); fraction > 0.1 && value > 1 {
					regions = append(regions, region{[3]int{i, j, k}, union.Hash(), value, fraction * min(prizes[i], prizes[j], prizes[k]) / value})
				}
			}
		}
	}
	slices.SortStableFunc(regions, func(a, b region) int { return cmp.Compare(b.promise, a.promise) })
	var chosen []branch
	seen := map[uint64]bool{}
	for _, r := range regions {
		if len(chosen) < count && !seen[r.routes] {
			clear(union)
			for _, i := range r.sets {
				union.AddAll(meeting[i])
			}
			set := cuts.NewSet(m.n)
			for _, i := range order {
				if meeting[i].Within(union) {
					set.AddAll(m.required[i])
				}
			}
			chosen, seen[r.routes] = append(chosen, branch{set: set, value: r.value}), true
		}
	}
	return chosen
}
