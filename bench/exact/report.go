package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// row is a line of the table of targets.
type row struct {
	instances, target, measured, verdict string
	// size is the number of instances, of which runs holds those that have been run.
	size int
	runs []run
	// derived marks a row that says more about the runs of the row above.
	derived bool
	misses  []string
}

// judge gives a verdict. It is open if runs are missing, or were capped, and could still decide it.
func judge(missed, met bool) string {
	switch {
	case missed:
		return "MISSED"
	case met:
		return "met"
	}
	return "open"
}

func (r row) cells() []string {
	count, memory, peak := strconv.Itoa(r.size), "", int64(0)
	if len(r.runs) < r.size {
		count = fmt.Sprintf("%d of %d", len(r.runs), r.size)
	}
	shortest := math.Inf(1)
	for _, one := range r.runs {
		if peak = max(peak, one.PeakBytes); !one.proved() {
			shortest = min(shortest, one.Limit)
		}
	}
	if peak > 0 && !r.derived {
		memory = mebibytes(peak)
	}
	if !math.IsInf(shortest, 1) {
		r.measured += fmt.Sprintf("; the unproved had %v s", shortest)
	}
	return []string{r.instances, count, r.target, r.measured, memory, r.verdict}
}

// report writes the suites' tables, and returns an error if any run on file failed or is wrong.
func report(w io.Writer, suites []suite, all catalogue, done results, details bool) error {
	var lines [][]string
	var misses []string
	var runs []run
	for _, s := range suites {
		for _, j := range s.jobs {
			runs = append(runs, done.of(catalogue{j.instance}, j.variant)...)
		}
		if s.rows == nil {
			continue
		}
		for _, r := range s.rows(done) {
			if len(r.runs) > 0 {
				lines = append(lines, r.cells())
			}
			if len(r.misses) > 0 {
				misses = append(misses, r.instances+": "+strings.Join(r.misses, ", "))
			}
		}
	}
	wrong := faults(all, done)
	lines = append(lines, []string{
		"every run on file", strconv.Itoa(len(done)), "valid tours; no bound above a known tour; no tour below a proven value",
		fmt.Sprintf("%d wrong or failed", len(wrong)), "", judge(len(wrong) > 0, len(done) > 0),
	})
	writeSection(w, "Targets", conditions(runs), []string{"Instances", "Count", "Target", "Measured", "Peak memory", "Verdict"}, lines)
	writeList(w, "Wrong or failed:", wrong)
	writeList(w, "Short of the target:", misses)
	for _, s := range suites {
		if s.table != nil {
			s.table(w, done)
		}
	}
	if details {
		writeRuns(w, "Every run", done.sorted())
	}
	if len(wrong) > 0 {
		return fmt.Errorf("%d runs are wrong or failed", len(wrong))
	}
	return nil
}

// conditions says what the runs were made on, and warns of a mixture of builds.
func conditions(runs []run) string {
	var processors, builds []string
	for _, r := range runs {
		if processors = append(processors, r.Processor); r.Variant != cpSAT {
			builds = append(builds, r.Build)
		}
	}
	distinct := func(texts []string) []string { return slices.Compact(slices.Sorted(slices.Values(texts))) }
	if len(runs) == 0 {
		return "Nothing has been run."
	}
	text := "Whole processes, two threads, on " + strings.Join(distinct(processors), " and ") + "."
	if n := len(distinct(builds)); n > 1 {
		text += fmt.Sprintf(" The runs are of %d different builds.", n)
	}
	return text
}

func writeRuns(w io.Writer, title string, runs []run) {
	var lines [][]string
	for _, r := range runs {
		bound := "none"
		if r.Bound != nil {
			bound = number(*r.Bound)
		}
		lines = append(lines, []string{r.File, r.Variant, number(r.Cost), bound, r.outcome(), strconv.Itoa(r.Nodes), mebibytes(r.PeakBytes)})
	}
	writeSection(w, title, "", []string{"Instance", "Run", "Tour", "Bound", "Outcome", "Nodes", "Peak memory"}, lines)
}

// writeSection writes a table under a heading, or nothing if it has no lines.
func writeSection(w io.Writer, title, note string, header []string, lines [][]string) {
	if len(lines) > 0 {
		fmt.Fprintf(w, "%s\n\n", strings.TrimSpace("## "+title+"\n\n"+note))
		writeTable(w, header, lines)
		fmt.Fprintln(w)
	}
}

func writeTable(w io.Writer, header []string, lines [][]string) {
	for i, cells := range slices.Concat([][]string{header}, lines) {
		for _, cell := range cells {
			fmt.Fprintf(w, "| %s ", strings.ReplaceAll(cell, "|", `\|`))
		}
		if fmt.Fprintln(w, "|"); i == 0 {
			fmt.Fprintln(w, strings.Repeat("|---", len(header))+"|")
		}
	}
}

func writeList(w io.Writer, title string, items []string) {
	if len(items) > 0 {
		fmt.Fprintf(w, "%s\n\n- %s\n\n", title, strings.Join(items, "\n- "))
	}
}

func seconds(s float64) string {
	switch {
	case s < 1:
		return fmt.Sprintf("%.3f s", s)
	case s < 10:
		return fmt.Sprintf("%.2f s", s)
	}
	return fmt.Sprintf("%.1f s", s)
}

func mebibytes(n int64) string { return fmt.Sprintf("%d MiB", n>>20) }

// number writes a length to the six decimals of reference.csv.
func number(x float64) string { return strconv.FormatFloat(math.Round(x*1e6)/1e6, 'f', -1, 64) }
