package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
)

// instance is a row of reference.csv.
type instance struct {
	// file is the path in the data folder, with slashes.
	file     string
	vertices int
	// best is the length of a known tour, or 0 if there is none. proven says that it is optimal.
	best   float64
	proven bool
	// matrix marks a GTSP file whose distances are a table.
	matrix bool
}

func (in instance) folder() string { return path.Dir(in.file) }

// suhum is the planner's example. reference.csv has no row for it, as its optimum depends on flags.
var suhum = instance{file: "real/suhum_ghana.csv", vertices: 255, best: 276931.79, proven: true}

const suhumRadius, suhumDepot = "5km", "Suhum"

// tolerance allows for the rounding of best, and for the gap within which a real-valued tour is optimal.
func (in instance) tolerance() float64 {
	switch {
	case in.file == suhum.file:
		return 0.005
	case in.best == float64(int64(in.best)):
		return 0
	}
	return 1e-6 + 1e-7*in.best
}

// catalogue lists instances, the smallest first.
type catalogue []instance

func readCatalogue(folder string) (catalogue, error) {
	name := filepath.Join(folder, "reference.csv")
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(rows) == 0 || len(rows[0]) < 4 || !slices.Equal(rows[0][:4], []string{"file", "vertices", "best", "proven"}) {
		return nil, fmt.Errorf("%s: the header must start with file,vertices,best,proven", name)
	}
	var all catalogue
	for i, row := range rows[1:] {
		in, err := readRow(folder, row)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", name, i+2, err)
		}
		all = append(all, in)
	}
	slices.SortStableFunc(all, func(a, b instance) int { return a.vertices - b.vertices })
	return append(all, suhum), nil
}

var explicitDistances = regexp.MustCompile(`EDGE_WEIGHT_TYPE\s*:\s*EXPLICIT`)

func readRow(folder string, row []string) (in instance, err error) {
	in = instance{file: row[0], proven: row[3] == "yes"}
	if in.vertices, err = strconv.Atoi(row[1]); err != nil {
		return in, err
	}
	if row[2] != "" {
		if in.best, err = strconv.ParseFloat(row[2], 64); err != nil {
			return in, err
		}
	}
	if in.folder() == "gtsp" {
		var text []byte
		text, err = os.ReadFile(filepath.Join(folder, in.file))
		in.matrix = explicitDistances.Match(text)
	}
	return in, err
}

// from returns a folder's instances of least to most vertices.
func (c catalogue) from(folder string, least, most int) catalogue {
	return c.where(func(in instance) bool { return in.folder() == folder && in.vertices >= least && in.vertices <= most })
}

func (c catalogue) only(files ...string) catalogue {
	return c.where(func(in instance) bool { return slices.Contains(files, in.file) })
}

func (c catalogue) except(files ...string) catalogue {
	return c.where(func(in instance) bool { return !slices.Contains(files, in.file) })
}

func (c catalogue) where(keep func(instance) bool) catalogue {
	return slices.DeleteFunc(slices.Clone(c), func(in instance) bool { return !keep(in) })
}
