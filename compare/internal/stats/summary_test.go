package stats

import (
	"math"
	"testing"

	"github.com/covertour/covertour/compare/internal/store"
	"github.com/covertour/covertour/problem"
)

// crash stands for the cost of a run that crashed.
const crash = -1

// add adds an instance with a proof and two runs of each of the methods a, b and warm.
func add(r *store.Results, name string, bound, best float64, costs ...float64) {
	if r.Manifest == nil {
		r.Manifest = &store.Manifest{
			Settings: store.Settings{Seeds: []uint64{1, 2}},
			Methods:  []store.Method{{Name: "a"}, {Name: "b"}, {Name: "warm", WarmStart: true}},
		}
	}
	r.Manifest.Instances = append(r.Manifest.Instances, store.Instance{Label: name})
	found := store.InstanceResults{
		Instance: &problem.Instance{Space: problem.Space{Metric: problem.Euc2D}},
		Proof:    &store.Proof{LowerBound: &bound, Cost: best}, Runs: map[store.Job]*store.Run{},
	}
	for i, job := range r.Manifest.Jobs(len(r.Instances)) {
		found.Runs[job] = &store.Run{Outcome: store.OK, Cost: costs[i], Seconds: 4, Trace: []store.Point{{Seconds: float64(job.Seed), Cost: costs[i]}}}
		if costs[i] == crash {
			found.Runs[job] = &store.Run{Outcome: store.Crashed}
		}
	}
	r.Instances = append(r.Instances, found)
}

func TestFigures(t *testing.T) {
	var r store.Results
	add(&r, "proved", 100, 100, 104, 110, 102, crash, 100, 100)
	add(&r, "bounded", 200, 220, 210, 210, crash, crash, 210, 210)
	s := Summarize(&r)
	a, b, warm := s.Rows[0], s.Rows[1], s.Rows[2]
	for name, c := range map[string]struct{ got, want float64 }{
		"best gap":                       {*a.BestGap, 0.04},
		"mean gap":                       {*a.MeanGap, 0.07},
		"worst gap":                      {*a.WorstGap, 0.10},
		"time to best":                   {*a.SecondsToBest, 1.5},
		"deviation from the best cold":   {*a.Deviation, 5.0 / 102},
		"mean of the valid runs only":    {*b.MeanCost, 102},
		"time of all runs":               {b.Seconds, 2},
		"hits":                           {float64(*warm.Hits), 2},
		"a run improves the best":        {*s.Instances[1].Best, 210},
		"a gap is relative to the bound": {*s.Runs[6].Gap, 0.05},
		"mean gap over instances":        {*s.Methods[0].MeanGap, 0.06},
		"crashes":                        {float64(s.Methods[1].Crashed), 3},
	} {
		if math.Abs(c.got-c.want) > 1e-12 {
			t.Errorf("%s: got %v; want %v", name, c.got, c.want)
		}
	}
	if s.Instances[0].Status != Optimal || s.Instances[1].Status != Feasible || s.Rows[3].Hits != nil || s.Rows[4].MeanGap != nil {
		t.Errorf("an unproved instance is taken for proved: %+v", s.Rows[3:])
	}
	if s.Methods[0].TrueGaps || !s.Methods[1].TrueGaps {
		t.Errorf("gaps to a bound are not marked apart: %+v", s.Methods)
	}
	if p := s.Pairs[0]; p.Wins != 1 || p.Ties != 0 || p.Losses != 1 || p.Wilcoxon.N != 1 {
		t.Errorf("a against b: %+v", p)
	}
	if p := s.Pairs[1]; p.Wins != 0 || p.Ties != 1 || p.Losses != 1 {
		t.Errorf("a against warm: %+v", p)
	}
}

func TestZeroBounds(t *testing.T) {
	var r store.Results
	add(&r, "zero", 0, 0, 0, 0, 0, 6, 0, 0)
	s := Summarize(&r)
	if *s.Runs[0].Gap != 0 || s.Runs[3].Gap != nil || *s.Rows[1].Hits != 1 || s.Pairs[0].Wins != 1 {
		t.Errorf("got %+v and %+v", s.Runs, s.Pairs)
	}
}

func TestARunThatMeetsTheBoundProvesIt(t *testing.T) {
	var r store.Results
	add(&r, "met", 100, 101, 100, 101, 101, 101, 101, 101)
	r.Instances[0].Proof.Certificate = &store.Certificate{Bound: 99}
	if in := Summarize(&r).Instances[0]; in.Status != Optimal || in.Certified {
		t.Errorf("got %+v; want optimal but not certified", in)
	}
}
