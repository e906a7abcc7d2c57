package highs

// Batch collects rows or columns, to be added in one call. Its zero value is empty.
type Batch struct {
	cost, lower, upper, value []float64
	starts, index             []int32
}

// Row starts a row with the given bounds, which may be infinite.
func (b *Batch) Row(lower, upper float64) {
	b.lower, b.upper = append(b.lower, lower), append(b.upper, upper)
	b.starts = append(b.starts, int32(len(b.index)))
}

// Column starts a column.
func (b *Batch) Column(cost, lower, upper float64) {
	b.cost = append(b.cost, cost)
	b.Row(lower, upper)
}

// Entry adds an entry to the row or column last started. An index may occur there only once.
func (b *Batch) Entry(index int, value float64) {
	b.index, b.value = append(b.index, int32(index)), append(b.value, value)
}

// Entries returns the number of entries in the batch.
func (b *Batch) Entries() int { return len(b.index) }

func (b *Batch) reset() {
	*b = Batch{b.cost[:0], b.lower[:0], b.upper[:0], b.value[:0], b.starts[:0], b.index[:0]}
}

// Size returns the number of columns and of rows.
func (s *Solver) Size() (columns, rows int) {
	return int(s.c.getNumCol(s.handle)), int(s.c.getNumRow(s.handle))
}

// AddRows appends the batch's rows to the model and empties the batch.
func (s *Solver) AddRows(b *Batch) {
	if n := int32(len(b.starts)); n > 0 {
		s.note("add rows", s.c.addRows(s.handle, n, b.lower, b.upper, int32(len(b.index)), b.starts, b.index, b.value))
	}
	b.reset()
}

// AddColumns appends the batch's columns to the model and empties the batch.
func (s *Solver) AddColumns(b *Batch) {
	if n := int32(len(b.starts)); n > 0 {
		s.note("add columns", s.c.addCols(s.handle, n, b.cost, b.lower, b.upper, int32(len(b.index)), b.starts, b.index, b.value))
	}
	b.reset()
}

// DeleteRows deletes the rows for which drop is true. The others keep their order.
func (s *Solver) DeleteRows(drop func(row int) bool) {
	_, rows := s.Size()
	if mask := maskOf(rows, drop); mask != nil {
		s.note("delete rows", s.c.deleteRowsByMask(s.handle, mask))
	}
}

// DeleteColumns deletes the columns for which drop is true. The others keep their order.
func (s *Solver) DeleteColumns(drop func(column int) bool) {
	columns, _ := s.Size()
	if mask := maskOf(columns, drop); mask != nil {
		s.note("delete columns", s.c.deleteColsByMask(s.handle, mask))
	}
}

// maskOf returns nil if nothing is dropped.
func maskOf(n int, drop func(int) bool) []int32 {
	var mask []int32
	for i := range n {
		if drop(i) {
			if mask == nil {
				mask = make([]int32, n)
			}
			mask[i] = 1
		}
	}
	return mask
}

// SetColumnBounds changes the bounds of a column.
func (s *Solver) SetColumnBounds(column int, lower, upper float64) {
	s.note("change a column's bounds", s.c.changeColBounds(s.handle, int32(column), lower, upper))
}

// SetRowBounds changes the bounds of a row.
func (s *Solver) SetRowBounds(row int, lower, upper float64) {
	s.note("change a row's bounds", s.c.changeRowBounds(s.handle, int32(row), lower, upper))
}

// ReadModel replaces the model with that of an LP or MPS file.
func (s *Solver) ReadModel(path string) { s.note("read "+path, s.c.readModel(s.handle, path)) }

// ClearModel empties the model and keeps the options.
func (s *Solver) ClearModel() { s.note("clear the model", s.c.clearModel(s.handle)) }

// Entries returns the number of entries in the model's matrix.
func (s *Solver) Entries() int { return int(s.c.getNumNz(s.handle)) }
