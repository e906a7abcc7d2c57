package search

// Tuning holds the parameters that are still being measured.
type Tuning struct {
	Br                                                                                                                                                                    [4]int
	B0, B1, B2                                                                                                                                                            int
	Reach, Graft, GraftLen, Far                                                                                                                                           int
	Seen, Depth, Ins, Bridge, BridgeTSP, Force, Walk, Strings, Length, Children, DP, DPAll, DPChild, Merge                                                                int
	Noise, Greed, Base, Hot, Cold, A, B, C, D, E, F, G, Max, Hot2, R1, R2, R3, R4, R5, PM2, Big, Alike, Spread, BV, BVmax, BT, BTmax, SE, PM, Min, A2, DPSlack, V, TSPHot float64
}

// Tune is the setting in use.
var Tune = Tuning{Seen: 6, Depth: 25, Ins: 3, Bridge: 15, BridgeTSP: 60, Force: 15, Walk: 15, Strings: 3, Length: 4,
	Noise: 0.5, Greed: 1, Base: 0.1, Hot: 0.25, Cold: 0.02, Children: 6, A: 0.3, B: 24, C: 0.3, D: 2, E: 1, G: 5, Max: 300, Graft: 10, GraftLen: 20, PM2: 2.5, Big: 80, Alike: 0.15, Far: 10, Spread: 1, F: 1, B0: 3, B1: 2, B2: 1, Reach: 9, BV: 16, BVmax: 40, BT: 24, BTmax: 96, SE: 10, PM: 0.5, Min: 4, A2: 10, DPSlack: 1, DPAll: 1, DPChild: 4, Merge: 8, R1: 0.3, R2: 0.02, R3: 0.4, R4: 2, R5: 0.5, TSPHot: 0.5, Hot2: 0.1}
