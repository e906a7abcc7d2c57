package generate

import (
	"fmt"
	"strings"

	"github.com/covertour/covertour/problem"
)

// tsplibShares is how the paper splits a TSPLIB instance.
var tsplibShares = Shares{Mandatory: 30, Targets: 40}

// Group returns one of the paper's three groups of instances, named in any letter case:
//
//   - "GIII" or "small": 48 random instances of 15 to 60 vertices;
//   - "GIV" or "large": 20 random instances of 100 to 700 vertices;
//   - "GV" or "tsplib": 10 TSPLIB instances, 30% mandatory and 40% targets.
//
// The random ones follow the authors' rule, but are not their files. Only GV calls load, with
// names such as "kroA100", and it ignores the seed.
func Group(name string, seed uint64, load func(name string) (*problem.Instance, error)) ([]*problem.Instance, error) {
	switch strings.ToLower(name) {
	case "giii", "small":
		return randomGroup([]int{15, 20, 25, 30, 35, 40, 50, 60}, []Shares{{20, 20}, {20, 60}, {30, 40}, {33, 33}, {50, 50}, {60, 20}}, seed)
	case "giv", "large":
		return randomGroup([]int{100, 200, 300, 500, 700}, []Shares{{20, 60}, {33, 33}, {50, 50}, {60, 20}}, seed)
	case "gv", "tsplib":
		return tsplibGroup(load)
	}
	return nil, fmt.Errorf("the group %q is unknown; the paper's are GIII (small), GIV (large) and GV (tsplib)", name)
}

func randomGroup(sizes []int, mixes []Shares, seed uint64) ([]*problem.Instance, error) {
	var group []*problem.Instance
	for _, n := range sizes {
		for _, shares := range mixes {
			in, err := Random(n, shares, seed)
			if err != nil {
				return nil, err
			}
			group = append(group, in)
		}
	}
	return group, nil
}

func tsplibGroup(load func(name string) (*problem.Instance, error)) ([]*problem.Instance, error) {
	var group []*problem.Instance
	for _, name := range []string{"eil51", "eil76", "pr76", "kroA100", "kroC100", "kroD100", "eil101", "lin105", "a280", "pr1002"} {
		base, err := load(name)
		if err != nil {
			return nil, err
		}
		in, err := Split(base, tsplibShares)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		in.Name = name
		group = append(group, in)
	}
	return group, nil
}
