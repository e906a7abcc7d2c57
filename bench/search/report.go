package main

import (
	"fmt"
	"io"
	"strings"
)

// report holds the table of targets, and the tables of details that follow it.
type report struct {
	targets [][]string
	details []table
}

type table struct {
	title string
	// rows starts with the header.
	rows [][]string
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func newTable(title string, header ...string) table { return table{title, [][]string{header}} }

// judge adds a line to the table of targets.
func (r *report) judge(met bool, instances, target, format string, args ...any) {
	verdict := "MISSED"
	if met {
		verdict = "met"
	}
	r.targets = append(r.targets, []string{instances, target, fmt.Sprintf(format, args...), verdict})
}

func (r *report) write(w io.Writer) {
	targets := newTable("Targets", "Instances", "Target", "Measured", "Verdict")
	targets.rows = append(targets.rows, r.targets...)
	for _, t := range append([]table{targets}, r.details...) {
		if len(t.rows) < 2 {
			continue
		}
		fmt.Fprintf(w, "## %s\n\n", t.title)
		for i, cells := range t.rows {
			if fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | ")); i == 0 {
				fmt.Fprintln(w, strings.Repeat("|---", len(cells))+"|")
			}
		}
		fmt.Fprintln(w)
	}
}

func seconds(s float64) string {
	if s < 1 {
		return fmt.Sprintf("%.3f s", s)
	}
	return fmt.Sprintf("%.2f s", s)
}

func percent(share float64) string { return fmt.Sprintf("%.4f%%", 100*share) }
