package main

import (
	"fmt"
	"time"

	"github.com/covertour/covertour"
)

// roads certifies tours on a routing engine's replies, and gives the search three seconds on each.
func (b *bench) roads() {
	roads := b.instances.all("roads")
	b.runTable("Roads, with certificates", b.runs(roads, variant{Certify: true}))
	t := qualityTable("The search on roads, 3 s")
	for _, in := range b.withReferences(roads) {
		t.addQuality(in.name, b.seeded(catalogue{in}, variant{Method: covertour.Search, Limit: 3 * time.Second}))
	}
	t.write(b.out)
}

func (b *bench) roadsBesideCPSAT() {
	b.besidePeer(cpSAT, variant{Solver: cpSAT, Limit: b.peerLimit, Seed: 1}, set{"roads of up to 200 places", b.instances.from("roads", 0, 200)})
}

// directed measures proofs and the search on the asymmetric TSPs and generalized TSPs.
func (b *bench) directed() {
	t := qualityTable("The search on directed costs, 5 s")
	for _, folder := range []string{"directed/atsp", "directed/agtsp"} {
		instances := b.instances.all(folder)
		b.runTable(folder, b.runs(instances, variant{}))
		t.addQuality(folder, b.seeded(b.withReferences(instances), variant{Solver: library, Method: covertour.Search, Limit: 5 * time.Second}))
	}
	t.write(b.out)
}

// runTable prints a row for each run.
func (b *bench) runTable(title string, runs []run) {
	t := newTable(title, "Instance", "Vertices", "Reference", "Tour", "Outcome", "Nodes", "Checking", "Peak memory")
	known := func(x float64) string { // a given file has no size on record, and a generated one no reference
		if x == 0 {
			return ""
		}
		return number(x)
	}
	var referenced []run
	for _, r := range runs {
		if r.in.best > 0 {
			referenced = append(referenced, r)
		}
		t.add(r.Instance, known(float64(r.in.vertices)), known(r.in.best), number(r.Cost), r.outcome(), fmt.Sprint(r.Stats.Nodes), r.checking(), mebibytes(r.peak()))
	}
	if len(runs) > 0 {
		t.add("**In all**", "", "", count(referenced, run.hit)+" no longer", count(runs, run.proved)+" proved", "", "", "")
	}
	t.write(b.out)
}
