package judge

// Quality counts what is not failure but says how sharp answers are. Enclosures
// are counted after clipping them to the domain and joining those that touch.
type Quality struct {
	Roots      int64 // distinct real roots in the domain
	Enclosures int64
	Spurious   int64 // enclosures with no root, and real points near none
	Merged     int64 // enclosures with several distinct roots
	WideSimple int64 // enclosures of just one simple root that are wider than τ_x
	Width      Width // of all enclosures together; relative, outside the paper's family
	Points     int64 // real or complex
	Dropped    int64 // real roots in the domain with no real point near them
	Shortfall  int64 // real roots in the domain with no real point of their own

	// These two count the enclosures as they were given, since joining them would blur their claims.
	Unproved       int64 // those that hold a root, but claim neither that nor opposite signs
	UnprovedSimple int64 // those of just one simple root that do not claim to be unique

	// These three count what passed only for want of a requirement, and so are 0 where it is made.
	DroppedEnds     int64 // roots that [Ends] would call missed
	DroppedMultiple int64 // roots that [Multiple] would call missed
	NotNarrow       int64 // enclosures that [Narrow] would call loose
}

// Add adds o to q.
func (q *Quality) Add(o Quality) { q.AddFrom(&o) }

// AddFrom is Add without the copy, which would take longer than the sums.
func (q *Quality) AddFrom(o *Quality) {
	q.Roots += o.Roots
	q.Enclosures += o.Enclosures
	q.Spurious += o.Spurious
	q.Merged += o.Merged
	q.WideSimple += o.WideSimple
	q.Points += o.Points
	q.Dropped += o.Dropped
	q.Shortfall += o.Shortfall
	q.Unproved += o.Unproved
	q.UnprovedSimple += o.UnprovedSimple
	q.DroppedEnds += o.DroppedEnds
	q.DroppedMultiple += o.DroppedMultiple
	q.NotNarrow += o.NotNarrow
	q.Width = q.Width.Plus(o.Width)
}

// Width is the length Whole + Fraction/2^62. Unlike floats, widths have the same
// sum in any order.
type Width struct{ Whole, Fraction int64 }

const widthBits = 62

func widthOf(x float64) Width {
	whole := int64(x)
	return Width{whole, int64((x - float64(whole)) * (1 << widthBits))}
}

// Plus returns w + o.
func (w Width) Plus(o Width) Width {
	fraction := w.Fraction + o.Fraction
	return Width{w.Whole + o.Whole + fraction>>widthBits, fraction & (1<<widthBits - 1)}
}

// Float returns the width as a float64.
func (w Width) Float() float64 { return float64(w.Whole) + float64(w.Fraction)/(1<<widthBits) }
