package pdhg

import (
	"runtime"
	"sync/atomic"

	"github.com/covertour/covertour/internal/parallel"
)

// crew shares out tasks of some microseconds, for which starting or waking a goroutine would take too long.
// Its helpers spin while they wait. One that is slow to come only leaves more to the others.
type crew struct {
	helpers parallel.Group
	shift   atomic.Pointer[shift]
	over    atomic.Bool
	alone   bool
}

// patience is the number of spins after which a thread lets others run. That can cost a call to the kernel.
const patience = 1 << 17

// shift is one call of run.
type shift struct {
	do         func(task int)
	count      int32
	next, done atomic.Int32
}

func newCrew(threads int) *crew {
	c := &crew{alone: min(threads, runtime.GOMAXPROCS(0)) <= 1}
	c.helpers.Cancel = func() { c.over.Store(true) }
	c.shift.Store(&shift{})
	for range min(threads, runtime.GOMAXPROCS(0)) - 1 {
		c.helpers.Go(func() error {
			for spins := 1; !c.over.Load(); spins++ {
				if c.shift.Load().work(); spins%patience == 0 {
					runtime.Gosched()
				}
			}
			return nil
		})
	}
	return c
}

func (s *shift) work() {
	for s.next.Load() < s.count {
		if task := s.next.Add(1) - 1; task < s.count {
			s.do(int(task))
			s.done.Add(1)
		}
	}
}

// run calls do for tasks 0 to count-1, and waits for them.
func (c *crew) run(count int, do func(task int)) {
	if c.alone {
		for task := range count {
			do(task)
		}
		return
	}
	s := &shift{do: do, count: int32(count)}
	c.shift.Store(s)
	s.work()
	for spins := 1; s.done.Load() < s.count && !c.over.Load(); spins++ {
		if spins%patience == 0 {
			runtime.Gosched()
		}
	}
}

// dismiss ends the helpers, and raises the panic of any.
func (c *crew) dismiss() {
	c.over.Store(true)
	_ = c.helpers.Wait() // they return no error
}
