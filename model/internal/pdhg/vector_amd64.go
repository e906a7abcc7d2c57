package pdhg

import "golang.org/x/sys/cpu"

// vectorUnit says that the functions below can run. Each rounds exactly as the plain code beside its call does.
var vectorUnit = cpu.X86.HasAVX2 && cpu.X86.HasFMA // and so F16C, which is older

//go:noescape
func multiplyTiles(tiles []tile, ends []int32, vector []float32, sums *[blockSize]float32)

// The steps take eight variables at a time, and return how many they have done.

//go:noescape
func stepPrimalByEights(p *span) int

//go:noescape
func stepDualByEights(p *span) int
