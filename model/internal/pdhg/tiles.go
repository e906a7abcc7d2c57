package pdhg

import (
	"math"
	"math/bits"
)

const (
	// blockSize is the number of neighbouring lines that are multiplied and updated together, while in the cache.
	blockSize = 256
	// width is the number of lines in a tile, and chains the number of sums that are kept going for each line.
	width, chains = 8, 4
)

// tile holds the entries that neighbouring lines have at one index. Cuts that lie close together share
// most of their arcs, so a tile has about three entries, and a vector unit takes it in the time of one.
// Each is 0 or a power of two with a sign, as a 16-bit float. So its products are exact, whether fused with the sum or not.
type tile struct {
	index  int32
	values [width]uint16
}

// entry is one of the matrix, and the place in its block of the sum that it goes to.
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
			twice := 2 * math.Abs(float64(values[k]))
			if !(twice < 1<<len(halves)) || float64(int(twice)) != twice {
				b.rest = append(b.rest, entry{int32(i % blockSize), j, values[k]})
				continue
			}
			sign := uint16(math.Float32bits(values[k])>>16) & negative
			for digits := uint(twice); digits != 0; digits &= digits - 1 {
				place := int(at[j])
				if place < start || place >= len(tiles) || tiles[place].index != j || tiles[place].values[uint(i)%width] != 0 {
					place, at[j], tiles = len(tiles), int32(len(tiles)), append(tiles, tile{index: j})
				}
				tiles[place].values[uint(i)%width] = sign | halves[bits.TrailingZeros(digits)]
			}
		}
	}
	for len(tiles)%chains != 0 {
		tiles = append(tiles, tile{})
	}
	b.tiles, b.ends = tiles, append(b.ends, int32(len(tiles)))
}

// halves holds 1/2, 1, 2 and 4 as 16-bit floats, and negative is their sign.
var halves = [...]uint16{0x3800, 0x3c00, 0x4000, 0x4400}

const negative = 0x8000

func widen(value uint16) float32 {
	return math.Float32frombits(uint32(value&negative)<<16 | (uint32(value&^negative)>>10+112)<<23)
}

func (b *tiledBlock) list() {
	k := 0
	for group, end := range b.ends {
		for ; k < int(end); k++ {
			for i, value := range b.tiles[k].values {
				if value != 0 {
					b.listed = append(b.listed, entry{int32(k%chains*blockSize + group*width + i), b.tiles[k].index, widen(value)})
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

// multiply sets sums to the products of the lines with a vector, which must have the length that set was given.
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
