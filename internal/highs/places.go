package highs

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// variable names the library outright.
const variable = "CTP_HIGHS_LIB"

// place is a path where the library may be.
type place struct{ path, source string }

// places yields where to look, in order. Every path is absolute: given a bare name, the system's loader
// would search the working directory on macOS and Windows, and on Linux if LD_LIBRARY_PATH has an empty entry.
func places(yield func(place) bool) {
	in := func(folder, source string) bool {
		if !filepath.IsAbs(folder) {
			return true
		}
		for _, name := range fileNames() {
			if !yield(place{filepath.Join(folder, name), source}) {
				return false
			}
		}
		return true
	}
	cache, _ := CacheFolder() // empty if the user has none
	if !in(executableFolder(), "beside the executable") || !in(cache, "the user's cache") {
		return
	}
	for _, folder := range systemFolders() {
		if !in(folder, "the system") {
			return
		}
	}
}

// fileNames lists the names that the library goes by on this system.
func fileNames() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{"highs.dll", "libhighs.dll"}
	case "darwin":
		return []string{"libhighs.dylib", "libhighs.1.dylib"}
	}
	return []string{"libhighs.so", "libhighs.so.1"}
}

// fileName is the name under which the library is installed.
func fileName() string { return fileNames()[0] }

// namedLibrary returns the absolute path of a library that the user named, by itself or by its folder.
func namedLibrary(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return filepath.Join(path, fileName())
	}
	return path
}

// CacheFolder returns the folder in the user's cache where Load looks.
func CacheFolder() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	if !filepath.IsAbs(cache) {
		return "", errors.New("the path of the user's cache is relative")
	}
	return filepath.Join(cache, "covertour", "highs"), nil
}

func executableFolder() string {
	path, err := os.Executable()
	if err != nil {
		return ""
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return filepath.Dir(path)
}

func systemFolders() []string {
	switch runtime.GOOS {
	case "windows":
		return filepath.SplitList(os.Getenv("PATH"))
	case "darwin":
		return append(filepath.SplitList(os.Getenv("DYLD_LIBRARY_PATH")), "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib")
	}
	folders := filepath.SplitList(os.Getenv("LD_LIBRARY_PATH"))
	lists, _ := filepath.Glob("/etc/ld.so.conf.d/*.conf") // the pattern is well formed
	for _, list := range append(lists, "/etc/ld.so.conf") {
		text, _ := os.ReadFile(list) // an unreadable list names no folder
		for line := range strings.Lines(string(text)) {
			folders = append(folders, strings.TrimSpace(line)) // a comment is not an absolute path
		}
	}
	return append(folders, "/usr/local/lib", "/usr/local/lib64", "/usr/lib", "/usr/lib64")
}
