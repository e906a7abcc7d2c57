package pdhg

import "math"

const (
	// blockSize is the number of neighbouring lines that are multiplied and updated together, while in the cache.
	blockSize = 256
	// width is the number of lines in a tile, and chains the number of sums that are kept going for each line.
	width, chains = 8, 4
)

// tile holds twice the entries that neighbouring lines have at one index. Cuts that lie close together share
// most of their arcs, so a tile has about three entries, and a vector unit takes it in the time of one.
type tile struct {
	index  int32
	values [width]int8
}

// entry is twice one of the matrix, and the place in its block of the sum that it goes to.
type entry struct {
	sum, index int32
	value      float32
}

// tiled is a matrix by blocks of lines.
type tiled struct {
	blocks []tiledBlock
	// at holds for each index its tile in the lines at hand, if it has one there.
	at []int32
}

type tiledBlock struct {
	// ends holds where the tiles of each group of lines end. Their number is a multiple of chains.
	tiles []tile
	ends  []int32
	// rest holds the entries that are no small multiple of a half.
	rest []entry
	// listed holds the entries of the tiles, for a processor with no vector unit.
	listed []entry
}

// set copies a matrix whose indexes are below n.
func (t *tiled) set(l *Lines, n int) {
	t.blocks, t.at = resized(t.blocks, (len(l.Ends)+blockSize-1)/blockSize), resized(t.at, n)
	for k := range t.blocks {
		b, end := &t.blocks[k], min(len(l.Ends), (k+1)*blockSize)
		b.tiles, b.ends, b.rest, b.listed = b.tiles[:0], b.ends[:0], b.rest[:0], b.listed[:0]
		for first := k * blockSize; first < end; first += width {
			b.addGroup(l, first, min(end, first+width), t.at)
		}
		if !vectorUnit {
			b.list()
		}
	}
}

// addGroup appends the tiles of some lines.
func (b *tiledBlock) addGroup(l *Lines, first, end int, at []int32) {
	tiles, start := b.tiles, len(b.tiles)
	for i := first; i < end; i++ {
		values := l.values(i)
		for k, j := range l.Line(i) {
			place := int(at[j])
			if place < start || place >= len(tiles) || tiles[place].index != j {
				place, at[j], tiles = len(tiles), int32(len(tiles)), append(tiles, tile{index: j})
			}
			cell, twice := &tiles[place].values[uint(i)%width], 2*values[k]
			if *cell == 0 && twice >= math.MinInt8 && twice <= math.MaxInt8 && float32(int8(twice)) == twice {
				*cell = int8(twice)
			} else {
				b.rest = append(b.rest, entry{int32(i % blockSize), j, twice})
			}
		}
	}
	for len(tiles)%chains != 0 {
		tiles = append(tiles, tile{})
	}
	b.tiles, b.ends = tiles, append(b.ends, int32(len(tiles)))
}

func (b *tiledBlock) list() {
	k := 0
	for group, end := range b.ends {
		for ; k < int(end); k++ {
			for i, value := range b.tiles[k].values {
				if value != 0 {
					b.listed = append(b.listed, entry{int32(k%chains*blockSize + group*width + i), b.tiles[k].index, float32(value)})
				}
			}
		}
	}
}

// work counts the tiles, and the entries beside them.
func (t *tiled) work() (count int) {
	for _, b := range t.blocks {
		count += len(b.tiles) + 2*len(b.rest)
	}
	return count
}

// multiply sets sums to twice the products of the lines with a vector, which must have the length that set was given.
func (b *tiledBlock) multiply(vector []float32, sums *[blockSize]float32) {
	if vectorUnit {
		multiplyTiles(b.tiles, b.ends, vector, sums)
	} else {
		var parts [chains * blockSize]float32
		for _, e := range b.listed {
			parts[uint32(e.sum)%(chains*blockSize)] += float32(e.value * vector[e.index])
		}
		for i := range sums {
			sums[i] = (parts[i] + parts[blockSize+i]) + (parts[2*blockSize+i] + parts[3*blockSize+i])
		}
	}
	for _, e := range b.rest {
		sums[uint32(e.sum)%blockSize] += float32(e.value * vector[e.index])
	}
}
