package output

import (
	"fmt"
	"io"
)

// Summary writes the result for a person to read.
func (r *Report) Summary(w io.Writer) error {
	_, err := fmt.Fprintf(w, "%q: %s, length %v, %d stops\n", r.result.Instance, r.result.Status, r.result.Cost, len(r.result.Tour))
	return err
}
