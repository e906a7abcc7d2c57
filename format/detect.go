package format

import (
	"io"

	"github.com/covertour/covertour/problem"
)

func (s *source) readInstance(r io.Reader) (*problem.Instance, error) {
	raw, err := limit(r)
	if err != nil {
		return nil, err
	}
	text, _, err := decode(raw, s.opts.Encoding)
	if err != nil {
		return nil, err
	}
	return s.readTSPLIB(text)
}
