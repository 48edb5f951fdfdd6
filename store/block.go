package store

import (
	"database/sql"
	"encoding/binary"
	"iter"
	"math"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/rootsweep/rootsweep/harness"
)

// FailedCase is a case with all its kinds of failure, allowed or not.
type FailedCase struct {
	ID    int64
	Kinds harness.KindSet
	Known harness.KindSet // those of the Kinds that it also has in the run's [Baseline]
}

// block is up to blockCases cases in order of id. Its data is a zstd frame of
// unsigned varints: each id's distance from the one before (from firstID, for the
// first), and then each case's kinds, as packKinds has them.
// Apart, the two compress better than mixed.
type block struct {
	firstID int64
	cases   int
	data    []byte
}

const (
	blockCases = 1 << 14
	// maxBlockBytes bounds a block, compressed or not, and so what a damaged or
	// hostile database can make a reader allocate.
	maxBlockBytes = 16 * blockCases
)

// blockTable is a table of blocks.
type blockTable string

const (
	failedIDs  blockTable = "failed_ids"
	skippedIDs blockTable = "skipped_ids"
	chosenIDs  blockTable = "chosen_ids"
)

var compressor = sync.OnceValue(func() *zstd.Encoder {
	return mustBeValid(zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
		zstd.WithWindowSize(maxBlockBytes), zstd.WithAllLitEntropyCompression(true)))
})

var decompressor = sync.OnceValue(func() *zstd.Decoder {
	return mustBeValid(zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxBlockBytes)))
})

