package main

import (
	"fmt"
	"io"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// pair is our run and another on one instance.
type pair struct{ ours, other run }

// pairs returns the instances that have both our default run and one of the variant.
func (done results) pairs(instances catalogue, variant string) []pair {
	var pairs []pair
	for _, other := range done.of(instances, variant) {
		if ours, found := done[key{other.File, plain}]; found {
			pairs = append(pairs, pair{ours, other})
		}
	}
	return pairs
}

// ratio is how many times longer the other run took. One that did not end in a proof counts as its limit.
func (p pair) ratio() float64 {
	counted := func(r run) float64 {
		if r.proved() {
			return r.Seconds
		}
		return r.Limit
	}
	return counted(p.other) / counted(p.ours)
}

// peerSuite asks that we be faster than a peer by a factor in the geometric mean, and by one on each instance.
func peerSuite(name, peer, variant string, instances catalogue, mean, each float64) suite {
	rows := func(done results) []row {
		r := row{instances: "against " + peer, target: fmt.Sprintf("%v times faster (geometric mean)", mean), size: len(instances)}
		if each > 0 {
			r.target += fmt.Sprintf(", %v on each", each)
		}
		var ratios []float64
		var short, lost, timeouts int
		for _, p := range done.pairs(instances, variant) {
			if p.other.Failure != "" || p.ours.Failure != "" { // a crash is no time-out
				lost++
				continue
			}
			r.runs, ratios = append(r.runs, p.ours), append(ratios, p.ratio())
			if !p.other.proved() {
				timeouts++
			}
			capped := p.other.cutShort(defaultLimit.Seconds()) || p.ours.cutShort(defaultLimit.Seconds())
			if capped {
				short++
			}
			if p.ratio() < each || !p.ours.proved() {
				r.misses = append(r.misses, fmt.Sprintf("%s (%s against %s)", p.ours.File, p.ours.outcome(), p.other.outcome()))
				if !capped {
					lost++
				}
			}
		}
		if len(ratios) == 0 {
			return nil
		}
		average := stat.GeometricMean(ratios, nil)
		r.measured = fmt.Sprintf("%.1f times; least %.1f; the peer timed out on %d", average, slices.Min(ratios), timeouts)
		holds, whole := average >= mean && len(r.misses) == 0, len(ratios) == r.size
		r.verdict = judge(lost > 0 || short == 0 && whole && !holds, whole && holds)
		return []row{r}
	}
	table := func(w io.Writer, done results) {
		var lines [][]string
		for _, p := range done.pairs(instances, variant) {
			lines = append(lines, []string{p.ours.File, p.ours.outcome(), p.other.outcome(), fmt.Sprintf("%.1f", p.ratio())})
		}
		note := "A time-out counts as the time limit."
		if variant == cpSAT {
			note += " CP-SAT (" + orTools + ") is timed without starting Python or building its model."
		}
		writeSection(w, "Side by side with "+peer, note, []string{"Instance", "ctp", peer, "Times faster"}, lines)
	}
	return suite{name, jobsFor(instances, defaultLimit, plain, variant), rows, table}
}
