package main

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestNaturalOrder(t *testing.T) {
	want := []string{"a", "a2", "a2_9", "a2_10", "a10", "a10b", "ab", "b1"}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, naturalOrder); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestCampaignLine(t *testing.T) {
	if got, want := campaignLine(1, 3, 2*time.Second), "[##########                    ] 1/3 proofs and runs  2 s"; got != want {
		t.Errorf("got %q; want %q", got, want)
	}
}

func TestShippedCampaignsRun(t *testing.T) {
	t.Chdir("../..")
	for config, want := range map[string]string{
		"configs/paper.yaml": "4 methods, 5 runs of each from seed 1305, 150 iterations.",
		"configs/quick.yaml": "optimal, certified",
	} {
		var stdout strings.Builder
		root := newRootCommand()
		root.SetOut(&stdout)
		root.SetArgs([]string{"compare", "examples/six.ctp", "--config", config})
		if err := root.ExecuteContext(t.Context()); err != nil || !strings.Contains(stdout.String(), want) {
			t.Errorf("%s: %v\n%s", config, err, stdout.String())
		}
	}
}
