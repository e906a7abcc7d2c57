package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/covertour/covertour/problem"
)

// timeBudget shares out a limit on the whole process among reading, solving and writing. Zero means none.
type timeBudget struct{ limit time.Duration }

// withinBudget reads the input. Reading may run into the tolerance on the limit (1 s or 5%), since a
// first tour takes little more: so even a limit of a millisecond gives an answer.
func withinBudget[T any](ctx context.Context, b timeBudget, read func() (T, error)) (T, error) {
	if b.limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, started.Add(b.limit+max(time.Second, b.limit/20)*3/4))
		defer cancel()
	}
	value, err := await(ctx, read)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("the time limit of %v passed before the input was read; raise --time-limit", b.limit)
	}
	return value, err
}

// solving returns the context of the solve, which ends early enough to write the result and its files.
func (b timeBudget) solving(ctx context.Context, in *problem.Instance, files int) (context.Context, context.CancelFunc) {
	if b.limit == 0 {
		return context.WithCancel(ctx)
	}
	const perVertexAndFile = time.Microsecond
	reserve := time.Duration(in.Len()*(1+files)) * perVertexAndFile
	return context.WithDeadline(ctx, started.Add(b.limit-reserve))
}