// mustBeValid is for calls that could only reject arguments that are known to be valid.
func mustBeValid[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// firstKinds is how many kinds formats 1 and 2 have. They take the lowest bits, and the same kinds as
// known ones the next. Each later kind has two bits above those, so that stored runs read the same for ever.
const firstKinds = 9

func packKinds(kinds, known harness.KindSet) uint64 {
	const first = 1<<firstKinds - 1
	bits := uint64(kinds&first) | uint64(known&first)<<firstKinds
	for k := harness.Kind(firstKinds); k < harness.NumKinds; k++ {
		bits |= uint64(kinds>>k&1)<<(2*k) | uint64(known>>k&1)<<(2*k+1)
	}
	return bits
}

func unpackKinds(bits uint64) (kinds, known harness.KindSet) {
	const first = 1<<firstKinds - 1
	kinds, known = harness.KindSet(bits&first), harness.KindSet(bits>>firstKinds&first)
	for k := harness.Kind(firstKinds); k < harness.NumKinds; k++ {
		kinds |= harness.KindSet(bits>>(2*k)&1) << k
		known |= harness.KindSet(bits>>(2*k+1)&1) << k
	}
	return kinds, known
}

// packer turns cases, given in order of id, into blocks.
type packer struct {
	blocks      []block
	open        block
	lastID      int64
	gaps, kinds []byte
}

func (p *packer) add(c FailedCase) {
	if p.open.cases == 0 {
		p.open.firstID, p.lastID = c.ID, c.ID
	}
	p.gaps = binary.AppendUvarint(p.gaps, uint64(c.ID-p.lastID))
	p.kinds = binary.AppendUvarint(p.kinds, packKinds(c.Kinds, c.Known))
	p.lastID = c.ID
	if p.open.cases++; p.open.cases == blockCases {
		p.seal()
	}
}

// packIDs returns the blocks of rising ids that have no kinds.
func (p *packer) packIDs(ids []int64) []block {
	for _, id := range ids {
		p.add(FailedCase{ID: id})
	}
	return p.take()
}

// joinKinds visits, in order, the cases of one rising list of ids for each kind.
func joinKinds(lists [harness.NumKinds][]int64, visit func(FailedCase)) {
	var present harness.KindSet
	for k := range harness.NumKinds {
		if len(lists[k]) > 0 {
			present = present.With(k)
		}
	}
	for present != 0 {
		next := FailedCase{ID: math.MaxInt64}
		for k := range present.All() {
			next.ID = min(next.ID, lists[k][0])
		}
		for k := range present.All() {
			if lists[k][0] == next.ID {
				next.Kinds = next.Kinds.With(k)
				if lists[k] = lists[k][1:]; len(lists[k]) == 0 {
					present &^= harness.KindSet(0).With(k)
				}
			}
		}
		visit(next)
	}
}

func (p *packer) seal() {
	if p.open.cases > 0 {
		p.gaps = append(p.gaps, p.kinds...)
		p.open.data = compressor().EncodeAll(p.gaps, nil)
		p.blocks = append(p.blocks, p.open)
		p.open, p.gaps, p.kinds = block{}, p.gaps[:0], p.kinds[:0]
	}
}

// take returns all that was added since the last call.
func (p *packer) take() []block {
	p.seal()
	blocks := p.blocks
	p.blocks = nil
	return blocks
}

// unpack returns the block's cases, or false if it is damaged.
func (b block) unpack() ([]FailedCase, bool) {
	data, err := decompressor().DecodeAll(b.data, nil)
	if err != nil || b.cases < 1 || b.cases > blockCases || b.firstID < 0 {
		return nil, false
	}
	ok := true
	next := func(least, most uint64) uint64 {
		n, size := binary.Uvarint(data)
		if ok = ok && size > 0 && least <= n && n <= most; !ok {
			return 0
		}
		data = data[size:]
		return n
	}
	cases := make([]FailedCase, b.cases)
	cases[0].ID = b.firstID + int64(next(0, 0))
	for i := 1; i < len(cases); i++ {
		cases[i].ID = cases[i-1].ID + int64(next(1, uint64(math.MaxInt64-cases[i-1].ID)))
	}
	for i := range cases {
		bits := next(0, 1<<(2*harness.NumKinds)-1)
		cases[i].Kinds, cases[i].Known = unpackKinds(bits)
		ok = ok && cases[i].Known&^cases[i].Kinds == 0
	}
	return cases, ok && len(data) == 0
}

func (t blockTable) insert(tx *sql.Tx, runID int64, blocks []block) error {
	return execEach(tx, "INSERT INTO "+string(t)+" (run_id, first_id, cases, ids) VALUES (?, ?, ?, ?)",
		blocks, func(b block) []any { return []any{runID, b.firstID, b.cases, b.data} })
}

func (t blockTable) badBlock(runID int64, b block) error {
	return damagedf("run %d has a bad block in %s, at id %d", runID, t, b.firstID)
}

// blocksAfter returns a run's next few blocks.
func (t blockTable) blocksAfter(q querier, runID, after int64) ([]block, error) {
	return selectAll(q, func(b *block) []any { return []any{&b.firstID, &b.cases, &b.data} },
		"SELECT first_id, cases, iif(length(ids) <= ?, ids, NULL) FROM "+string(t)+
			" WHERE run_id = ? AND first_id > ? ORDER BY first_id LIMIT 4", maxBlockBytes, runID, after)
}

// readBlocks yields a run's cases in order of id. It holds a few blocks at a time,
// and no lock between them.
func (db *DB) readBlocks(t blockTable, runID int64) iter.Seq2[FailedCase, error] {
	return t.unpackAll(db.path, runID, func(after int64) ([]block, error) {
		return read(db, func(q querier) ([]block, error) { return t.blocksAfter(q, runID, after) })
	})
}

// unpackAll yields the cases of the blocks that next gives, until it gives none.
func (t blockTable) unpackAll(path string, runID int64, next func(after int64) ([]block, error)) iter.Seq2[FailedCase, error] {
	return func(yield func(FailedCase, error) bool) {
		for after, lastID := int64(math.MinInt64), int64(-1); ; {
			blocks, err := next(after)
			if err != nil {
				yield(FailedCase{}, err)
			}
			if len(blocks) == 0 {
				return
			}
			for _, b := range blocks {
				cases, ok := b.unpack()
				if !ok || b.firstID <= lastID {
					yield(FailedCase{}, explain(path, t.badBlock(runID, b)))
					return
				}
				for _, c := range cases {
					if !yield(c, nil) {
						return
					}
				}
				after, lastID = b.firstID, cases[len(cases)-1].ID
			}
		}
	}
}
