package highs

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// realLibrary returns the content of the HiGHS that this machine has.
func realLibrary(t *testing.T) []byte {
	t.Helper()
	library, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(library.Path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func put(t *testing.T, path string, content []byte) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, content, 0o644)); err != nil {
		t.Fatal(err)
	}
	return path
}

// isolate gives the test an empty cache, and returns its folder and one that counts as the system's.
func isolate(t *testing.T) (cache, system string) {
	t.Helper()
	home, system := t.TempDir(), t.TempDir()
	t.Setenv(variable, "")
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, home)
	}
	for _, name := range []string{"LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "PATH"} {
		t.Setenv(name, strings.Join([]string{"", ".", "lib", system}, string(os.PathListSeparator)))
	}
	cache, err := CacheFolder()
	if err != nil {
		t.Fatal(err)
	}
	return cache, system
}

func wantFound(t *testing.T, path string) {
	t.Helper()
	library, err := find()
	if err != nil || library.Path != path {
		t.Fatalf("found %+v, error %v; want %s", library, err, path)
	}
	if err := unloadLibrary(library.handle); err != nil {
		t.Fatal(err)
	}
}

func TestSearchOrder(t *testing.T) {
	content := realLibrary(t)
	cache, system := isolate(t)
	t.Chdir(filepath.Dir(put(t, filepath.Join(t.TempDir(), fileName()), content)))

	onSystem := put(t, filepath.Join(system, fileNames()[1]), content)
	wantFound(t, onSystem)
	put(t, filepath.Join(cache, fileName()), []byte("damaged"))
	wantFound(t, onSystem)
	wantFound(t, put(t, filepath.Join(cache, fileName()), content))
	named := put(t, filepath.Join(t.TempDir(), fileName()), content)
	for _, value := range []string{named, filepath.Dir(named)} {
		t.Setenv(variable, value)
		wantFound(t, named)
	}
}

func TestPlacesAreAbsoluteAndInOrder(t *testing.T) {
	isolate(t)
	var sources []string
	for place := range places {
		if !filepath.IsAbs(place.path) {
			t.Errorf("%s depends on the working directory", place.path)
		}
		sources = append(sources, place.source)
	}
	if got := slices.Compact(sources); !slices.Equal(got, []string{"beside the executable", "the user's cache", "the system"}) {
		t.Errorf("order %q", got)
	}
}

func TestANamedLibraryIsNeverReplaced(t *testing.T) {
	content := realLibrary(t)
	cache, _ := isolate(t)
	put(t, filepath.Join(cache, fileName()), content)
	cases := map[string]string{
		filepath.Join(cache, "absent"):                       "no such file",
		put(t, filepath.Join(cache, "text"), []byte("text")): "does not load",
	}
	if runtime.GOOS == "linux" {
		cases[put(t, filepath.Join(cache, "half"), content[:len(content)/2])] = "cut short"
		cases[os.DevNull] = "not a regular file"
	}
	for path, want := range cases {
		t.Setenv(variable, path)
		_, err := find()
		if !errors.Is(err, ErrMissing) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "ctp highs install") {
			t.Errorf("%s: error %v; want %q and how to get a library", path, err, want)
		}
	}
}

func TestBindNamesAMissingFunction(t *testing.T) {
	library, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	_, err = bind(func(name string) (uintptr, error) {
		return findSymbol(library.handle, strings.Replace(name, "setCallback", "absent", 1))
	})
	if err == nil || !strings.Contains(err.Error(), "Highs_setCallback") {
		t.Errorf("error %v", err)
	}
}

func TestCheckBuild(t *testing.T) {
	for _, c := range []struct {
		version string
		intSize int
		usable  bool
	}{{"1.15.1", 4, true}, {"1.9.0", 4, true}, {"1.15.1", 8, false}, {"1.14.0", 4, false}, {"2.0.0", 4, false}} {
		if err := checkBuild(c.version, c.intSize); (err == nil) != c.usable {
			t.Errorf("%+v: error %v", c, err)
		}
	}
}
