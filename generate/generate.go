// Package generate makes covering tour instances: at random, as Motta and Ochi did in "Metaheurísticas com
// memória adaptativa para o Problema de Recobrimento de Rotas", or from the vertices of another instance.
//
// The same arguments give the same instance on every platform.
package generate

import (
	"fmt"
	"math/rand/v2"

	"github.com/covertour/covertour/problem"
)

// The paper's rectangle. Coordinates have three decimals, so that they are short in a file.
const (
	width, height = 640, 480
	stepsPerUnit  = 1000
)

// Shares holds the percentages of the vertices that are mandatory and that are targets.
// Each count is rounded down, and the other vertices are optional.
type Shares struct{ Mandatory, Targets int }

func (s Shares) validate() error {
	if s.Mandatory < 0 || s.Targets < 0 || s.Mandatory > 100 || s.Targets > 100-s.Mandatory {
		return fmt.Errorf("the shares are %d%% mandatory and %d%% targets; each must be 0 or more, and their sum at most 100", s.Mandatory, s.Targets)
	}
	return nil
}

// Random returns the paper's instance of n points, uniform in a rectangle of 640 by 480, with unrounded
// distances and the roles and radius of Split. It is named as in the paper: ctp100_20_60.
// Instances that differ in size, shares or seed have independent points.
func Random(n int, shares Shares, seed uint64) (*problem.Instance, error) {
	if n < 1 || n > problem.MaxPoints {
		return nil, fmt.Errorf("the size is %d; it must be from 1 to the limit of %d", n, problem.MaxPoints)
	}
	source := rand.NewPCG(seed, uint64(n)<<16|uint64(shares.Mandatory)<<8|uint64(shares.Targets))
	coordinate := func(most uint64) float64 { return float64(source.Uint64()%(most*stepsPerUnit+1)) / stepsPerUnit }
	points := make([]problem.Point, n)
	for i := range points {
		points[i] = problem.Point{X: coordinate(width), Y: coordinate(height)}
	}
	return Split(&problem.Instance{
		Name:    fmt.Sprintf("ctp%d_%d_%d", n, shares.Mandatory, shares.Targets),
		Comment: fmt.Sprint("Uniform points by the rule of Motta and Ochi, seed ", seed),
		Space:   problem.Space{Metric: problem.Euc2DReal, Points: points},
	}, shares)
}
