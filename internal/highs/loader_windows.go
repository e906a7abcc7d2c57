package highs

import "golang.org/x/sys/windows"

// loadLibrary takes the library's own dependencies from its folder, the executable's and the system's,
// and so never from the working directory.
func loadLibrary(path string) (uintptr, error) {
	handle, err := windows.LoadLibraryEx(path, 0, windows.LOAD_LIBRARY_SEARCH_DLL_LOAD_DIR|windows.LOAD_LIBRARY_SEARCH_DEFAULT_DIRS)
	return uintptr(handle), err
}

func findSymbol(handle uintptr, name string) (uintptr, error) {
	return windows.GetProcAddress(windows.Handle(handle), name)
}

func unloadLibrary(handle uintptr) error { return windows.FreeLibrary(windows.Handle(handle)) }
