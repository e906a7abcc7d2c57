package main

import (
	"fmt"
	"io"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/covertour/covertour"
)

// ablationSuite measures what each reduction rule and cut family is worth by switching it off.
func ablationSuite(instances catalogue) suite {
	const limit = 20 * time.Second
	variants := []string{plain, "--no-reduce"}
	for _, name := range covertour.Switches() {
		variants = append(variants, "--disable "+name)
	}
	table := func(w io.Writer, done results) {
		header := []string{"Flags"}
		for _, in := range instances {
			header = append(header, in.file)
		}
		var lines [][]string
		for _, variant := range variants {
			if pairs := done.pairs(instances, variant); len(pairs) > 0 {
				lines = append(lines, append(ablationCells(instances, variant, done), slowdown(pairs)))
			}
		}
		if len(lines) > 1 {
			writeSection(w, "What each part is worth", "Time to a proof, with the nodes in brackets. The last column is a geometric mean, "+
				"in which a time-out counts as its limit.", append(header, "Times slower"), lines)
		}
	}
	// The default runs keep their full limit, since other suites share them.
	jobs := append(jobsFor(instances, defaultLimit, plain), jobsFor(instances, limit, variants...)...)
	return suite{name: "ablation", jobs: jobs, table: table}
}

func ablationCells(instances catalogue, variant string, done results) []string {
	cells := []string{"`" + variant + "`"}
	if variant == plain {
		cells[0] = "none"
	}
	for _, in := range instances {
		cell := "not run"
		if r, found := done[key{in.file, variant}]; found {
			cell = fmt.Sprintf("%s (%d)", r.outcome(), r.Nodes)
		}
		cells = append(cells, cell)
	}
	return cells
}

func slowdown(pairs []pair) string {
	var ratios []float64
	atLeast := ""
	for _, p := range pairs {
		if ratios = append(ratios, p.ratio()); p.ours.proved() && !p.other.proved() {
			atLeast = "≥ "
		}
	}
	return fmt.Sprintf("%s%.2f", atLeast, stat.GeometricMean(ratios, nil))
}
