package baseline

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sort"

	"github.com/rootsweep/rootsweep/harness"
)

// idSet gives ids their kinds of failure, in a few bytes each. Ids may be added in
// any order and more than once. After seal, any number of goroutines may read it.
type idSet struct {
	pending []entry
	// The pages of a layer rise and do not overlap. Ids that are added in order make one layer.
	layers [][]page
}

type entry struct {
	id    int64
	kinds harness.KindSet
}

// page holds varints: for each entry, its distance from the one before, and its kinds.
type page struct {
	first, last int64
	data        []byte
}

const (
	pageEntries = 64
	maxPending  = 1 << 18
)

func (s *idSet) add(id int64, kinds harness.KindSet) {
	if len(s.pending) >= maxPending && s.pending[len(s.pending)-1].id != id {
		s.pack()
	}
	if last := len(s.pending) - 1; last >= 0 && s.pending[last].id == id {
		s.pending[last].kinds |= kinds
	} else {
		s.pending = append(s.pending, entry{id, kinds})
	}
}

func (s *idSet) seal() {
	s.pack()
	s.pending = nil
}

// pack moves the pending entries into pages.
func (s *idSet) pack() {
	if len(s.pending) == 0 {
		return
	}
	slices.SortFunc(s.pending, func(a, b entry) int { return cmp.Compare(a.id, b.id) })
	i := slices.IndexFunc(s.layers, func(layer []page) bool { return layer[len(layer)-1].last < s.pending[0].id })
	if i < 0 {
		i, s.layers = len(s.layers), append(s.layers, nil)
	}
	var data []byte
	for rest := s.pending; len(rest) > 0; data = data[:0] {
		p := page{first: rest[0].id, last: rest[0].id}
		for n := 0; len(rest) > 0 && (n < pageEntries || rest[0].id == p.last); n, rest = n+1, rest[1:] {
			data = binary.AppendUvarint(binary.AppendUvarint(data, uint64(rest[0].id-p.last)), uint64(rest[0].kinds))
			p.last = rest[0].id
		}
		p.data = slices.Clone(data)
		s.layers[i] = append(s.layers[i], p)
	}
	s.pending = s.pending[:0]
}

func (s *idSet) kinds(id int64) (kinds harness.KindSet) {
	for _, layer := range s.layers {
		if i := sort.Search(len(layer), func(i int) bool { return layer[i].last >= id }); i < len(layer) {
			kinds |= layer[i].kinds(id)
		}
	}
	return kinds
}

func (p *page) kinds(id int64) (kinds harness.KindSet) {
	for at, data := p.first, p.data; at <= id && len(data) > 0; {
		gap, n := binary.Uvarint(data)
		bits, m := binary.Uvarint(data[n:])
		if at, data = at+int64(gap), data[n+m:]; at == id {
			kinds |= harness.KindSet(bits)
		}
	}
	return kinds
}
