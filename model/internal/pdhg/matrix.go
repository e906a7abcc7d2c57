package pdhg

import "slices"

// Lines holds the rows of a matrix as lists of columns, or its columns as lists of rows.
type Lines struct {
	// Ends holds for each line where it ends in Index.
	Ends, Index []int32
	// Value holds the entries in step with Index. Small multiples of a half are the quickest. It is empty for plain lists.
	Value []float32
}

// Reset leaves no line.
func (l *Lines) Reset() { l.Ends, l.Index, l.Value = l.Ends[:0], l.Index[:0], l.Value[:0] }

// Add appends an entry to the open line.
func (l *Lines) Add(index int32, value float32) {
	l.Index, l.Value = append(l.Index, index), append(l.Value, value)
}

// End closes the line of the indexes appended since the last.
func (l *Lines) End() { l.Ends = append(l.Ends, int32(len(l.Index))) }

// Line returns line i.
func (l *Lines) Line(i int) []int32 {
	if i == 0 {
		return l.Index[:l.Ends[0]]
	}
	return l.Index[l.Ends[i-1]:l.Ends[i]]
}

func (l *Lines) values(i int) []float32 { return l.Value[int(l.Ends[i])-len(l.Line(i)) : l.Ends[i]] }

// Transpose makes l the transpose, with so many lines, of another matrix.
func (l *Lines) Transpose(other *Lines, count int) {
	l.Ends, l.Index, l.Value = resized(l.Ends, count), resized(l.Index, len(other.Index)), resized(l.Value, len(other.Value))
	clear(l.Ends)
	for _, j := range other.Index {
		l.Ends[j]++
	}
	start := int32(0)
	for j, length := range l.Ends {
		l.Ends[j], start = start, start+length
	}
	k := int32(0)
	for i, end := range other.Ends {
		for ; k < end; k++ {
			j := other.Index[k]
			if l.Index[l.Ends[j]] = int32(i); len(l.Value) > 0 {
				l.Value[l.Ends[j]] = other.Value[k]
			}
			l.Ends[j]++
		}
	}
}

func resized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }
