package highs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/covertour/covertour/internal/atomicfile"
)

// licenceName is the name of HiGHS's licence beside an installed library.
const licenceName = "LICENSE-HiGHS.txt"

// Installed describes a library in a folder.
type Installed struct{ Path, Version string }

// Pinned returns the library in the folder if it is usable, of the pinned version and has its licence.
func Pinned(folder string) (Installed, bool) {
	path := namedLibrary(filepath.Join(folder, fileName()))
	version, err := probe(path)
	_, licenceErr := os.Stat(filepath.Join(folder, licenceName))
	return Installed{path, version}, err == nil && licenceErr == nil && version == PinnedVersion
}

// Download has pip fetch the pinned wheel, checks its SHA-256, and puts its library and licence in the folder.
func Download(ctx context.Context, folder string) (Installed, error) {
	wheel, err := fetchWheel(ctx)
	if err != nil {
		return Installed{}, err
	}
	library, licence, err := unpackWheel(wheel)
	if err != nil {
		return Installed{}, fmt.Errorf("the downloaded wheel does not serve: %w", err)
	}
	return install(folder, library, licence)
}

// InstallFile puts in the folder the library at path, or that of the pinned wheel at path. The licence of
// a bare library is copied if it lies beside it as it would in a folder that this package filled.
func InstallFile(folder, path string) (Installed, error) {
	library, licence, err := readSource(path)
	if err != nil {
		return Installed{}, fmt.Errorf("%s does not serve: %w", path, err)
	}
	return install(folder, library, licence)
}

func readSource(path string) (library, licence []byte, err error) {
	const largest = 1 << 30
	if err := checkFile(path); err != nil {
		return nil, nil, err
	}
	if info, err := os.Stat(path); err == nil && info.Size() > largest {
		return nil, nil, errors.New("it is larger than 1 GiB")
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	if bytes.HasPrefix(content, []byte("PK")) || filepath.Ext(path) == ".whl" {
		return unpackWheel(content)
	}
	licence, _ = os.ReadFile(filepath.Join(filepath.Dir(path), licenceName)) // nil if there is none
	return content, licence, nil
}

// install tries the library in a scratch folder first, so that a bad one never replaces a good one.
func install(folder string, library, licence []byte) (Installed, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return Installed{}, err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return Installed{}, err
	}
	scratch, err := os.MkdirTemp(folder, ".trial-")
	if err != nil {
		return Installed{}, err
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // Load never looks there
	trial, path := filepath.Join(scratch, fileName()), filepath.Join(folder, fileName())
	if err := writeFile(trial, library); err != nil {
		return Installed{}, err
	}
	version, err := probe(trial)
	if err != nil {
		return Installed{}, fmt.Errorf("the library does not serve: %w", err)
	}
	if licence != nil {
		err = writeFile(filepath.Join(folder, licenceName), licence)
	} else if err = os.Remove(filepath.Join(folder, licenceName)); errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	if err != nil {
		return Installed{}, err
	}
	return Installed{path, version}, os.Rename(trial, path)
}

// probe returns the version of a usable library, and leaves it unloaded.
func probe(path string) (string, error) {
	library, err := open(path)
	if err != nil {
		return "", err
	}
	return library.Version, unloadLibrary(library.handle)
}

func writeFile(path string, content []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}
