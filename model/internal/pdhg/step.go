package pdhg

// span is a block of one side's variables in a step. Its slices have one length, and sums holds the products.
type span struct {
	point, anchor, value, shown, step, lower, upper, cost, sums []float32
	// keep is the share of the way from the anchor.
	keep float32
}

// advance takes a step on a block, given what the other side shows. The dual side has no cost.
func (s *Side) advance(block int, other, cost []float32, keep float32, measured bool) {
	var sums [blockSize]float32
	s.matrix.blocks[block].multiply(other, &sums)
	from, to := block*blockSize, min(len(s.point), (block+1)*blockSize)
	p := span{
		point: s.point[from:to], anchor: s.anchor[from:to], value: s.Value[from:to], shown: s.shown[from:to], step: s.step[from:to],
		lower: s.Lower[from:to], upper: s.Upper[from:to], sums: sums[:to-from], keep: keep,
	}
	if measured {
		var before [blockSize]float32
		copy(before[:], p.point)
		defer func() { s.moved[block] = p.moved(before[:]) }()
	}
	if cost == nil {
		p.stepDual()
	} else {
		p.cost = cost[from:to]
		p.stepPrimal()
	}
}

// moved returns the squared length of the last step, in the norm of the step sizes.
func (p *span) moved(before []float32) (sum float64) {
	for i, end := range p.value {
		d := end - before[i]
		sum += float64(d * d / p.step[i])
	}
	return sum
}

// stepPrimal moves X against its reduced costs.
func (p *span) stepPrimal() {
	i := 0
	if vectorUnit {
		i = stepPrimalByEights(p)
	}
	for ; i < len(p.point); i++ {
		x := p.point[i]
		end := clamp(x-float32(p.step[i]*(p.cost[i]-p.sums[i])), p.lower[i], p.upper[i])
		beyond := end + end - x
		p.value[i], p.shown[i], p.point[i] = end, beyond, p.anchor[i]+float32(p.keep*(beyond-p.anchor[i]))
	}
}

// stepDual moves Y by the violations of its rows.
func (p *span) stepDual() {
	i := 0
	if vectorUnit {
		i = stepDualByEights(p)
	}
	for ; i < len(p.point); i++ {
		y, product := p.point[i], p.sums[i]
		end := clamp(0, y+float32(p.step[i]*(p.lower[i]-product)), y+float32(p.step[i]*(p.upper[i]-product)))
		next := p.anchor[i] + float32(p.keep*(end+end-y-p.anchor[i]))
		p.value[i], p.shown[i], p.point[i] = end, next, next
	}
}

func clamp(x, lower, upper float32) float32 { return min(upper, max(lower, x)) }

// multiply sets a block of the side's product.
func (s *Side) multiply(block int, other []float32) {
	var sums [blockSize]float32
	s.matrix.blocks[block].multiply(other, &sums)
	copy(s.product[block*blockSize:], sums[:])
}
