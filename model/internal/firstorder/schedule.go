package firstorder

import (
	"math"
)

// schedule makes the rounds more exact, stage by stage, as the bound climbs more slowly. While it climbs quickly,
// many rough rounds gain more than a few exact ones. Values are in mean legs of the tour.
type schedule struct {
	// stage counts up to stages, where the rounds have stalled.
	stage, stages int
	// A stage ends once window rounds have each closed less than this share of the gap, in the mean.
	window int
	share  float64
	// values holds the LP's best value up to each round of the stage.
	values []float64
	// wide means that the gap after the last round is more than a tree could close.
	wide bool
}

const (
	// branchRise is about what a good branch adds to the bound of each child.
	branchRise = 0.1
	// branchRounds is about how many rounds take as long as a branch.
	branchRounds = 15
	// A tree could close a gap of widestGap, or of widestShare of the tour. Above both the rounds go on, for up to mostStages.
	widestGap, widestShare, mostStages = 20 * branchRise, 0.003, 9
)

func rootSchedule(final bool) schedule {
	s := schedule{stages: 3, window: 4, share: 0.004}
	if final {
		s.stages = mostStages
	}
	return s
}

func nodeSchedule() schedule {
	return schedule{stage: 1, stages: 2, window: 3, share: 0.03}
}

// iterations returns those of the first-order method in a round.
func (s *schedule) iterations() int {
	iterations := 120
	for range min(s.stage, 3) {
		iterations = iterations * 9 / 5
	}
	return iterations
}

// threshold returns the violation below which a cut is ignored, as it may be the LP's own error.
func (s *schedule) threshold() float64 { return max(0.02, 0.1/(1+0.5*float64(s.stage))) }

// note takes in the LP's value after a round. A gap counts as at most 2%, lest a poor tour end a stage early.
// The smaller the tree that a gap would take, the more a round must gain to be better than branching.
func (s *schedule) note(value, cutoff float64) {
	if len(s.values) > 0 {
		value = max(value, s.values[len(s.values)-1])
	}
	value = min(value, cutoff)
	gap := min(cutoff-value, 0.02*cutoff)
	s.wide = gap > max(widestGap, widestShare*cutoff)
	least := max(s.share*gap, min(max(gap, branchRise/10)/branchRounds, branchRise/10/math.Exp2(gap/branchRise)))
	if s.stage == 0 {
		least = gap / 8
	}
	if s.values = append(s.values, value); len(s.values) <= s.window || value-s.values[len(s.values)-1-s.window] > float64(s.window)*least {
		return
	}
	if s.stage, s.values = s.stage+1, nil; s.stage == s.stages && s.wide && s.stage > 2 {
		s.stages = min(s.stages+1, mostStages)
	}
}
