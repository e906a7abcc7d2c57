package report

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/covertour/covertour/compare/internal/stats"
	"github.com/covertour/covertour/compare/internal/store"
	"github.com/covertour/covertour/problem"
)

const oddName = "=1+1|<script>x</script>\\input{y}_%&\x1b[2J\n[a](b);@c"

// reports writes every report of two instances, one certified and one bounded, with a run and a crash on each.
func reports(t *testing.T, name string) map[string]string {
	t.Helper()
	in := &problem.Instance{
		Name: name, Mandatory: []int{0, 1, 2},
		Space: problem.Space{Metric: problem.Euc2D, Points: []problem.Point{{}, {X: 30}, {Y: 40}}},
	}
	r := &store.Results{Manifest: &store.Manifest{
		Settings:  store.Settings{Seeds: []uint64{7}, Certify: true},
		Methods:   []store.Method{{Name: name}, {Name: "other"}},
		Instances: []store.Instance{{Label: name, Source: name}, {Label: "open"}},
	}}
	tour := store.Vertices{1, 2, 3}
	for i, bound := range []float64{120, 90} {
		r.Instances = append(r.Instances, store.InstanceResults{
			Instance: in,
			Proof:    &store.Proof{LowerBound: &bound, Cost: 120, Tour: tour, Certificate: &store.Certificate{Bound: bound}},
			Runs: map[store.Job]*store.Run{
				{Instance: i, Method: 0, Seed: 7}: {Outcome: store.OK, Cost: 120, Tour: tour, Trace: []store.Point{{Cost: 120}}},
				{Instance: i, Method: 1, Seed: 7}: {Outcome: store.Crashed, Reason: name},
			},
		})
	}
	written := map[string]string{}
	for _, file := range Files() {
		var text strings.Builder
		if err := file.Write(&text, stats.Summarize(r)); err != nil {
			t.Fatal(err)
		}
		written[file.Name] = text.String()
	}
	return written
}

func TestNamesStayText(t *testing.T) {
	written := reports(t, oddName)
	for name, c := range map[string]struct{ want, unwanted []string }{
		"report.txt":  {[]string{"=1+1|<script>"}, []string{"\n[a]"}},
		"report.html": {[]string{"&lt;script&gt;x"}, []string{"<script", "ZgotmplZ", "NaN", "Inf", "src=", "href="}},
		"report.md":   {[]string{`=1+1\|&lt;script&gt;`, `\\input{y}\_%&amp;`, `\[a\](b)`}, []string{"<script", "1|"}},
		"report.tex":  {[]string{`\textbackslash{}input\{y\}\_\%\&`}, []string{`\input`, "\uFFFD", atMost}},
	} {
		for _, want := range c.want {
			if !strings.Contains(written[name], want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
		for _, unwanted := range append(c.unwanted, "\x1b") {
			if strings.Contains(written[name], unwanted) {
				t.Errorf("%s holds %q", name, unwanted)
			}
		}
	}
	for _, name := range []string{"instances.csv", "results.csv", "runs.csv"} {
		rows, err := csv.NewReader(strings.NewReader(written[name])).ReadAll()
		if err != nil || !strings.HasPrefix(rows[1][0], "'=1+1") || strings.Contains(written[name], ";@") {
			t.Errorf("%s: %q, %v", name, rows, err)
		}
	}
}

func TestBoundsAndCertificatesAreMarked(t *testing.T) {
	written := reports(t, "plain")
	for name, wants := range map[string][]string{
		"report.txt":  {"optimal, certified", "not proved", "≤33.334", " 0.000", "crashed"},
		"report.md":   {"optimal, certified", "≤33.334"},
		"report.tex":  {"optimal, certified", `$\leq$33.334`},
		"report.html": {"optimal, certified", "≤33.334", "Time to the best tour known", "<figure><svg"},
		"runs.csv":    {",certified optimum,0,", ",bound,0.333"},
		"report.json": {`"certified": true`, `"gap": null`},
	} {
		for _, want := range wants {
			if !strings.Contains(written[name], want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
	}
}

func TestAlignCountsWideAndCombiningCharacters(t *testing.T) {
	rows := align(textColumns(""), [][]string{{"東京"}, {"e\u0301"}, {"abcde"}})
	if rows[0][0] != "東京 " || rows[1][0] != "e\u0301    " {
		t.Errorf("got %q", rows)
	}
}
