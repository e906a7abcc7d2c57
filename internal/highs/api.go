// Package highs is a thin layer over the C API of the HiGHS solver, which it loads at run time without cgo.
package highs

import (
	"fmt"

	"github.com/ebitengine/purego"
)

// api holds the C functions in use. Each is the Highs_ function of the same name; HighsInt is int32.
type api struct {
	create                   func() uintptr
	clear                    func(h uintptr) int32
	clearModel               func(h uintptr) int32
	getNumNz                 func(h uintptr) int32
	clearSolver              func(h uintptr) int32
	getSizeofHighsInt        func(h uintptr) int32
	versionMajor             func() int32
	versionMinor             func() int32
	versionPatch             func() int32
	setBoolOptionValue       func(h uintptr, name string, value int32) int32
	setIntOptionValue        func(h uintptr, name string, value int32) int32
	setDoubleOptionValue     func(h uintptr, name string, value float64) int32
	setStringOptionValue     func(h uintptr, name, value string) int32
	getDoubleInfoValue       func(h uintptr, name string, value *float64) int32
	getIntInfoValue          func(h uintptr, name string, value *int32) int32
	addRows                  func(h uintptr, n int32, lower, upper []float64, entries int32, starts, index []int32, value []float64) int32
	addCols                  func(h uintptr, n int32, cost, lower, upper []float64, entries int32, starts, index []int32, value []float64) int32
	deleteRowsByMask         func(h uintptr, mask []int32) int32
	deleteColsByMask         func(h uintptr, mask []int32) int32
	changeColBounds          func(h uintptr, column int32, lower, upper float64) int32
	changeRowBounds          func(h uintptr, row int32, lower, upper float64) int32
	changeIntegrality        func(h uintptr, first, last int32, integrality []int32) int32
	readModel                func(h uintptr, path string) int32
	run                      func(h uintptr) int32
	getModelStatus           func(h uintptr) int32
	getNumCol                func(h uintptr) int32
	getNumRow                func(h uintptr) int32
	getObjectiveValue        func(h uintptr) float64
	getSimplexIterationCount func(h uintptr) int32
	getSolution              func(h uintptr, columns, columnDuals, rows, rowDuals []float64) int32
	setSolution              func(h uintptr, columns, rows, columnDuals, rowDuals []float64) int32
	getBasis                 func(h uintptr, columns, rows []int32) int32
	setBasis                 func(h uintptr, columns, rows []int32) int32
	getDualRay               func(h uintptr, found *int32, ray []float64) int32
	setCallback              func(h, callback, data uintptr) int32
	startCallback            func(h uintptr, kind int32) int32
}

// bind looks up every function of the API, and names the first that the library lacks.
func bind(lookup func(name string) (uintptr, error)) (*api, error) {
	c := &api{}
	for _, f := range []struct {
		name     string
		function any
	}{
		{"create", &c.create}, {"clear", &c.clear}, {"clearSolver", &c.clearSolver},
		{"clearModel", &c.clearModel}, {"getNumNz", &c.getNumNz}, {"getSizeofHighsInt", &c.getSizeofHighsInt},
		{"versionMajor", &c.versionMajor}, {"versionMinor", &c.versionMinor}, {"versionPatch", &c.versionPatch},
		{"setBoolOptionValue", &c.setBoolOptionValue}, {"setIntOptionValue", &c.setIntOptionValue},
		{"setDoubleOptionValue", &c.setDoubleOptionValue}, {"setStringOptionValue", &c.setStringOptionValue},
		{"getDoubleInfoValue", &c.getDoubleInfoValue}, {"getIntInfoValue", &c.getIntInfoValue},
		{"addRows", &c.addRows}, {"addCols", &c.addCols},
		{"deleteRowsByMask", &c.deleteRowsByMask}, {"deleteColsByMask", &c.deleteColsByMask},
		{"changeColBounds", &c.changeColBounds}, {"changeRowBounds", &c.changeRowBounds},
		{"changeColsIntegralityByRange", &c.changeIntegrality}, {"readModel", &c.readModel},
		{"run", &c.run}, {"getModelStatus", &c.getModelStatus},
		{"getNumCol", &c.getNumCol}, {"getNumRow", &c.getNumRow},
		{"getObjectiveValue", &c.getObjectiveValue}, {"getSimplexIterationCount", &c.getSimplexIterationCount},
		{"getSolution", &c.getSolution}, {"setSolution", &c.setSolution},
		{"getBasis", &c.getBasis}, {"setBasis", &c.setBasis}, {"getDualRay", &c.getDualRay},
		{"setCallback", &c.setCallback}, {"startCallback", &c.startCallback},
	} {
		address, err := lookup("Highs_" + f.name)
		if err != nil {
			return nil, fmt.Errorf("it lacks the function Highs_%s", f.name)
		}
		purego.RegisterFunc(f.function, address)
	}
	return c, nil
}
