//go:build !unix

package main

import "os"

// peakBytes returns 0, as the system does not tell.
func peakBytes(*os.ProcessState) int64 { return 0 }
