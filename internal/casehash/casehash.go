// Package casehash hashes polynomials. Databases and exported files hold its results, so they must never change.
package casehash

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// Hash is the start of a SHA-256.
type Hash [12]byte

func (h Hash) String() string { return hex.EncodeToString(h[:]) }

// Parse reads what String writes.
func Parse(text string) (h Hash, ok bool) {
	bytes, err := hex.DecodeString(text)
	copy(h[:], bytes)
	return h, err == nil && len(bytes) == len(h)
}

// Of stands for the coefficients and the given domain, whatever the id and the tolerances.
func Of(p family.Polynomial) Hash {
	words := make([]byte, 0, 256)
	for _, part := range [...][]float64{{*cmp.Or(p.Lo, new(math.Inf(-1))), *cmp.Or(p.Hi, new(math.Inf(1)))}, p.Coef} {
		for _, x := range part {
			words = appendWord(words, math.Float64bits(x+0)) // adding 0 turns −0 into 0
		}
	}
	sum := sha256.Sum256(words)
	return Hash(sum[:])
}

// OfList stands for all that a list says.
func OfList(list *family.List) Hash {
	hash := sha256.New()
	var words []byte
	for _, p := range list.Polynomials() {
		words = appendWord(appendWord(words[:0], uint64(p.ID)), uint64(len(p.Coef)))
		for _, c := range p.Coef {
			words = appendWord(words, math.Float64bits(c))
		}
		for _, given := range []*float64{p.Lo, p.Hi, p.TolX, p.TolW, p.TolC} {
			bits := uint64(math.MaxUint64) // a NaN, which no field can be
			if given != nil {
				bits = math.Float64bits(*given)
			}
			words = appendWord(words, bits)
		}
		hash.Write(words)
	}
	return Hash(hash.Sum(nil))
}

func appendWord(words []byte, word uint64) []byte {
	return binary.LittleEndian.AppendUint64(words, word)
}

// InList returns the hash of a case, if there is a list and it has that id.
func InList(list *family.List, id int64) (h Hash, ok bool) {
	if list == nil {
		return h, false
	}
	all := list.Polynomials()
	i, ok := slices.BinarySearchFunc(all, id, func(p family.Polynomial, id int64) int { return cmp.Compare(p.ID, id) })
	if ok {
		h = Of(all[i])
	}
	return h, ok
}
