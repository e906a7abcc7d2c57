//go:build !amd64

package pdhg

// vectorUnit says that the functions below can run.
var vectorUnit = false

func multiplyTiles([]tile, []int32, []float32, *[blockSize]float32) {}
func stepPrimalByEights(*span) int                                  { return 0 }
func stepDualByEights(*span) int                                    { return 0 }
