package search

import "context"

const regionSize = 2500

func (j *job) searchRegions(ctx context.Context, size int) { j.offer(j.visitable) }
