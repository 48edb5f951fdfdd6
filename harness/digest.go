package harness

import (
	"fmt"
	"math"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/count"
)

// Digest is a sum, modulo 2^64, of a hash of each case's id and answer. Two runs
// with the same digest gave the same answers, short of a chance of about 2^−64.
// It is a checksum, and no defence against forgery.
type Digest uint64

// String returns the digest as 16 hexadecimal digits.
func (d Digest) String() string { return fmt.Sprintf("%016x", uint64(d)) }

// Slices are the partial sums of a digest: the i-th is that of shard i/256.
type Slices [256]Digest

// Sum returns the whole digest.
func (s *Slices) Sum() Digest {
	var sum Digest
	for _, d := range s {
		sum += d
	}
	return sum
}

func (s *Slices) add(id int64, d Digest) { s[uint8(id/family.ShardBlock)] += d }

// hashAnswer covers what the solver protocol carries of an answer, so a solver
// has one digest in this process and in another. Messages, times and counts of
// work are left out. Stored digests depend on every detail here.
func hashAnswer(id int64, a *answer, kinds KindSet) Digest {
	h := count.Mix(uint64(id) + count.Golden)
	if a.fault != 0 || kinds.Has(Malformed) { // the bits of a NaN differ between machines
		return Digest(count.Mix(h ^ uint64(kinds)<<8))
	}
	if a.skipped {
		return Digest(count.Mix(h + 2))
	}
	h += uint64(a.Form) << 32
	for _, z := range a.Points {
		h = count.Mix(h + count.Mix(math.Float64bits(real(z)+0)+count.Golden) + math.Float64bits(imag(z)+0))
	}
	for i := range a.Roots {
		e := &a.Roots[i]
		claims := uint64(uint8(e.SignLo)) | uint64(uint8(e.SignHi))<<8 | uint64(uint8(e.SignDeriv))<<16 | uint64(e.Status)<<24
		// Adding 0 turns −0 into 0.
		h = count.Mix(h + count.Mix(math.Float64bits(e.Lo+0)+(claims+1)*count.Golden) + math.Float64bits(e.Hi+0))
	}
	if a.Complete {
		h++
	}
	if kinds.Has(Strayed) {
		h += 4
	}
	return Digest(count.Mix(h))
}
