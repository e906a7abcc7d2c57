package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
)

// sorted returns every run, by file and variant.
func (done results) sorted() []run {
	return slices.SortedFunc(maps.Values(done), func(a, b run) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Variant, b.Variant))
	})
}

// faults lists the runs that failed, and those that contradict a reference value or another run's tour.
func faults(all catalogue, done results) []string {
	references, shortest := map[string]instance{}, map[string]run{}
	for _, in := range all {
		references[in.file] = in
	}
	for _, r := range done {
		if best, found := shortest[r.File]; r.hasTour() && (!found || r.Cost < best.Cost) {
			shortest[r.File] = r
		}
	}
	var list []string
	for _, r := range done.sorted() {
		var fault string
		in := references[r.File]
		other, hasOther := shortest[r.File]
		switch {
		case r.Failure != "":
			fault = r.Failure
		case r.Bound != nil && in.best > 0 && *r.Bound > in.best+in.tolerance():
			fault = fmt.Sprintf("the bound %s exceeds the known tour of %s", number(*r.Bound), number(in.best))
		case r.hasTour() && in.proven && r.Cost < in.best-in.tolerance():
			fault = fmt.Sprintf("the tour of %s undercuts the proven %s", number(r.Cost), number(in.best))
		case r.Bound != nil && hasOther && *r.Bound > other.Cost*(1+1e-12):
			fault = fmt.Sprintf("the bound %s exceeds the tour of %s from the run %q", number(*r.Bound), number(other.Cost), other.Variant)
		default:
			continue
		}
		list = append(list, fmt.Sprintf("%s, %s: %s", r.File, r.Variant, fault))
	}
	return list
}

func (r run) hasTour() bool {
	return r.Failure == "" && (r.Status == "optimal" || r.Status == "feasible")
}

// writeOptima writes the table of every optimum that a default run proved.
func writeOptima(w io.Writer, all catalogue, done results) {
	byFolder := slices.Clone(all)
	slices.SortStableFunc(byFolder, func(a, b instance) int { return cmp.Compare(a.folder(), b.folder()) })
	var lines [][]string
	var runs []run
	for _, in := range byFolder {
		r := done[key{in.file, plain}]
		if !r.proved() {
			continue
		}
		checked := "no"
		if done[key{in.file, certified}].proved() {
			checked = "yes"
		}
		runs = append(runs, r)
		lines = append(lines, []string{
			in.file, strconv.Itoa(in.vertices), number(r.Cost), seconds(r.Seconds), strconv.Itoa(r.Nodes), checked, in.compare(r.Cost),
		})
	}
	fmt.Fprintf(w, "# Optima proved\n\n%d optima, from `go run ./bench/exact -data DIR -optima FILE`. %s\n\n", len(lines), conditions(runs))
	writeTable(w, []string{"Instance", "Vertices", "Optimum", "Time", "Nodes", "Certificate checked", "Reference"}, lines)
}

// compare says how a proved optimum stands to the reference value.
func (in instance) compare(optimum float64) string {
	switch {
	case in.best == 0:
		return "none"
	case optimum > in.best+in.tolerance(), in.proven && optimum < in.best-in.tolerance():
		return "CONTRADICTS " + number(in.best)
	case optimum < in.best-in.tolerance():
		return "longer: " + number(in.best)
	case in.proven:
		return "equal"
	}
	return "equal, not marked proven"
}
