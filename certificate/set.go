package certificate

import (
	"iter"
	"math/bits"
)

// set is a set of kept vertices, one bit each.
type set []uint64

func newSet(n int, members ...int) set {
	s := make(set, (n+63)/64)
	for _, v := range members {
		s[v/64] |= 1 << (v % 64)
	}
	return s
}

func (s set) has(v int) bool { return s[v>>6]>>(v&63)&1 == 1 }

func (s set) size() int {
	size := 0
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}

func (s set) meets(t set) bool {
	for i := range s {
		if s[i]&t[i] != 0 {
			return true
		}
	}
	return false
}

func (s set) without(t set) set {
	out := make(set, len(s))
	for i := range s {
		out[i] = s[i] &^ t[i]
	}
	return out
}

func (s set) and(t set) set { return s.without(s.without(t)) }

func (s set) union(t set) set {
	out := make(set, len(s))
	for i := range s {
		out[i] = s[i] | t[i]
	}
	return out
}

func (s set) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
