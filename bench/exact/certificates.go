package main

import "fmt"

// certificateSuite solves each instance with and without a certificate, and has ctp verify check it.
func certificateSuite(instances catalogue) suite {
	rows := func(done results) []row {
		const mostOverhead, mostBytes = 0.2, 50e6
		all := row{instances: "certificates: paper, kro, csp up to 200 vertices", target: "all certified", size: len(instances)}
		var solving, writing, checking float64
		var largest run
		var checked []run
		var missed bool
		var bytes int64
		for _, p := range done.pairs(instances, certified) {
			all.runs = append(all.runs, p.other)
			if !p.other.proved() {
				all.misses = append(all.misses, p.other.File+" ("+p.other.outcome()+")")
				missed = missed || !p.other.cutShort(defaultLimit.Seconds())
				continue
			}
			checked, bytes = append(checked, p.other), bytes+p.other.CertificateBytes
			solving, writing, checking = solving+p.ours.Seconds, writing+p.other.Seconds, checking+p.other.CheckSeconds
			if p.other.CertificateBytes > largest.CertificateBytes {
				largest = p.other
			}
		}
		whole := len(checked) == all.size
		all.measured, all.verdict = fmt.Sprintf("%d certified", len(checked)), judge(missed, whole)
		cost := func(text, target, measured string, holds bool) row {
			return row{
				instances: "certificates: " + text, target: target, measured: measured,
				size: all.size, runs: checked, derived: true, verdict: judge(whole && !holds, whole),
			}
		}
		return []row{
			all,
			cost("writing", "adds ≤ 20% to the total",
				fmt.Sprintf("%+.1f%%: %s against %s", 100*(writing/solving-1), seconds(writing), seconds(solving)), writing <= (1+mostOverhead)*solving),
			cost("checking", "no longer than solving, in all", seconds(checking)+" against "+seconds(solving), checking <= solving),
			cost("size", "≤ 50 MB each",
				fmt.Sprintf("largest %.3g MB (%s); %.3g MB in all", float64(largest.CertificateBytes)/1e6, largest.File, float64(bytes)/1e6),
				largest.CertificateBytes <= mostBytes),
		}
	}
	return suite{name: "certificates", jobs: jobsFor(instances, defaultLimit, plain, certified), rows: rows}
}
