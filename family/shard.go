package family

import (
	"fmt"

	"github.com/rootsweep/rootsweep/internal/count"
)

// ShardBlock is how many consecutive ids go to one shard.
const ShardBlock = 64

// Shard is part Index of Count: the cases with (id / 64) mod Count = Index.
// The zero value holds every case.
type Shard struct{ Index, Count int64 }

func (s Shard) check() error {
	if s != (Shard{}) && (s.Index < 0 || s.Index >= s.Count) {
		return fmt.Errorf("there is no shard %d/%d: I/N needs 0 <= I < N", s.Index, s.Count)
	}
	return nil
}

// Holds reports whether the id is in the shard.
func (s Shard) Holds(id int64) bool { return s.Count <= 1 || id/ShardBlock%s.Count == s.Index }

// below returns how many of the shard's ids are less than id.
func (s Shard) below(id int64) int64 {
	rounds, part := id/ShardBlock/s.Count, id/ShardBlock%s.Count
	switch {
	case part > s.Index:
		return (rounds + 1) * ShardBlock
	case part == s.Index:
		return rounds*ShardBlock + id%ShardBlock
	default:
		return rounds * ShardBlock
	}
}

// at returns the shard's i-th id, from 0, or count.Overflow.
func (s Shard) at(i int64) int64 {
	block := count.Add(count.Mul(i/ShardBlock, s.Count), s.Index)
	return count.Add(count.Mul(block, ShardBlock), i%ShardBlock)
}
