package highs

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
)

// ErrMissing is wrapped by the error that says no usable HiGHS library was found.
var ErrMissing = errors.New("HiGHS is not available")

// Library is a loaded HiGHS.
type Library struct {
	Path    string
	Version string
	// Source says which of the places that Load searches held it.
	Source string
	handle uintptr
	c      *api
}

// Load finds and loads HiGHS, once for the process. It takes the library that CTP_HIGHS_LIB names, and
// no other, if that is set. Otherwise it takes the first usable one beside the executable, in the user's
// cache or on the system. Its error wraps ErrMissing and says how to get a library.
func Load() (*Library, error) { return loadOnce() }

var loadOnce = sync.OnceValues(find)

func find() (*Library, error) {
	if path := os.Getenv(variable); path != "" {
		library, err := open(namedLibrary(path))
		if err != nil {
			return nil, fmt.Errorf("%w: %s names %s, but %w.\nCorrect the variable, or unset it and run 'ctp highs install'",
				ErrMissing, variable, path, err)
		}
		library.Source = variable
		return library, nil
	}
	var refusals strings.Builder
	for place := range places {
		if _, err := os.Stat(place.path); err != nil {
			continue
		}
		library, err := open(place.path)
		if err == nil {
			library.Source = place.source
			return library, nil
		}
		fmt.Fprintf(&refusals, "\n  %s does not serve: %v", place.path, err)
	}
	return nil, fmt.Errorf("%w: no usable %s is beside the executable, in the user's cache or on the system.%s\n"+
		"Run 'ctp highs install', or set %s to the library's path. The methods search, grasp and ils need no HiGHS",
		ErrMissing, fileName(), refusals.String(), variable)
}

// open loads the library at an absolute path, and checks that it is a HiGHS that we can use.
func open(path string) (*Library, error) {
	if err := checkFile(path); err != nil {
		return nil, err
	}
	handle, err := loadLibrary(path)
	if err != nil {
		return nil, fmt.Errorf("it does not load: %s", strings.TrimPrefix(err.Error(), path+": "))
	}
	c, err := bind(func(name string) (uintptr, error) { return findSymbol(handle, name) })
	if err != nil {
		return nil, errors.Join(err, unloadLibrary(handle))
	}
	version := fmt.Sprintf("%d.%d.%d", c.versionMajor(), c.versionMinor(), c.versionPatch())
	if err := checkBuild(version, int(c.getSizeofHighsInt(0))); err != nil { // the call ignores its instance
		return nil, errors.Join(err, unloadLibrary(handle))
	}
	return &Library{Path: path, Version: version, handle: handle, c: c}, nil
}

// checkBuild refuses the builds of HiGHS that have our calls but would give wrong answers.
func checkBuild(version string, intSize int) error {
	switch {
	case intSize != 4:
		return fmt.Errorf("it was built with %d-bit integers, and 32-bit ones are needed", 8*intSize)
	case !strings.HasPrefix(version, "1."):
		return fmt.Errorf("it is version %s, and only the C API of versions 1.x is known", version)
	case version == "1.14.0":
		return errors.New("it is version 1.14.0, whose MIP presolve returns wrong optima")
	}
	return nil
}
