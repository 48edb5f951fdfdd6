package count

// Mix scrambles x one-to-one, so that each bit of the result depends on every
// bit of x. It is the output function of the SplitMix64 generator. Samples and
// digests are defined by it, so it must never change.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Golden is 2^64 divided by the golden ratio: the step of SplitMix64.
const Golden = 0x9e3779b97f4a7c15
