package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyAWholeWriteReplacesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	for _, c := range []struct {
		text, want string
		after      func() error
	}{
		{"first", "first", func() error { return nil }},
		{"failed", "first", func() error { return errors.New("no more") }},
		{"abandoned", "first", func() error { Abandon(); return nil }},
		{"second", "second", func() error { return nil }},
	} {
		err := Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, c.text)
			return errors.Join(err, c.after())
		})
		got, _ := os.ReadFile(path)
		files, _ := os.ReadDir(filepath.Dir(path))
		if string(got) != c.want || len(files) != 1 || (err == nil) != (c.text == c.want) {
			t.Errorf("after writing %q: the file holds %q among %d files, and the error is %v", c.text, got, len(files), err)
		}
	}
}
