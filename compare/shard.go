package compare

import "github.com/covertour/covertour/compare/internal/store"

// share returns what of an instance falls to this process: some runs, and perhaps the proof.
//
// Whole instances are dealt out to the shards in turn, so that each proof and relaxation is solved once
// and each shard knows its own gaps. With more shards than instances the deal goes the other way: the
// shards of one instance take turns at its runs, and the first of them proves it.
func share(m *store.Manifest, instance, shard, shards int) (jobs []store.Job, proves bool) {
	count := len(m.Instances)
	switch {
	case shards == 0 || shards <= count && instance%shards == shard-1:
		return m.Jobs(instance), true
	case shards <= count || (shard-1)%count != instance:
		return nil, false
	}
	turn, sharers := (shard-1)/count, (shards-instance-1)/count+1
	for i, job := range m.Jobs(instance) {
		if (i+1)%sharers == turn {
			jobs = append(jobs, job)
		}
	}
	return jobs, turn == 0
}
