package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/covertour/covertour/problem"
)

// matrixDelimiter returns the delimiter of a labelled matrix. A comma comes last, as it may be a decimal mark.
func matrixDelimiter(head []byte) byte {
	for _, delimiter := range []byte("\t;|") {
		lines, with := 0, 0
		for line := range bytes.Lines(head) {
			if len(bytes.TrimSpace(line)) > 0 {
				lines, with = lines+1, with+min(1, bytes.Count(line, []byte{delimiter}))
			}
		}
		if 2*with > lines {
			return delimiter
		}
	}
	return ','
}

// labelledMatrix reads a CSV file whose first row and first column name places, in any order.
// It may hold more places than the table does.
type labelledMatrix struct {
	*source
	places directory
	// columns holds the vertex of each column after the first, or NoVertex.
	columns []int
	// byLabel holds the vertex of each label. It is nil if the labels are the table's names in order.
	byLabel map[string]int
	scale   float64
	numbers numberReader
	builder *matrixBuilder
}

func (s *source) readLabelledMatrix(r io.Reader, delimiter byte, places directory) (*problem.Matrix, error) {
	n := len(places.points)
	m := &labelledMatrix{
		source: s, places: places, scale: 1, builder: newMatrixBuilder(n, s.opts.Symmetrize, places.label),
		numbers: numberReader{declared: s.opts.Decimal, commaLikely: delimiter == ';'},
	}
	text := newCSVReader(r, delimiter, maxRowSize)
	for {
		r, err := text.next()
		switch {
		case errors.Is(err, io.EOF):
			return m.finish()
		case err != nil:
			return nil, err
		case r.blank():
		case m.columns == nil:
			err = m.readHeader(r)
		default:
			err = m.readRow(r)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (m *labelledMatrix) finish() (*problem.Matrix, error) {
	if m.columns == nil {
		return nil, errors.New("no row names the places; the first row and the first column must")
	}
	if v := slices.Index(m.builder.rank, 0); v >= 0 {
		return nil, fmt.Errorf("the matrix has no row for %s", m.places.label(v))
	}
	return m.builder.finish()
}

// readHeader takes the labels of the columns, and passes over a title.
func (m *labelledMatrix) readHeader(r row) error {
	labels := slices.Clone(r.cells)
	for labels[len(labels)-1] == "" {
		labels = labels[:len(labels)-1]
	}
	n := len(m.places.points)
	if len(labels) == 1 && n > 1 {
		return nil
	}
	if len(labels)-1 > problem.MaxMatrixSize {
		return lineError(r.number, "%d columns are past the limit of %d for a matrix", len(labels)-1, problem.MaxMatrixSize)
	}
	for i := range labels {
		labels[i] = trim(m.text(labels[i]))
	}
	if len(labels) > n { // R leaves out the corner cell
		if unit := unitOf(labels[0]); unit != "" && m.places.geographic {
			m.scale = unitMetres[unit]
		}
		labels = labels[1:]
	}
	if m.places.inOrder(labels) {
		m.columns = sequence(n)
		return nil
	}
	m.byLabel = map[string]int{}
	seen := make([]bool, n)
	for _, label := range labels {
		v, err := m.vertex(label)
		if err == nil && v != problem.NoVertex && seen[v] {
			err = fmt.Errorf("two columns are for %s", m.places.label(v))
		}
		if err != nil {
			return lineError(r.number, "%w", err)
		}
		if m.columns = append(m.columns, v); v != problem.NoVertex {
			seen[v] = true
		}
	}
	if v := slices.Index(seen, false); v >= 0 {
		return lineError(r.number, "the matrix has no column for %s; its first row and first column must name the places", m.places.label(v))
	}
	return nil
}

// vertex returns the place of a label, or NoVertex for one that the table does not have.
func (m *labelledMatrix) vertex(label string) (int, error) {
	if next := m.builder.rows; m.byLabel == nil && next < len(m.columns) && fold(label) == fold(m.places.places.Names[next]) {
		return next, nil
	}
	if v, known := m.byLabel[label]; known {
		return v, nil
	}
	v, err := m.places.find(label)
	if errors.Is(err, errNoSuchPlace) {
		v, err = problem.NoVertex, nil
	}
	if m.byLabel != nil && len(m.byLabel) < 2*problem.MaxMatrixSize {
		m.byLabel[label] = v
	}
	return v, err
}

func (m *labelledMatrix) readRow(r row) error {
	from, err := m.vertex(trim(m.text(r.cells[0])))
	switch {
	case err != nil:
		return lineError(r.number, "%w", err)
	case from == problem.NoVertex:
		return nil
	case m.builder.rank[from] != 0:
		return lineError(r.number, "two rows are for %s", m.places.label(from))
	case len(r.cells) <= len(m.columns) || strings.Join(r.cells[len(m.columns)+1:], "") != "":
		return lineError(r.number, "the row has %d distances, but the header names %d places", len(r.cells)-1, len(m.columns))
	}
	values := m.builder.values(len(m.places.points))
	// A number such as 1,234 is settled by the rest of its row and the rows above.
	m.numbers.doubts = m.numbers.doubts[:0]
	for i, to := range m.columns {
		if to == problem.NoVertex || to == from {
			continue
		}
		cell := r.cells[i+1]
		value, ok := m.numbers.read(cell, false, doubt{vertex: to})
		if !ok && (isMissing(cell) || strings.HasPrefix(strings.ToLower(cell), "inf")) {
			return lineError(r.number, "%w", unreachable(m.places, from, to))
		}
		if !ok || value < 0 {
			return lineError(r.number, "%s from %s to %s is not a distance of 0 or more", quote(cell), m.places.label(from), m.places.label(to))
		}
		values[to] = value * m.scale
	}
	for _, d := range m.numbers.doubts {
		value, err := m.numbers.settle(d.text)
		if err != nil {
			return lineError(r.number, "%w", err)
		}
		values[d.vertex] = value * m.scale
	}
	return m.builder.add(matrixRow{vertex: from, values: values, place: fmt.Sprint("line ", r.number)})
}
