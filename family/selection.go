package family

import (
	"fmt"

	"github.com/rootsweep/rootsweep/qtable"
)

// Selection says which cases to take.
type Selection struct {
	M                    int // in the paper's family, roots lie in −M…M; the others ignore it
	MinDegree, MaxDegree int // both at least 1
	// IDs, if not nil, stand in for all the cases of those degrees. They may
	// come in any order and be repeated.
	IDs []int64
	// Sample, if not 0, takes that many distinct cases, each with the same
	// chance, or all of them if there are no more. Seed decides which.
	Sample int64
	Seed   uint64
	// Shard keeps one part of the cases. The shards of a sample make up the sample.
	Shard Shard

	Family Name
	List   *List // the cases, if Family is File
	// Precision is the format that the cases are made for. Those of a List are rounded to it.
	Precision Precision
}

// Validate returns the error that [NewPlan] would, except that it lets the List be
// missing. It takes no noticeable time.
func (s Selection) Validate() error {
	if err := s.checkFamily(); err != nil {
		return err
	}
	if s.MinDegree < 1 || s.MinDegree > s.MaxDegree {
		return fmt.Errorf("the degrees %d..%d are not a range A..B with 1 <= A <= B", s.MinDegree, s.MaxDegree)
	}
	if s.Sample < 0 {
		return fmt.Errorf("a sample cannot have %d cases", s.Sample)
	}
	if err := s.checkIDs(); err != nil {
		return err
	}
	if err := s.checkList(); err != nil {
		return err
	}
	return s.Shard.check()
}

func (s Selection) checkFamily() error {
	if err := s.Precision.Validate(); err != nil {
		return err
	}
	limit := maxGeneratedDegrees[s.Precision]
	switch {
	case s.Family == Wilkinson:
		if err := checkNumbering(s.M, s.MaxDegree, s.Precision); err != nil || s.isPart() {
			return err
		}
		if err := qtable.Check(s.M, s.MaxDegree); err != nil {
			return fmt.Errorf("%w, or take a sample", err)
		}
		return nil
	case s.Family == File:
		limit = MaxListDegree
	case !s.Family.exists():
		return fmt.Errorf("there is no family %v", s.Family)
	}
	if s.MaxDegree > limit {
		return fmt.Errorf("%v has degrees up to %d, not %d", s.Source(), limit, s.MaxDegree)
	}
	return nil
}

// checkList returns an error unless the precision can hold each listed polynomial of the selected degrees.
func (s Selection) checkList() error {
	if s.Family != File || s.List == nil || s.Precision == Float64 {
		return nil
	}
	for _, p := range s.List.polynomials {
		if degree := len(p.Coef) - 1; degree < s.MinDegree || degree > s.MaxDegree {
			continue
		}
		if err := p.checkFits(s.Precision); err != nil {
			return fmt.Errorf("case %d: %w", p.ID, err)
		}
	}
	return nil
}

// isPart reports whether the selection is a sample or a list, which can do without the table.
func (s Selection) isPart() bool { return s.Sample > 0 || s.IDs != nil }

func (s Selection) checkIDs() error {
	selected := func(id int64) bool {
		degree, err := s.DegreeOf(id)
		return s.List == nil || err == nil && s.MinDegree <= degree && degree <= s.MaxDegree
	}
	if s.Family != File {
		first, end := s.span()
		selected = func(id int64) bool { return first <= id && id < end }
	}
	for _, id := range s.IDs {
		if !selected(id) {
			return fmt.Errorf("case %d is not among those of %s and degrees %d..%d", id, s.Source(), s.MinDegree, s.MaxDegree)
		}
	}
	return nil
}

// span returns the first id of the selected degrees, and the one after the last. A List has no span.
func (s Selection) span() (first, end int64) {
	if s.Family == Wilkinson {
		return firstID(s.M, s.MinDegree), firstID(s.M, s.MaxDegree+1)
	}
	return s.Family.firstID(s.MinDegree), s.Family.firstID(s.MaxDegree + 1)
}

// DegreeOf returns the degree of any case of the selection's family, selected or
// not, or an error if there is no such case. It reads only Family, M, List and Precision.
func (s Selection) DegreeOf(id int64) (int, error) {
	if err := s.Precision.Validate(); err != nil {
		return 0, err
	}
	switch {
	case s.Family == Wilkinson:
		return degreeOf(s.M, s.Precision, id)
	case s.Family != File && s.Family.exists():
		return s.Family.degreeOf(s.Precision, id)
	}
	p, err := s.List.find(id)
	if err != nil {
		return 0, err
	}
	return len(p.Coef) - 1, nil
}

// Lookup returns any case of the selection's family, selected or not. It reads
// only Family, M, List and Precision.
func (s Selection) Lookup(id int64) (Case, error) {
	if _, err := s.DegreeOf(id); err != nil {
		return Case{}, err
	}
	if s.Family == File {
		p, _ := s.List.find(id) // DegreeOf has found it
		if err := p.checkFits(s.Precision); err != nil {
			return Case{}, fmt.Errorf("case %d: %w", id, err)
		}
	}
	var c Case
	newMaker(&s).Make(&c, id)
	return c, nil
}
