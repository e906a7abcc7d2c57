package matrix

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/covertour/covertour/format/internal/table"
	"github.com/covertour/covertour/format/internal/text"
	"github.com/covertour/covertour/problem"
)

// Options holds the fields of format.Options that bear on matrices.
type Options struct {
	Matrix, CoverMatrix, Symmetrize, Minimize, Radius string
	FetchMatrix                                       func(places []problem.Point) (io.Reader, error)
}

// file is one file of matrices, being read for the places of a table.
type file struct {
	*text.Source
	// places is nil at first if the file stands alone, and so names its own.
	places *table.Table
	// measures holds at most one matrix of each quantity.
	measures [duration + 1]*measure
	// reply reports that the file is a routing engine's.
	reply bool
	// snapped holds the metres from each place to where it meets the roads, if the file says.
	snapped []float64
}

var (
	replyKey  = text.Pattern(`"(distances|durations|sources_to_targets|sources|destinations)"\s*:\s*[\[{]`)
	arrayRows = text.Pattern(`^\s*\[\s*\[`)
)

// Holds reports whether a file that starts with head is a matrix beyond doubt. If it could pass
// for a table of places, as one of places named X and Y does, its rows must bear the names of its columns.
func Holds(src *text.Source, head []byte, likeTable bool) bool {
	if src.IsJSON(head) || arrayRows().Match(head) {
		return arrayRows().Match(head) || replyKey().Match(head) && !bytes.Contains(head, []byte(`"Feature`))
	}
	s := (&file{Source: src}).sample(head)
	return s.labelledTwice() || !likeTable && s.standsAlone()
}

// Alone is a matrix that has no table. Each of its places may be visited and must be covered.
type Alone struct {
	Places *table.Table
	file   *file
}

// Read reads a matrix that has no table.
func Read(src *text.Source, body io.Reader, head []byte) (*Alone, error) {
	f := &file{Source: src}
	err := f.read(body, head)
	return &Alone{f.places, f}, err
}

// Apply gives the places their costs. Unless the options name another, the matrix decides coverage too.
// An error names its file.
func (a *Alone) Apply(opts Options) error {
	if opts.Matrix != "" {
		return a.file.Locate(errors.New("--matrix needs a table of places; this file is a matrix itself"))
	}
	return apply(a.file.Source, a.Places, a.file, a.file, opts)
}

// AddRoads replaces the straight lines of the table read from src by the matrices that the options name.
// An error names its file.
func AddRoads(src *text.Source, places *table.Table, opts Options) (err error) {
	if err := checkSize(places.Len()); err != nil {
		return src.Locate(err)
	}
	var travel *file
	switch {
	case opts.Matrix != "":
		travel, err = open(src, opts.Matrix, places)
	case opts.FetchMatrix != nil:
		travel, err = fetch(src, places, opts.FetchMatrix)
	}
	if err != nil {
		return err
	}
	var walk *file
	if opts.CoverMatrix != "" && opts.CoverMatrix == opts.Matrix {
		walk, opts.CoverMatrix = travel, ""
	}
	return apply(src, places, travel, walk, opts)
}

func checkSize(places int) error {
	if places > problem.MaxMatrixSize {
		return fmt.Errorf("%d places are past the limit of %d for a matrix", places, problem.MaxMatrixSize)
	}
	return nil
}

// openFor reads the file at path, which has the settings of src, for exactly the given places.
func openFor(src *text.Source, path string, places *table.Table) (*file, error) {
	raw, err := text.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = raw.Close() }() // it was only read
	f := &file{Source: &text.Source{Name: path, Encoding: src.Encoding, Decimal: src.Decimal, OnWarning: src.OnWarning}, places: places}
	body, head, err := f.Decode(raw)
	if err == nil {
		err = f.read(Lengthen(body, head))
	}
	return f, f.Locate(err)
}

func fetch(src *text.Source, places *table.Table, get func([]problem.Point) (io.Reader, error)) (*file, error) {
	body, err := get(places.Points)
	if err != nil {
		return nil, err
	}
	f := &file{Source: &text.Source{Name: "the server's table", OnWarning: src.OnWarning}, places: places}
	return f, f.Locate(f.readReply(body))
}

func (f *file) read(body io.Reader, head []byte) error {
	if f.IsJSON(head) || arrayRows().Match(head) {
		return f.readReply(body)
	}
	s := f.sample(head)
	if columns := s.pairColumns(); columns != nil {
		return f.readPairs(s.rest(body, text.MaxRowSize), s, columns)
	}
	return f.readGrid(s.rest(body, text.MaxRowSize), s)
}

// name makes the places of a file that stands alone. A name may be empty.
func (f *file) name(names []string) error {
	if len(names) == 0 {
		return errors.New("the matrix is empty")
	}
	f.places = table.OfNames(names)
	return checkSize(len(names))
}

// size returns the number of places, which a matrix that is still being built does not give.
func (f *file) size() int { return len(f.places.Places.Names) }
