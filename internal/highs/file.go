package highs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// checkFile refuses what the system's loader would hang or crash on: a pipe, or a 64-bit ELF file that is cut short.
func checkFile(path string) error {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return errors.New("there is no such file")
	}
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // only read
	var header [64]byte
	if n, _ := file.ReadAt(header[:], 0); n < len(header) || string(header[:6]) != "\x7fELF\x02\x01" {
		return nil
	}
	const sectionTableOffset = 0x28 // the table ends the file
	if binary.LittleEndian.Uint64(header[sectionTableOffset:]) > uint64(info.Size()) {
		return fmt.Errorf("it is cut short at %d bytes", info.Size())
	}
	return nil
}
