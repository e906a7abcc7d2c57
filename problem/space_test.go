package problem

import (
	"math"
	"math/rand/v2"
	"testing"
)

var pointMetrics = []Metric{Euc2D, Euc3D, Max2D, Max3D, Man2D, Man3D, Ceil2D, ATT, XRay1, XRay2, Geo, Euc2DReal, Haversine}

// randomSpace scatters n points at one of several scales, some of them equal.
func randomSpace(rng *rand.Rand, metric Metric, n int) *Space {
	if metric == Explicit {
		matrix := NewMatrix(n)
		for range n * n {
			matrix.Set(rng.IntN(n), rng.IntN(n), float64(rng.IntN(20)))
		}
		return &Space{Metric: metric, Matrix: matrix}
	}
	scale := []float64{1e-6, 0.05, 3, 90}[rng.IntN(4)]
	centre := (90 - scale) * float64(rng.IntN(2)) // beside a pole and the date line
	points := make([]Point, n)
	for i := range points {
		draw := func() float64 { return scale * (2*rng.Float64() - 1) }
		if points[i] = (Point{2 * (centre + draw()), centre + draw(), draw()}); rng.IntN(8) == 0 {
			points[i] = points[rng.IntN(i+1)]
		}
	}
	return &Space{Metric: metric, Points: points}
}

// The values are worked from the definitions in TSPLIB95.
func TestDistances(t *testing.T) {
	for _, c := range []struct {
		metric Metric
		p, q   Point
		want   float64
	}{
		{Euc2D, Point{}, Point{1, 1, 9}, 1},
		{Euc2D, Point{}, Point{1.5, 2, 0}, 3}, // a half rounds up
		{Euc2DReal, Point{}, Point{1.5, 2, 9}, 2.5},
		{Ceil2D, Point{}, Point{1, 1, 0}, 2},
		{Ceil2D, Point{}, Point{3, 4, 0}, 5},
		{Euc3D, Point{}, Point{2, 3, 6}, 7},
		{Max2D, Point{}, Point{-2.6, 1, 9}, 3},
		{Max3D, Point{}, Point{-2.6, 1, 9}, 9},
		{Man2D, Point{}, Point{-1.3, 1.3, 9}, 3},
		{Man3D, Point{}, Point{-1.3, 1.3, 9}, 12},
		{ATT, Point{}, Point{30, 10, 0}, 10},
		{ATT, Point{}, Point{31, 10, 0}, 11},
		{XRay1, Point{1, 0, 0}, Point{358, 2, 1}, 300},
		{XRay2, Point{1, 0, 0}, Point{358, 2, 1}, 240},
		{Geo, Point{}, Point{0, 1, 0}, 112},
		{Geo, Point{-0.30, 0, 0}, Point{0.30, 0, 0}, 112},
		{Geo, Point{}, Point{0, 0.90, 0}, 167}, // 90 minutes
		{Geo, Point{5, 5, 0}, Point{5, 5, 0}, 1},
		{Haversine, Point{}, Point{0, 90, 0}, EarthRadius * math.Pi / 2},
		{Haversine, Point{179.5, 0, 0}, Point{-179.5, 0, 0}, EarthRadius * math.Pi / 180},
		{Haversine, Point{0, 60, 0}, Point{180, 60, 0}, EarthRadius * math.Pi / 3},
	} {
		s := Space{Metric: c.metric, Points: []Point{c.p, c.q}}
		if got := s.Dist(0, 1); math.Abs(got-c.want) > 1e-12*c.want {
			t.Errorf("%s from %v to %v is %v, want %v", c.metric, c.p, c.q, got, c.want)
		}
	}
}

func TestDistancesAreSymmetricAndBounded(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, metric := range append(pointMetrics, Explicit) {
		for range 20 {
			s := randomSpace(rng, metric, 12)
			for k := range 12 * 12 {
				i, j := k/12, k%12
				if d := s.Dist(i, j); !(d >= 0 && d <= s.longest()) || d != s.Dist(j, i) || i == j && d != 0 || s.Integral() && d != math.Floor(d) {
					t.Fatalf("%s: distance %d to %d is %v", metric, i, j, d)
				}
			}
		}
	}
}

func TestProves(t *testing.T) {
	whole, unrounded, matrix := Space{Metric: Euc2D}, Space{Metric: Euc2DReal}, Space{Metric: Explicit, Matrix: NewMatrix(2)}
	if !whole.Proves(1e9, 1e9) || whole.Proves(1e9-1, 1e9) || matrix.Proves(1e9-1, 1e9) {
		t.Error("with whole distances the bound must reach the cost")
	}
	matrix.Matrix.Set(0, 1, 0.5)
	if !unrounded.Proves(1e9-99, 1e9) || unrounded.Proves(1e9-101, 1e9) || !matrix.Proves(1e9-1, 1e9) {
		t.Error("with other distances the bound must come within OptimalGap")
	}
}
