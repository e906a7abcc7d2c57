package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"
)

// suite is a set of runs and what they must show.
type suite struct {
	name string
	jobs []job
	// rows gives the suite's lines in the table of targets, and table writes a section of its own. Either may be nil.
	rows  func(results) []row
	table func(io.Writer, results)
}

const anySize = math.MaxInt

// suitesOf lists the suites, the quickest first.
func suitesOf(all catalogue) []suite {
	paper, kro, smallCSP := all.from("paper", 0, anySize), all.from("kro", 0, anySize), all.from("csp", 0, 200)
	small := paper.where(func(in instance) bool { return in.vertices <= 60 && strings.HasPrefix(in.file, "paper/ctp") })
	basic := slices.Concat(all.from("paper", 0, 300), kro, all.from("csp", 0, 100), all.from("gtsp", 0, 100), all.from("tsplib", 0, 100)).
		except("paper/ctp300_60_20.ctp", "paper/a280.ctp", "tsplib/pr76.tsp")
	gtsp := all.from("gtsp", 0, 442)
	return []suite{
		proofSuite("basic", proofs{text: "paper up to 300 vertices, kro, others up to 100; three hard ones aside", instances: basic, each: 10}),
		proofSuite("paper",
			proofs{text: "paper", instances: paper, each: 60, total: 150},
			proofs{text: "paper, the small ones", instances: small, each: 0.1}),
		proofSuite("kro", proofs{text: "kro", instances: kro, each: 2}),
		proofSuite("csp", proofs{text: "csp up to 200 vertices", instances: smallCSP, each: 5}),
		proofSuite("suhum", proofs{text: "Suhum at 5 km, with its map", instances: catalogue{suhum}, each: 30}),
		proofSuite("tsplib",
			proofs{text: "tsplib up to 300 vertices, ts225 aside", instances: all.from("tsplib", 0, 300).except("tsplib/ts225.tsp"), each: 30}),
		certificateSuite(slices.Concat(paper, kro, smallCSP)),
		peerSuite("mip", "`--method mip`", mip, all.only(sideBySide...), 10, 0),
		peerSuite("cpsat", "CP-SAT", cpSAT, all.only(sideBySide...), 100, 10),
		ablationSuite(all.only(ablated...)),
		proofSuite("gtsp",
			proofs{text: "gtsp up to 442 vertices, geometric", instances: gtsp.where(func(in instance) bool { return !in.matrix }), each: 120},
			proofs{text: "gtsp up to 442 vertices, matrices", instances: gtsp.where(func(in instance) bool { return in.matrix }), spare: 1}),
		proofSuite("csp-medium", proofs{text: "csp of 225 to 318 vertices", instances: all.from("csp", 201, 318), each: 120, spare: 0.5}),
		boundSuite("large", "csp above 318 and gtsp above 442 vertices",
			slices.Concat(all.from("csp", 319, anySize), all.from("gtsp", 443, anySize))),
	}
}

// sideBySide names the instances that the peers get. The last five, one from each folder, were
// chosen before any was timed.
var sideBySide = []string{
	"paper/kroA100.ctp", "paper/ctp200_60_20.ctp", "paper/ctp300_33_33.ctp", "paper/ctp500_33_33.ctp",
	"tsplib/kroA100.tsp", "csp/kroA100-7.ctp", "gtsp/20kroA100.gtsp",
	"paper/ctp200_50_50.ctp", "kro/A2-20-100-100.ctp", "csp/kroA150-9.ctp", "gtsp/26ch130.gtsp", "tsplib/ch150.tsp",
}

// ablated names the instances on which each rule and cut family is switched off.
var ablated = []string{
	"paper/ctp300_60_20.ctp", "paper/ctp500_33_33.ctp", "kro/A2-1-100-100.ctp",
	"csp/kroA100-7.ctp", "gtsp/20kroA100.gtsp", "tsplib/kroA200.tsp",
}

func suiteNames() []string {
	var names []string
	for _, s := range suitesOf(nil) {
		names = append(names, s.name)
	}
	return names
}

// chooseSuites returns the suites of a list of names, in its order, or all for an empty list.
func chooseSuites(list string, all catalogue) ([]suite, error) {
	suites := suitesOf(all)
	if list == "" {
		return suites, nil
	}
	var chosen []suite
	for name := range strings.SplitSeq(list, ",") {
		i := slices.IndexFunc(suites, func(s suite) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("unknown suite %q; the suites are %s", name, strings.Join(suiteNames(), ", "))
		}
		chosen = append(chosen, suites[i])
	}
	return chosen, nil
}

// jobsFor returns a job for each instance and variant. The variants of an instance run together, so
// that a change in the machine's speed affects them alike.
func jobsFor(instances catalogue, limit time.Duration, variants ...string) []job {
	var jobs []job
	for _, in := range instances {
		for _, variant := range variants {
			jobs = append(jobs, job{in, variant, limit})
		}
	}
	return jobs
}
