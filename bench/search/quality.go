package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/covertour/covertour"
)

// sweep runs the search on some instances, and adds a table of those on which a run missed the reference.
func (b *bench) sweep(ctx context.Context, title string, refs []reference, limit time.Duration) (outcomes, error) {
	var all outcomes
	misses := newTable(title+": short of the reference", "Instance", "Runs that reach it", "Mean gap", "Worst gap")
	for _, ref := range refs {
		runs, err := b.repeat(ctx, ref, covertour.Search, limit)
		if err != nil {
			return nil, err
		}
		if all = append(all, runs...); runs.hits() < len(runs) {
			misses.add(ref.file, runs.score(), percent(runs.mean(outcome.gap)), percent(runs.most(outcome.gap)))
		}
	}
	b.details = append(b.details, misses)
	return all, nil
}

func (runs outcomes) summary() string {
	return fmt.Sprintf("reference in %s runs; mean gap %s; mean time %s, longest %s",
		runs.score(), percent(runs.mean(outcome.gap)), seconds(runs.mean(outcome.time)), seconds(runs.most(outcome.time)))
}

func upTo(vertices int, refs []reference) []reference {
	return slices.DeleteFunc(refs, func(ref reference) bool { return ref.vertices > vertices })
}

func (b *bench) paper(ctx context.Context) error {
	refs := b.choose("paper/", "kro/")
	runs, err := b.sweep(ctx, "paper and kro", refs, 2*time.Second)
	if len(runs) > 0 {
		b.judge(100*runs.hits() >= 98*len(runs) && runs.mean(outcome.gap) <= 0.00005,
			fmt.Sprintf("paper and kro (%d), 2 s", len(refs)), "reference in 98% of runs; mean gap ≤ 0.005%", "%s", runs.summary())
	}
	return err
}

func (b *bench) csp(ctx context.Context) error {
	refs := upTo(200, b.choose("csp/"))
	runs, err := b.sweep(ctx, "csp", refs, time.Second)
	if len(runs) > 0 {
		b.judge(runs.hits() == len(runs),
			fmt.Sprintf("csp up to 200 vertices (%d), 1 s", len(refs)), "reference in every run", "%s", runs.summary())
	}
	return err
}

// glkhTimes holds the seconds that GLKH 1.0 took to reach the reference, on one core of a 2 GHz Xeon.
var glkhTimes = map[string]float64{"gtsp/64lin318.gtsp": 3.5, "gtsp/89pcb442.gtsp": 11, "gtsp/217vm1084.gtsp": 22}

func (b *bench) gtsp(ctx context.Context) error {
	refs := upTo(1084, b.choose("gtsp/"))
	all, err := b.sweep(ctx, "gtsp", refs, 5*time.Second)
	if len(all) == 0 {
		return err
	}
	b.judge(all.mean(outcome.gap) <= 0.0005,
		fmt.Sprintf("gtsp up to 1,084 vertices (%d), 5 s", len(refs)), "mean gap ≤ 0.05%", "%s", all.summary())
	for runs := range slices.Chunk(all, b.seeds) {
		if glkh, known := glkhTimes[runs[0].file]; known {
			b.judge(runs.hits() == len(runs) && runs.most(outcome.time) <= glkh/5,
				runs[0].file, fmt.Sprintf("reference in %.1f s, a fifth of GLKH's time", glkh/5), "%s", runs.summary())
		}
	}
	return nil
}

func (b *bench) tsplib(ctx context.Context) error {
	for _, row := range []struct {
		file  string
		limit time.Duration
		gap   float64
	}{{"tsplib/pr1002.tsp", 10 * time.Second, 0.001}, {"tsplib/pr2392.tsp", 10 * time.Second, 0.003}, {"tsplib/usa13509.tsp", time.Minute, 0.01}} {
		for _, ref := range b.choose(row.file) {
			runs, err := b.repeat(ctx, ref, covertour.Search, row.limit)
			if err != nil {
				return err
			}
			b.judge(runs.most(outcome.gap) <= row.gap, fmt.Sprintf("%s, %.0f s", ref.file, row.limit.Seconds()),
				fmt.Sprintf("gap ≤ %.1f%%", 100*row.gap), "worst gap %s; %s", percent(runs.most(outcome.gap)), runs.summary())
		}
	}
	return nil
}

// ils compares the search and the paper's ILS, each left to stop by itself, on the paper's larger
// instances: the ten from TSPLIB, and the random ones of 100 vertices or more.
func (b *bench) ils(ctx context.Context) error {
	details := newTable("Against the paper's ILS", "Instance", "Search: mean gap", "Time", "ILS: mean gap", "Time", "Result")
	counts := map[string]int{}
	for _, ref := range b.choose("paper/") {
		if ref.vertices < 100 && strings.HasPrefix(ref.file, "paper/ctp") {
			continue
		}
		ours, err := b.repeat(ctx, ref, covertour.Search, 0)
		if err != nil {
			return err
		}
		theirs, err := b.repeat(ctx, ref, covertour.ILS, 0)
		if err != nil {
			return err
		}
		result := "behind"
		switch {
		case ours.mean(outcome.length) < theirs.mean(outcome.length)-tolerance && ours.mean(outcome.time) < theirs.mean(outcome.time):
			result = "shorter and faster"
		case ours.hits() == len(ours) && theirs.hits() == len(theirs):
			result = "tie at the optimum"
		}
		counts[result]++
		details.add(ref.file, percent(ours.mean(outcome.gap)), seconds(ours.mean(outcome.time)),
			percent(theirs.mean(outcome.gap)), seconds(theirs.mean(outcome.time)), result)
	}
	if b.details = append(b.details, details); len(counts) > 0 {
		b.judge(counts["behind"] == 0, fmt.Sprintf("the paper's larger instances (%d)", len(details.rows)-1),
			"shorter and faster than ILS, or a tie at the optimum", "%d shorter and faster, %d ties, %d behind",
			counts["shorter and faster"], counts["tie at the optimum"], counts["behind"])
	}
	return nil
}
