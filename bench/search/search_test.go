package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// runOnSquare runs the suite csp on a square of side 10, with the given row of reference.csv.
func runOnSquare(t *testing.T, best int, proven string) (string, error) {
	t.Helper()
	data := t.TempDir()
	if err := os.Mkdir(filepath.Join(data, "csp"), 0o700); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"reference.csv":  fmt.Sprintf("file,vertices,best,proven,source\ncsp/square.tsp,4,%d,%s,\ncsp/absent.tsp,4,,no,\n", best, proven),
		"csp/square.tsp": "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 10 10\n3 0 10\n4 10 0\n",
	} {
		if err := os.WriteFile(filepath.Join(data, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	b := bench{data: data, suites: "csp", match: regexp.MustCompile(""), seeds: 2, progress: io.Discard}
	err := b.run(t.Context(), &out)
	return out.String(), err
}

func TestVerdicts(t *testing.T) {
	for best, want := range map[int]string{
		40: `2 of 2 runs; mean gap 0.0000%.*\| met`,
		50: `2 of 2 runs; mean gap 0.0000%.*\| met`,
		32: `0 of 2 runs; mean gap 25.0000%.*\| MISSED`,
	} {
		if out, err := runOnSquare(t, best, "no"); err != nil || !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("reference %d: got %v and\n%s\nwant %s", best, err, out, want)
		}
	}
}

func TestTourBelowAProvenValueIsAnError(t *testing.T) {
	if _, err := runOnSquare(t, 41, "yes"); err == nil || !strings.Contains(err.Error(), "undercuts") {
		t.Errorf("got %v", err)
	}
}
