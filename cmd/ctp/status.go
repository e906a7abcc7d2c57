package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/covertour/covertour"
	"github.com/covertour/covertour/internal/highs"
	"github.com/covertour/covertour/problem"
)

// The exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1 // infeasible, or a check failed
	exitUsage       = 2 // bad usage or input: the status of any error that says nothing else
	exitFault       = 3 // HiGHS missing, or an internal fault
	exitInterrupted = 130
)

// statusError is an error with an exit status of its own.
type statusError struct {
	error
	status int
}

func (e statusError) Unwrap() error { return e.error }

// failed marks an error as an infeasible instance or a check that failed.
func failed(err error) error { return statusError{err, exitFailed} }

// fault marks an error as ours and not the user's.
func fault(err error) error { return statusError{err, exitFault} }

// solverError marks an error of covertour.Solve as a fault, unless it blames the input. It keeps nil.
func solverError(err error) error {
	if err == nil || errors.Is(err, covertour.ErrInput) || exitStatus(err) != exitUsage {
		return err
	}
	return fault(err)
}

func exitStatus(err error) int {
	if marked, ok := errors.AsType[statusError](err); ok {
		return marked.status
	}
	if _, ok := errors.AsType[*problem.InfeasibleError](err); ok {
		return exitFailed
	}
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, highs.ErrMissing):
		return exitFault
	}
	return exitUsage
}

// report prints an error, if there is one, and returns the exit status.
func report(w io.Writer, err error) int {
	status := exitStatus(err)
	switch status {
	case exitDone:
	case exitInterrupted:
		fmt.Fprintln(w, "ctp: interrupted")
	default:
		fmt.Fprintln(w, "ctp:", err)
	}
	return status
}
