package output

import (
	"encoding/json"
	"fmt"
	"io"
)

// JSON writes the result as one line.
func (r *Report) JSON(w io.Writer) error {
	return json.NewEncoder(w).Encode(r.result)
}

func (r *Report) tour(w io.Writer) error {
	fmt.Fprintf(w, "TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(r.result.Tour))
	for _, v := range r.result.Tour {
		fmt.Fprintln(w, v+1)
	}
	_, err := io.WriteString(w, "-1\nEOF\n")
	return err
}
