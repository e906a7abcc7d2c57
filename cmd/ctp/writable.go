package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// checkOutputs returns an error unless every output can be written and is neither an input nor another
// output, under any name. It changes nothing. An input "-" is standard input, and an empty one is ignored.
func checkOutputs(outputs, inputs []string) error {
	seen := map[string]bool{}
	for _, path := range outputs {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			for _, input := range inputs {
				if isFile(input, info) {
					return fmt.Errorf("cannot write %s: it is an input, and an input is never overwritten", path)
				}
			}
		}
		target := resolved(path)
		if seen[target] {
			return fmt.Errorf("cannot write %s: it is named as an output twice", path)
		}
		seen[target] = true
		if err := tryWriting(path); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, withoutPath(err))
		}
	}
	return nil
}

func isFile(input string, file fs.FileInfo) bool {
	info, err := os.Stat(input)
	if input == "-" {
		info, err = os.Stdin.Stat()
	}
	return err == nil && os.SameFile(info, file)
}

// resolved returns the absolute path, free of symbolic links, of a file that need not exist.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	} else if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(folder, filepath.Base(path))
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// tryWriting asks for what an atomic write needs: a new file in the same folder.
func tryWriting(path string) error {
	info, err := os.Stat(path)
	switch {
	case path == "" || path == "-":
		return errors.New("give a file's name")
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1]):
		return errors.New("it names a folder")
	case err == nil && !info.Mode().IsRegular():
		return nil // a device or a pipe, which is written in place
	case err == nil && info.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	}
	file, err := os.CreateTemp(filepath.Dir(resolved(path)), ".ctp-*.tmp")
	if errors.Is(err, fs.ErrNotExist) {
		if _, folderErr := os.Stat(filepath.Dir(path)); folderErr != nil {
			return fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
	}
	if err != nil {
		return err
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

// withoutPath strips the operation and the path from a file's error, for a message that names the file itself.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
