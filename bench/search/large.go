package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/covertour/covertour"
)

// tenInReach returns the share of the map that holds ten of the places.
func tenInReach(places int) float64 { return 10 / float64(places) }

// onTime reports whether a run kept its limit, to within 1 s or 5%.
func onTime(m measurement, limit time.Duration) bool {
	return m.Seconds <= limit.Seconds()+max(1, 0.05*limit.Seconds())
}

// scaling compares a tenth of the places with all of them. One iteration is spent by the descent to
// the first local optimum, so such a run ends there. Each figure is the median over the seeds.
func (b *bench) scaling(ctx context.Context) error {
	for _, row := range []struct {
		name  string
		reach func(places int) float64
	}{{"10 within the radius", tenInReach}, {"a tenth of the map within the radius", func(int) float64 { return 0.1 }}} {
		var medians [2]measurement
		for i, places := range []int{b.places / 10, b.places} {
			runs := make([]measurement, b.seeds)
			for seed := range runs {
				var err error
				runs[seed], err = b.measure(ctx, trial{places, row.reach(places), covertour.Search, uint64(seed + 1), 1, 0})
				if err != nil {
					return err
				}
			}
			slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.Seconds, b.Seconds) })
			medians[i] = runs[len(runs)/2]
		}
		small, large := medians[0], medians[1]
		b.judge(large.Seconds <= 15*small.Seconds && large.Mebibytes <= 15*small.Mebibytes,
			fmt.Sprintf("from %d to %d places, %s", b.places/10, b.places, row.name),
			"time to a first local optimum and memory grow ≤ 15-fold", "%s to %s (%.1f-fold); %.0f to %.0f MiB (%.1f-fold)",
			seconds(small.Seconds), seconds(large.Seconds), large.Seconds/small.Seconds,
			small.Mebibytes, large.Mebibytes, large.Mebibytes/small.Mebibytes)
	}
	return nil
}

// large compares short runs on the random places with one long run, and tries the default method on them.
func (b *bench) large(ctx context.Context) error {
	short := trial{Places: b.places, Reach: tenInReach(b.places), Method: covertour.Exact, Seed: 1, TimeLimit: b.long / 30}
	name := fmt.Sprintf("%d places, 10 within the radius, %.0f s", b.places, short.TimeLimit.Seconds())
	unproved, err := b.measure(ctx, short)
	if err != nil {
		return err
	}
	short.Method = covertour.Search
	var worst measurement
	mean := 0.0
	for short.Seed = 1; short.Seed <= uint64(b.seeds); short.Seed++ {
		m, err := b.measure(ctx, short)
		if err != nil {
			return err
		}
		mean += m.Cost / float64(b.seeds)
		worst.Cost, worst.Seconds, worst.Mebibytes = max(worst.Cost, m.Cost), max(worst.Seconds, m.Seconds), max(worst.Mebibytes, m.Mebibytes)
	}
	long, err := b.measure(ctx, trial{b.places, short.Reach, covertour.Search, 1, 0, b.long})
	if err != nil {
		return err
	}
	b.judge(onTime(worst, short.TimeLimit) && worst.Mebibytes < 1024 && worst.Cost <= 1.02*long.Cost, name,
		fmt.Sprintf("valid, on time, under 1 GiB, within 2%% of a run of %.0f s", b.long.Seconds()),
		"valid; longest %s; most %.0f MiB; mean %.2f%% and worst %.2f%% above the long run's %.0f (%d stops)",
		seconds(worst.Seconds), worst.Mebibytes, 100*(mean/long.Cost-1), 100*(worst.Cost/long.Cost-1), long.Cost, long.Stops)
	bound := "no bound"
	if unproved.Bound != nil {
		bound = fmt.Sprintf("a bound %.0f%% below the tour", 100*(1-*unproved.Bound/unproved.Cost))
	}
	b.judge(onTime(unproved, short.TimeLimit) && unproved.Status == covertour.Feasible, name+", default method",
		"on time, and says that the tour is unproved", "%s; status %s; %.2f%% above the long run; %s",
		seconds(unproved.Seconds), unproved.Status, 100*(unproved.Cost/long.Cost-1), bound)
	return nil
}
