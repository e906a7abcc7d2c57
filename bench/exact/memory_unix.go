//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

// peakBytes returns a process's largest resident set. Linux counts the parent's at the fork too, so
// that no figure is below the benchmark's own size.
func peakBytes(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(usage.Maxrss) //nolint:unconvert // Maxrss is an int32 on 32-bit systems
}
