package problem

import "math"

// Metric names a rule for the distance between two vertices. Its value is the
// EDGE_WEIGHT_TYPE of a file.
type Metric string

// The metrics of TSPLIB95, and two that do not round.
const (
	Explicit Metric = "EXPLICIT"
	Euc2D    Metric = "EUC_2D"
	Euc3D    Metric = "EUC_3D"
	Max2D    Metric = "MAX_2D"
	Max3D    Metric = "MAX_3D"
	Man2D    Metric = "MAN_2D"
	Man3D    Metric = "MAN_3D"
	Ceil2D   Metric = "CEIL_2D"
	ATT      Metric = "ATT"
	XRay1    Metric = "XRAY1"
	XRay2    Metric = "XRAY2"
	// Geo reads X as latitude and Y as longitude, both as DDD.MM, and gives whole kilometres.
	Geo Metric = "GEO"
	// Euc2DReal is the Euclidean distance, not rounded.
	Euc2DReal Metric = "EUC_2D_REAL"
	// Haversine reads X as longitude and Y as latitude, in degrees, and gives metres, not rounded.
	Haversine Metric = "HAVERSINE"
)

// EarthRadius is the radius in metres of the sphere that Haversine measures on.
const EarthRadius = 6371008.8

// geoRadius is the radius in kilometres that TSPLIB fixes for Geo.
const geoRadius = 6378.388

// Point is the position of a vertex. Z is 0 in the plane.
type Point struct{ X, Y, Z float64 }

// Space holds vertices 0 to Len()-1 and the symmetric distances between them.
type Space struct {
	Metric Metric
	// Points holds a position for each vertex. Under Explicit it is optional and serves only for pictures.
	Points []Point
	// Matrix holds the distances under Explicit, and is nil otherwise.
	Matrix *Matrix
}

// Len returns the number of vertices.
func (s *Space) Len() int {
	if s.Matrix != nil {
		return s.Matrix.Len()
	}
	return len(s.Points)
}

// Dist returns the distance between vertices i and j, which is 0 if they are the same vertex.
func (s *Space) Dist(i, j int) float64 {
	if i == j {
		return 0
	}
	if s.Matrix != nil {
		return s.Matrix.At(i, j)
	}
	return s.Metric.between(&s.Points[min(i, j)], &s.Points[max(i, j)])
}

// Integral reports whether every distance is a whole number. It reads the whole of a matrix.
func (s *Space) Integral() bool {
	if s.Matrix != nil {
		return s.Matrix.integral()
	}
	return s.Metric != Euc2DReal && s.Metric != Haversine
}

// between returns the distance from p to q, or NaN if m is no metric on points.
// The float64 conversions forbid fused multiply-adds, so that processors agree on the last bit.
func (m Metric) between(p, q *Point) float64 {
	dx, dy, dz := math.Abs(p.X-q.X), math.Abs(p.Y-q.Y), math.Abs(p.Z-q.Z)
	square := float64(dx*dx) + float64(dy*dy)
	switch m {
	case Euc2D:
		return nearestWhole(math.Sqrt(square))
	case Euc2DReal:
		return math.Sqrt(square)
	case Euc3D:
		return nearestWhole(math.Sqrt(square + float64(dz*dz)))
	case Ceil2D:
		return math.Ceil(math.Sqrt(square))
	case ATT:
		return math.Ceil(math.Sqrt(square / 10))
	case Max2D:
		return nearestWhole(max(dx, dy))
	case Max3D:
		return nearestWhole(max(dx, dy, dz))
	case Man2D:
		return nearestWhole(dx + dy)
	case Man3D:
		return nearestWhole(dx + dy + dz)
	case XRay1:
		return nearestWhole(float64(100 * max(min(dx, math.Abs(dx-360)), dy, dz)))
	case XRay2:
		return nearestWhole(float64(100 * max(min(dx, math.Abs(dx-360))/1.25, dy/1.5, dz/1.15)))
	case Geo:
		return geoDistance(p, q)
	case Haversine:
		return haversineDistance(p, q)
	}
	return math.NaN()
}

func nearestWhole(x float64) float64 { return math.Floor(x + 0.5) }

// geoRadians converts DDD.MM to radians with TSPLIB's value of π, on which its published lengths depend.
func geoRadians(x float64) float64 {
	degrees := math.Trunc(x)
	return 3.141592 * (degrees + 5*(x-degrees)/3) / 180
}

func geoDistance(p, q *Point) float64 {
	latP, latQ := geoRadians(p.X), geoRadians(q.X)
	q1 := math.Cos(geoRadians(p.Y) - geoRadians(q.Y))
	q2, q3 := math.Cos(latP-latQ), math.Cos(latP+latQ)
	cosine := 0.5 * (float64((1+q1)*q2) - float64((1-q1)*q3))
	return math.Floor(float64(geoRadius*math.Acos(max(-1, min(1, cosine)))) + 1)
}

func haversineDistance(p, q *Point) float64 {
	const radians = math.Pi / 180
	lat, lon := math.Sin((p.Y-q.Y)*radians/2), math.Sin((p.X-q.X)*radians/2)
	h := float64(lat*lat) + float64(math.Cos(p.Y*radians)*math.Cos(q.Y*radians)*lon*lon)
	return 2 * EarthRadius * math.Asin(math.Sqrt(min(1, h)))
}
