package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"
)

// proofs is a target for the time that proofs take.
type proofs struct {
	text      string
	instances catalogue
	// each and total are the seconds allowed for an instance and for all. Zero means no target.
	each, total float64
	// spare is the share of the instances that may miss.
	spare float64
}

func proofSuite(name string, targets ...proofs) suite {
	s := suite{name: name}
	for _, p := range targets {
		s.jobs = append(s.jobs, jobsFor(p.instances, max(defaultLimit, time.Duration(p.each*1e9)), plain)...)
	}
	s.rows = func(done results) []row {
		var rows []row
		for _, p := range targets {
			rows = append(rows, p.row(done))
		}
		return rows
	}
	return s
}

func (p proofs) row(done results) row {
	runs, each := done.of(p.instances, plain), cmp.Or(p.each, defaultLimit.Seconds())
	r := row{instances: p.text, target: fmt.Sprintf("proved in ≤ %v s each", each), size: len(p.instances), runs: runs}
	var inTime, missed int
	var total float64
	var slowest run
	for _, one := range runs {
		total += one.Seconds
		if one.proved() && one.Seconds > slowest.Seconds {
			slowest = one
		}
		if one.proved() && one.Seconds <= each {
			inTime++
			continue
		}
		if !one.cutShort(each) {
			missed++
		}
		r.misses = append(r.misses, one.File+" ("+one.outcome()+")")
	}
	r.measured = fmt.Sprintf("%d in time; %s in all", inTime, seconds(total))
	if slowest.proved() {
		r.measured += fmt.Sprintf("; slowest proof %s (%s)", seconds(slowest.Seconds), slowest.File)
	}
	allowed := int(p.spare * float64(r.size))
	r.verdict = judge(missed > allowed || p.total > 0 && total > p.total, inTime >= r.size-allowed)
	switch {
	case p.each == 0:
		r.target, r.verdict = "none", "-"
	case p.total > 0:
		r.target += fmt.Sprintf(", ≤ %v s in all", p.total)
	case p.spare > 0:
		r.target = fmt.Sprintf("%d or more %s", r.size-allowed, r.target)
	}
	return r
}

// boundSuite asks of instances too hard to prove only a bound, in time and in little memory.
func boundSuite(name, text string, instances catalogue) suite {
	const limit, memory = 120 * time.Second, 2 << 30
	rows := func(done results) []row {
		runs := done.of(instances, plain)
		r := row{instances: text, target: "a bound at 120 s, under 2 GiB", size: len(instances), runs: runs}
		var gaps []float64
		var proved, short int
		for _, one := range runs {
			gap, bounded := one.gap()
			if bounded {
				gaps = append(gaps, 100*gap)
			}
			if one.proved() {
				proved++
			}
			if one.cutShort(limit.Seconds()) {
				short++
			}
			late := one.Seconds > one.Limit+max(1, one.Limit/20)
			if one.Failure != "" || late || one.PeakBytes >= memory || !bounded && !one.cutShort(limit.Seconds()) {
				r.misses = append(r.misses, fmt.Sprintf("%s (%s, %s)", one.File, one.outcome(), mebibytes(one.PeakBytes)))
			}
		}
		r.measured = fmt.Sprintf("%d bounded, %d proved", len(gaps), proved)
		if slices.Sort(gaps); len(gaps) > 0 {
			r.measured += fmt.Sprintf("; median gap %.3g%%, largest %.3g%%", gaps[len(gaps)/2], gaps[len(gaps)-1])
		}
		r.verdict = judge(len(r.misses) > 0, len(runs) == r.size && short == 0)
		return []row{r}
	}
	return suite{name, jobsFor(instances, limit, plain), rows, func(w io.Writer, done results) {
		writeRuns(w, "Large instances", done.of(instances, plain))
	}}
}
