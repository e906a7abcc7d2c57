package highs

import (
	"errors"
	"fmt"
	"os"
	"sync"

	"github.com/ebitengine/purego"
)

// ErrMissing is wrapped by the error that says no usable HiGHS library was found.
var ErrMissing = errors.New("HiGHS is not available")

// Library is a loaded HiGHS.
type Library struct {
	Path    string
	Version string
	c       *api
}

// Load finds and loads HiGHS, once for the process.
var Load = sync.OnceValues(func() (*Library, error) {
	path := os.Getenv("CTP_HIGHS_LIB")
	handle, err := purego.Dlopen(path, purego.RTLD_LAZY)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMissing, err)
	}
	c, err := bind(func(name string) (uintptr, error) { return purego.Dlsym(handle, name) })
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMissing, err)
	}
	return &Library{Path: path, c: c}, nil
})
