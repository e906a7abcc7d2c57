package format

import (
	"fmt"

	"github.com/covertour/covertour/problem"
)

// matrixBuilder makes a symmetric matrix from rows. It allocates the matrix only once the file has
// borne out a good share of it, and stores rows a band at a time, which spares the cache.
type matrixBuilder struct {
	n          int
	symmetrize string
	label      func(v int) string
	matrix     *problem.Matrix
	band       []matrixRow
	spare      [][]float64
	entries    int
	// triangular reports that the rows name no pair twice. Otherwise each row is whole.
	triangular bool
	// rank holds each row's place in the file, from 1, or 0 if it is still to come.
	rank []int
	rows int
}

// matrixRow holds the distances from a vertex to vertices first, first+1 and so on.
type matrixRow struct {
	vertex, first int
	values        []float64
	// place says where in the file the row is.
	place string
}

const bandRows = 32

func newMatrixBuilder(n int, symmetrize string, label func(int) string) *matrixBuilder {
	return &matrixBuilder{n: n, symmetrize: symmetrize, label: label, rank: make([]int, n)}
}

// values returns room for the next row.
func (b *matrixBuilder) values(length int) []float64 {
	if last := len(b.spare) - 1; last >= 0 {
		values := b.spare[last]
		if b.spare = b.spare[:last]; cap(values) >= length {
			return values[:length]
		}
		return make([]float64, length, b.n)
	}
	return make([]float64, length)
}

// add takes a row, at most one for each vertex.
func (b *matrixBuilder) add(row matrixRow) error {
	b.rows++
	b.rank[row.vertex] = b.rows
	b.band, b.entries = append(b.band, row), b.entries+len(row.values)
	if len(b.band) < bandRows || b.entries < b.n*b.n/16 {
		return nil
	}
	return b.flush()
}

// finish returns the matrix once every row has been added.
func (b *matrixBuilder) finish() (*problem.Matrix, error) {
	err := b.flush()
	return b.matrix, err
}

func (b *matrixBuilder) flush() error {
	if b.matrix == nil {
		b.matrix = problem.NewMatrix(b.n)
	}
	for rows := b.band; len(rows) > 0; rows = rows[min(len(rows), bandRows):] {
		if err := b.store(rows[:min(len(rows), bandRows)]); err != nil {
			return err
		}
	}
	for _, row := range b.band[max(0, len(b.band)-bandRows):] {
		b.spare = append(b.spare, row.values)
	}
	b.band = nil
	return nil
}

func (b *matrixBuilder) store(rows []matrixRow) error {
	whole := !b.triangular
	// Entries whose mirror image has not been read are stored, column by column.
	for j, rank := range b.rank {
		if whole && rank != 0 && rank <= b.rank[rows[0].vertex] {
			continue
		}
		for i := range rows {
			row := &rows[i]
			if k := j - row.first; uint(k) < uint(len(row.values)) && (!whole || rank == 0 || rank > b.rank[row.vertex]) {
				b.matrix.Set(row.vertex, j, row.values[k])
			}
		}
	}
	if !whole {
		return nil
	}
	for _, row := range rows {
		for j, rank := range b.rank {
			if rank == 0 || rank >= b.rank[row.vertex] {
				continue
			}
			if there, back := b.matrix.At(j, row.vertex), row.values[j]; there != back {
				if b.symmetrize == "" {
					return fmt.Errorf("%s: the matrix is asymmetric: from %s to %s is %s, and back is %s; give --symmetrize mean, min or max",
						row.place, b.label(j), b.label(row.vertex), appendFloat(nil, there), appendFloat(nil, back))
				}
				b.matrix.Set(j, row.vertex, b.join(there, back))
			}
		}
	}
	return nil
}

func (b *matrixBuilder) join(there, back float64) float64 {
	switch b.symmetrize {
	case "min":
		return min(there, back)
	case "max":
		return max(there, back)
	}
	return there/2 + back/2
}
