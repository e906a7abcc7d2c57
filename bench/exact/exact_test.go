package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/covertour/covertour/problem"
)

var two = catalogue{{file: "kro/a", vertices: 5, best: 100, proven: true}, {file: "kro/b", vertices: 6, best: 200.5}}

func provedIn(file, variant string, cost, seconds float64) run {
	return run{Schema: resultsSchema, File: file, Variant: variant, Limit: 60, Seconds: seconds, Status: "optimal", Cost: cost, Bound: &cost}
}

func timedOut(file, variant string, limit float64) run {
	return run{File: file, Variant: variant, Limit: limit, Seconds: limit, Status: "feasible", Cost: 300, Bound: new(90.0)}
}

func resultsOf(runs ...run) results {
	done := results{}
	for _, r := range runs {
		done[key{r.File, r.Variant}] = r
	}
	return done
}

func TestVerdicts(t *testing.T) {
	a, b := provedIn("kro/a", plain, 100, 0.1), provedIn("kro/b", plain, 200.5, 0.5)
	within := func(p proofs) suite { p.instances = two; return proofSuite("", p) }
	peer, large := peerSuite("", "", mip, two, 100, 10), boundSuite("", "", two)
	for name, c := range map[string]struct {
		suite suite
		runs  []run
		want  string
	}{
		"in time":           {within(proofs{each: 2}), []run{a, b}, "met"},
		"one slow":          {within(proofs{each: 0.2}), []run{a, b}, "MISSED"},
		"slow in all":       {within(proofs{each: 2, total: 0.55}), []run{a, b}, "MISSED"},
		"one not run":       {within(proofs{each: 2}), []run{a}, "open"},
		"capped":            {within(proofs{each: 2}), []run{a, timedOut("kro/b", plain, 1)}, "open"},
		"timed out":         {within(proofs{each: 2}), []run{a, timedOut("kro/b", plain, 60)}, "MISSED"},
		"half will do":      {within(proofs{each: 2, spare: 0.5}), []run{a, timedOut("kro/b", plain, 60)}, "met"},
		"peer timed out":    {peer, []run{a, b, provedIn("kro/a", mip, 100, 9), timedOut("kro/b", mip, 60)}, "met"},
		"peer too quick":    {peer, []run{a, b, provedIn("kro/a", mip, 100, 8), timedOut("kro/b", mip, 60)}, "MISSED"},
		"peer capped":       {peer, []run{a, b, provedIn("kro/a", mip, 100, 9), timedOut("kro/b", mip, 2)}, "open"},
		"peer crashed":      {peer, []run{a, b, timedOut("kro/a", mip, 60), {File: "kro/b", Variant: mip, Limit: 60, Failure: "crash"}}, "MISSED"},
		"bounded":           {large, []run{a, timedOut("kro/b", plain, 120)}, "met"},
		"bounded but early": {large, []run{a, timedOut("kro/b", plain, 10)}, "open"},
		"no bound":          {large, []run{a, {File: "kro/b", Variant: plain, Limit: 120, Status: "feasible", Cost: 300}}, "MISSED"},
	} {
		if got := c.suite.rows(resultsOf(c.runs...))[0]; got.verdict != c.want {
			t.Errorf("%s: %q; want %s", name, got.cells(), c.want)
		}
	}
}

func TestCertificateVerdicts(t *testing.T) {
	proof := provedIn("kro/a", certified, 100, 1.3)
	proof.CheckSeconds, proof.CertificateBytes = 0.9, 51e6
	var got []string
	for _, r := range certificateSuite(two[:1]).rows(resultsOf(provedIn("kro/a", plain, 100, 1), proof)) {
		got = append(got, r.verdict)
	}
	if want := []string{"met", "MISSED", "met", "MISSED"}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}

func TestWrongResultsAreCaught(t *testing.T) {
	for want, runs := range map[string][]run{
		"the bound 101 exceeds the known tour": {provedIn("kro/a", plain, 101, 1)},
		"undercuts the proven 100":             {provedIn("kro/a", plain, 99, 1)},
		"exceeds the tour of 198 from":         {provedIn("kro/b", plain, 199, 1), provedIn("kro/b", mip, 198, 1)},
		"0 wrong or failed":                    {provedIn("kro/a", plain, 100, 1), provedIn("kro/b", plain, 200.5000004, 1)},
	} {
		var out strings.Builder
		err := report(&out, suitesOf(two), two, resultsOf(runs...), true)
		if !strings.Contains(out.String(), want) || (err == nil) != (want[0] == '0') {
			t.Errorf("error %v, and no %q in\n%s", err, want, &out)
		}
	}
}

func TestToursAreCheckedAndRecosted(t *testing.T) {
	in := &problem.Instance{Space: problem.Space{Metric: problem.Euc2D, Points: []problem.Point{{}, {X: 5}}}, Mandatory: []int{0, 1}}
	for output, want := range map[string]string{
		`{"status":"optimal","cost":10,"lower_bound":10,"tour":[1,2]}`: "",
		`{"status":"optimal","cost":10,"lower_bound":9,"tour":[1,2]}`:  "called optimal without a bound that shows it",
		`{"status":"feasible","cost":9,"tour":[1,2]}`:                  "the tour costs 10, not 9",
		`{"status":"feasible","cost":0,"tour":[1]}`:                    "invalid tour: mandatory vertex 2 is not visited",
	} {
		var r run
		if r.record(process{output: []byte(output)}, in); r.Failure != want {
			t.Errorf("%s: failure %q; want %q", output, r.Failure, want)
		}
	}
}

func TestResultsSurviveALineCutShort(t *testing.T) {
	path := filepath.Join(t.TempDir(), "runs.jsonl")
	if err := os.WriteFile(path, []byte(`{"schema":1,"file":"kro/b","vari`), 0o644); err != nil {
		t.Fatal(err)
	}
	for _, r := range []run{provedIn("kro/a", plain, 100, 5), provedIn("kro/a", plain, 100, 2), provedIn("kro/a", mip, 100, 9)} {
		if err := (results{}).add(path, r); err != nil {
			t.Fatal(err)
		}
	}
	if done, err := readResults(path); err != nil || len(done) != 2 || done[key{"kro/a", plain}].Seconds != 2 {
		t.Errorf("read %v, error %v", done, err)
	}
}

func TestPlanFiltersCapsAndSharesRuns(t *testing.T) {
	suites := []suite{{jobs: jobsFor(two, time.Second, plain, mip)}, {jobs: jobsFor(two, time.Hour, plain)}}
	got := plan(suites, settings{match: regexp.MustCompile("/b"), cap: time.Minute})
	if want := []job{{two[1], plain, time.Minute}, {two[1], mip, time.Second}}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}
