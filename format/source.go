package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"strconv"
)

// unsetRadius stands for the default radius, which can be computed only once the instance is valid.
// No file or flag can give this value.
var unsetRadius = math.Inf(1)

// source is one file being read: what its messages call it, and the user's options.
type source struct {
	name string
	opts Options
	// again reads the file a second time. It is nil for a stream.
	again *io.SectionReader
	// guessed records that the user has been told of text read as Windows-1252.
	guessed bool
}

func newSource(name string, opts Options) *source {
	if name == "-" || name == "" {
		name = "standard input"
	}
	return &source{name: name, opts: opts}
}

func (s *source) warn(format string, args ...any) {
	if s.opts.Warn != nil {
		s.opts.Warn(s.name + ": " + fmt.Sprintf(format, args...))
	}
}

// fileError is an error that already names its file.
type fileError struct {
	name string
	err  error
}

func (e *fileError) Error() string { return e.name + ": " + e.err.Error() }
func (e *fileError) Unwrap() error { return e.err }

// locate puts the file's name before an error, unless that is about another file.
func (s *source) locate(err error) error {
	var located *fileError
	if err == nil || errors.As(err, &located) {
		return err
	}
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return &fileError{s.name, err}
}

func lineError(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// quote shows text from a file in a message: escaped, and cut short if it is long.
func quote[T string | []byte](text T) string {
	const most = 60
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "..."
	}
	return strconv.Quote(string(text))
}
