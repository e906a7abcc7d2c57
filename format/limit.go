package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/covertour/covertour/problem"
)

const (
	maxFileSize = 1 << 30
	// headSize is how much of a file is looked at to tell its encoding and its kind.
	headSize = 64 << 10
)

var errTooLarge = errors.New("the file is past the limit of 1 GiB")

// limit returns a reader of r that fails past the size limit. A file on disk is refused unread.
func limit(r io.Reader) (*bufio.Reader, error) {
	if file, ok := r.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > maxFileSize {
			return nil, errTooLarge
		}
	}
	return bufio.NewReaderSize(&limitedReader{r, maxFileSize}, headSize), nil
}

type limitedReader struct {
	r    io.Reader
	left int
}

func (l *limitedReader) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if l.left -= n; l.left < 0 {
		return 0, errTooLarge
	}
	return n, err
}

// pieceReader bounds the memory of a decoder that holds one value at a time. Its user resets taken after each.
type pieceReader struct {
	r           io.Reader
	taken, most int
}

func (f *pieceReader) Read(p []byte) (int, error) {
	if f.taken > f.most {
		return 0, fmt.Errorf("one value is longer than %d MiB", f.most>>20)
	}
	n, err := f.r.Read(p[:min(len(p), headSize)])
	f.taken += n
	return n, err
}

// push is append for a list of up to a million entries. It doubles the room, and so copies far less.
func push[T any](list []T, entry T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, min(len(list), max(0, problem.MaxPoints-len(list))))
	}
	return append(list, entry)
}
