package problem

import "math"

// Matrix is a symmetric table of distances with a zero diagonal. It stores one triangle.
type Matrix struct {
	n     int
	lower []float64
}

// NewMatrix returns a matrix of n vertices in which every distance is 0.
func NewMatrix(n int) *Matrix {
	return &Matrix{n: n, lower: make([]float64, n*(n-1)/2)}
}

// Len returns the number of vertices.
func (m *Matrix) Len() int { return m.n }

// At returns the distance between i and j.
func (m *Matrix) At(i, j int) float64 {
	if i == j {
		return 0
	}
	return m.lower[triangleIndex(i, j)]
}

// Set sets the distance between i and j, in both directions. It ignores the diagonal.
func (m *Matrix) Set(i, j int, distance float64) {
	if i != j {
		m.lower[triangleIndex(i, j)] = distance
	}
}

func triangleIndex(i, j int) int {
	if i < j {
		i, j = j, i
	}
	return i*(i-1)/2 + j
}

func (m *Matrix) integral() bool {
	for _, d := range m.lower {
		if d != math.Floor(d) {
			return false
		}
	}
	return true
}
