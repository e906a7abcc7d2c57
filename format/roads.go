package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/covertour/covertour/problem"
)

// roads is a matrix over a table's places.
type roads struct {
	matrix *problem.Matrix
	// seconds reports that the matrix holds OSRM's durations.
	seconds bool
}

// addRoads replaces straight lines by the matrices that the options name.
func (t *table) addRoads(in *problem.Instance) error {
	if t.opts.Matrix == "" && t.opts.CoverMatrix == "" {
		return nil
	}
	if in.Len() > problem.MaxMatrixSize {
		return fmt.Errorf("%d places are past the limit of %d for a matrix", in.Len(), problem.MaxMatrixSize)
	}
	straight := in.Space
	in.Walk = &straight
	var travel roads
	if t.opts.Matrix != "" {
		var err error
		if travel, err = t.readRoads(t.opts.Matrix); err != nil {
			return err
		}
		in.Metric, in.Matrix = problem.Explicit, travel.matrix
		if travel.seconds {
			in.Places.Metres = false
			t.warn("%s holds durations and no distances, so costs are in seconds; for metres ask OSRM for annotations=distance", t.opts.Matrix)
		} else if t.geographic && tooShort(travel.matrix, &straight) {
			in.Places.Metres = false
			t.warn("the distances of %s are far below straight lines in metres, so costs are given in its own unit", t.opts.Matrix)
		}
	}
	if t.opts.CoverMatrix == "" {
		return nil
	}
	walk := travel
	if t.opts.CoverMatrix != t.opts.Matrix {
		var err error
		if walk, err = t.readRoads(t.opts.CoverMatrix); err != nil {
			return err
		}
	}
	if _, unit := splitUnit(t.opts.Radius); walk.seconds && unit != "" {
		return fmt.Errorf("--radius: %s holds durations, so the radius must be a bare number of seconds", t.opts.CoverMatrix)
	}
	if walk.seconds {
		in.Places.WalkMetres = false
	} else if t.geographic && tooShort(walk.matrix, &straight) {
		in.Places.WalkMetres = false
		t.warn("the distances of %s are far below straight lines in metres; if they are in km, write km in its first cell", t.opts.CoverMatrix)
	}
	in.Walk = &problem.Space{Metric: problem.Explicit, Points: straight.Points, Matrix: walk.matrix}
	if walk.matrix == travel.matrix {
		in.Walk = nil
	}
	return nil
}

// tooShort reports whether roads between successive places are in all under half as long as straight lines.
func tooShort(matrix *problem.Matrix, straight *problem.Space) bool {
	excess := 0.0
	for v := 1; v < matrix.Len(); v++ {
		excess += 2*matrix.At(v-1, v) - straight.Dist(v-1, v)
	}
	return excess < 0
}

func (t *table) readRoads(path string) (roads, error) {
	file, err := open(path)
	if err != nil {
		return roads{}, &fileError{t.source.name, err}
	}
	defer func() { _ = file.Close() }() // it was only read
	src := newSource(path, t.opts)
	found, err := src.readRoads(file, t.newDirectory())
	return found, src.locate(err)
}

func (s *source) readRoads(r io.Reader, places directory) (roads, error) {
	raw, err := limit(r)
	if err != nil {
		return roads{}, err
	}
	text, head, err := decode(raw, s.opts.Encoding)
	if err != nil {
		return roads{}, err
	}
	switch start := bytes.TrimSpace(head); {
	case len(start) == 0:
		return roads{}, errors.New("the file is empty")
	case start[0] == '{', jsonName.MatchString(s.name):
		return s.readOSRM(text, places)
	}
	matrix, err := s.readLabelledMatrix(text, matrixDelimiter(head), places)
	return roads{matrix: matrix}, err
}

func unreachable(places directory, from, to int) error {
	return fmt.Errorf("there is no route from %s to %s: the pair is unreachable; remove a place, or give the pair a large distance",
		places.label(from), places.label(to))
}
