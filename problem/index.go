package problem

import "math"

// Index finds the vertices of a fixed set that lie near a given vertex. It is a k-d tree where the
// space has coordinates, and a scan of the set otherwise. It is safe for concurrent use.
type Index struct {
	space *Space
	// nodes is a balanced tree: the middle of each range splits it along that node's axis.
	nodes []indexNode
	scan  bool
}

type indexNode struct {
	at     [3]float64
	vertex int32
	axis   int32
}

// indexLeafSize is the length of a range that is scanned and not split.
const indexLeafSize = 8

// NewIndex indexes the given vertices of a space in O(n log n) time.
func NewIndex(space *Space, vertices []int) *Index {
	x := &Index{space: space, nodes: make([]indexNode, len(vertices))}
	x.scan = space.Metric == Explicit || space.Metric == XRay1 || space.Metric == XRay2
	for i, v := range vertices {
		x.nodes[i] = indexNode{at: x.embed(v), vertex: int32(v)}
	}
	if !x.scan {
		buildIndex(x.nodes)
	}
	return x
}

// Within calls visit for each indexed vertex at distance radius or less from v, v itself included,
// until visit returns false.
func (x *Index) Within(v int, radius float64, visit func(u int) bool) {
	at, reach := x.embed(v), x.reach(radius)
	x.search(x.nodes, &at, &reach, func(u int) bool {
		return x.space.Dist(v, u) > radius || visit(u)
	})
}

// Closest returns an indexed vertex nearest to v, which may be v, and its distance.
// For an empty index it returns NoVertex and +Inf.
func (x *Index) Closest(v int) (int, float64) {
	best, distance := NoVertex, math.Inf(1)
	at, reach := x.embed(v), math.Inf(1)
	x.search(x.nodes, &at, &reach, func(u int) bool {
		if d := x.space.Dist(v, u); d < distance {
			best, distance, reach = u, d, x.reach(d)
		}
		return distance > 0
	})
	return best, distance
}

// search visits the nodes whose embedding lies within reach of at on every axis, nearer halves first.
// visit may shrink reach. search returns false once visit has.
func (x *Index) search(nodes []indexNode, at *[3]float64, reach *float64, visit func(int) bool) bool {
	if x.scan || len(nodes) <= indexLeafSize {
		for i := range nodes {
			p := &nodes[i].at
			if math.Abs(p[0]-at[0]) <= *reach && math.Abs(p[1]-at[1]) <= *reach && math.Abs(p[2]-at[2]) <= *reach &&
				!visit(int(nodes[i].vertex)) {
				return false
			}
		}
		return true
	}
	mid := len(nodes) / 2
	near, far := nodes[:mid], nodes[mid+1:]
	offset := at[nodes[mid].axis] - nodes[mid].at[nodes[mid].axis]
	if offset > 0 {
		near, far = far, near
	}
	if !x.search(near, at, reach, visit) {
		return false
	}
	return math.Abs(offset) > *reach || x.search(nodes[mid:mid+1], at, reach, visit) && x.search(far, at, reach, visit)
}

// embed places a vertex in three dimensions: the globe's points go on the unit sphere.
func (x *Index) embed(v int) [3]float64 {
	if x.scan {
		return [3]float64{}
	}
	p := x.space.Points[v]
	var lat, lon float64
	switch x.space.Metric {
	case Geo:
		lat, lon = geoRadians(p.X), geoRadians(p.Y)
	case Haversine:
		lat, lon = p.Y*math.Pi/180, p.X*math.Pi/180
	case Euc3D, Max3D, Man3D:
		return [3]float64{p.X, p.Y, p.Z}
	default:
		return [3]float64{p.X, p.Y, 0}
	}
	return [3]float64{math.Cos(lat) * math.Cos(lon), math.Cos(lat) * math.Sin(lon), math.Sin(lat)}
}

// reach returns how far apart on one axis the embeddings of two vertices within radius can be.
func (x *Index) reach(radius float64) float64 {
	const slack = 1 + 1e-9
	switch x.space.Metric {
	case Geo:
		return radius/geoRadius*slack + 1e-7
	case Haversine:
		return radius/EarthRadius*slack + 1e-12
	case ATT:
		return radius * math.Sqrt(10) * slack
	case Euc2DReal:
		return radius*slack + 1e-150
	}
	return (radius + 0.5) * slack
}

func buildIndex(nodes []indexNode) {
	if len(nodes) <= indexLeafSize {
		return
	}
	axis, widest := 0, -1.0
	step := 1 + len(nodes)/32
	for a := range 3 {
		low, high := math.Inf(1), math.Inf(-1)
		for i := 0; i < len(nodes); i += step {
			low, high = min(low, nodes[i].at[a]), max(high, nodes[i].at[a])
		}
		if high-low > widest {
			axis, widest = a, high-low
		}
	}
	mid := len(nodes) / 2
	selectNth(nodes, mid, axis)
	nodes[mid].axis = int32(axis)
	buildIndex(nodes[:mid])
	buildIndex(nodes[mid+1:])
}

// selectNth moves the node of rank k on the axis to position k, with none greater before it and none less after.
func selectNth(nodes []indexNode, k, axis int) {
	state := uint64(len(nodes))
	for low, high := 0, len(nodes)-1; low < high; {
		state = state*6364136223846793005 + 1442695040888963407
		pivot := nodes[low+int(state>>33)%(high-low+1)].at[axis]
		i, j := low, high
		for i <= j {
			for nodes[i].at[axis] < pivot {
				i++
			}
			for nodes[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				nodes[i], nodes[j] = nodes[j], nodes[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case k <= j:
			high = j
		case k >= i:
			low = i
		default:
			return
		}
	}
}
