package certificate

import (
	"bufio"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"io"
)

// The limits of the format, which bound the checker's memory and keep its sums from overflowing.
const (
	maxBytes  = 1 << 30 // of a certificate, packed or unpacked
	maxMemory = 1 << 29 // bytes for the sets and cuts that it defines
	maxDepth  = 20_000  // of its tree
	maxShift  = 1200
	maxCost   = 1 << 58 // of its claim, and of an edge: a longer one counts as this
	maxMass   = 1 << 59 // of the multipliers of one step
)

// reader decodes the numbers and sets of a certificate, and stops the check at the first that is out of range.
type reader struct {
	ctx              context.Context
	packed, unpacked *io.LimitedReader
	bytes            *bufio.Reader
	memory           int
}

func newReader(ctx context.Context, file io.Reader) *reader {
	r := &reader{ctx: ctx, packed: &io.LimitedReader{R: file, N: maxBytes}}
	stream, err := gzip.NewReader(r.packed)
	if err != nil {
		fail(ErrMalformed, "it does not start as a gzip file does (%v)", err)
	}
	r.unpacked = &io.LimitedReader{R: stream, N: maxBytes}
	r.bytes = bufio.NewReader(r.unpacked)
	return r
}

func (r *reader) offset() int64 { return maxBytes - r.unpacked.N - int64(r.bytes.Buffered()) }

func (r *reader) check(err error, what string) {
	switch {
	case err == nil:
	case r.packed.N == 0 || r.unpacked.N == 0:
		fail(ErrMalformed, "it is larger than the limit of 1 GiB")
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		fail(ErrMalformed, "it is cut short at unpacked byte %d, in %s", r.offset(), what)
	default:
		fail(ErrMalformed, "at unpacked byte %d, in %s: %v", r.offset(), what, err)
	}
}

// poll stops the check if its context has ended.
func (r *reader) poll() {
	if err := r.ctx.Err(); err != nil {
		panic(stop{err})
	}
}

// spend accounts for memory that the certificate makes the checker keep.
func (r *reader) spend(bytes int) {
	if r.memory += bytes; r.memory > maxMemory {
		fail(ErrMalformed, "at unpacked byte %d its sets and cuts need more than the limit of 512 MiB", r.offset())
	}
}

func (r *reader) text(length int, what string) string {
	buffer := make([]byte, length)
	_, err := io.ReadFull(r.bytes, buffer)
	r.check(err, what)
	return string(buffer)
}

// below reads an unsigned number that must be less than limit.
func (r *reader) below(limit int64, what string) int64 {
	x, err := binary.ReadUvarint(r.bytes)
	r.check(err, what)
	if limit <= 0 || x >= uint64(limit) {
		fail(ErrMalformed, "at unpacked byte %d, %s is %d and must be below %d", r.offset(), what, x, limit)
	}
	return int64(x)
}

func (r *reader) index(limit int, what string) int { return int(r.below(int64(limit), what)) }

// signed reads a zigzag number of at most limit either way.
func (r *reader) signed(limit int64, what string) int64 {
	x := r.below(2*limit+1, what)
	return x>>1 ^ -(x & 1)
}

// ascending reads a list of distinct numbers below limit: its length, then how many each skips.
func (r *reader) ascending(limit int, what string) []int {
	list := make([]int, r.index(limit+1, "the length of "+what))
	next := 0
	for i := range list {
		list[i] = next + r.index(limit-next, what)
		next = list[i] + 1
	}
	return list
}

// end requires that nothing follows, which also has gzip compare its checksum.
func (r *reader) end() {
	_, err := r.bytes.ReadByte()
	if err == nil {
		fail(ErrMalformed, "it goes on after its end, at unpacked byte %d", r.offset())
	}
	if !errors.Is(err, io.EOF) || r.unpacked.N == 0 {
		r.check(err, "its checksum")
	}
}
