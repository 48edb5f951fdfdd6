package bugs

import (
	"slices"

	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
)

// group is an entry in the making. Its lead has the plainest example, and all the members.
type group struct {
	*lead
	needs triage.Traits
	// degree is set if every everyday polynomial that was tried, of that degree and with those needs, has the symptom.
	degree int
	also   []triage.Symptom // those of the groups that it has absorbed
	// isStale says that the failures did not recur when their cases were solved again.
	isStale bool
	// isLikeKnown says that its failures are new, but have shrunk to what is known.
	isLikeKnown bool
}

// newGroup takes leads that are sorted by plainness.
func newGroup(leads []*lead, needs triage.Traits) *group {
	for _, other := range leads[1:] {
		leads[0].absorb(other)
	}
	return &group{lead: leads[0], needs: needs}
}

func (g *group) merge(other *group) {
	g.absorb(other.lead)
	for _, symptom := range append(other.also, other.Symptom) {
		if symptom != g.Symptom && !slices.Contains(g.also, symptom) {
			g.also = append(g.also, symptom)
		}
	}
}

// groupUnshrunk groups leads of one topic by the traits that they happen to have. Any of those may be
// needless, so it makes few groups: one, if any lead is everyday, and otherwise one for each common trait.
func groupUnshrunk(leads []*lead) (groups []*group) {
	slices.SortStableFunc(leads, comparePlainness)
	for len(leads) > 0 {
		trait := commonestNeed(leads)
		var with, without []*lead
		needs := ^triage.Traits(0)
		for _, it := range leads {
			if it.needs()&trait == trait {
				with, needs = append(with, it), needs&it.needs()
			} else {
				without = append(without, it)
			}
		}
		groups, leads = append(groups, newGroup(with, needs)), without
	}
	return groups
}

// commonestNeed returns the need of the first lead that most of the leads have, or 0 if any lead has none.
func commonestNeed(leads []*lead) (commonest triage.Traits) {
	if slices.ContainsFunc(leads, func(it *lead) bool { return it.needs() == 0 }) {
		return 0
	}
	most := 0
	for trait := range leads[0].needs().All() {
		n := 0
		for _, it := range leads {
			if it.needs()&trait != 0 {
				n++
			}
		}
		if n >= most {
			commonest, most = trait, n
		}
	}
	return commonest
}

// groupStored adds groups for the leads that cannot be shrunk. One of which only the kinds are known joins a group of its kind if it can.
func groupStored(groups []*group, leads []*lead) []*group {
	add := func(leads []*lead) {
		for _, same := range partition(leads, func(it *lead) topic { return it.topic }) {
			groups = append(groups, groupUnshrunk(same)...)
		}
	}
	add(slices.DeleteFunc(slices.Clone(leads), func(it *lead) bool { return it.isBare }))
	var left []*lead
	for _, it := range leads {
		if !it.isBare {
			continue
		}
		alike := slices.DeleteFunc(slices.Clone(groups), func(g *group) bool {
			return g.known != it.known || g.origin.Kinds != it.origin.Kinds && g.Kind != it.Kind || !it.traits.Covers(g.needs)
		})
		if len(alike) == 0 {
			left = append(left, it)
			continue
		}
		it.isGuess = true
		slices.MaxFunc(alike, func(a, b *group) int { return len(a.members) - len(b.members) }).absorb(it)
	}
	add(left)
	return groups
}

// mergeAlike unites the groups that one fault is likely to have made. Of each two, the one that sorts first keeps its example.
func mergeAlike(groups []*group) (merged []*group) {
	slices.SortStableFunc(groups, compareGroups)
	for _, g := range groups {
		if i := slices.IndexFunc(merged, func(first *group) bool { return first.takesIn(g) }); i >= 0 {
			merged[i].merge(g)
		} else {
			merged = append(merged, g)
		}
	}
	return merged
}

// takesIn reports whether the other group is likely to show the same fault.
func (g *group) takesIn(other *group) bool {
	switch {
	case g.known != other.known:
		return false
	case g.needs&^triage.Usual == 0:
		// A failure that keeps a trait through shrinking is not the one that needs none.
		isSame := g.needs == other.needs && g.degree == other.degree
		return g.Symptom == other.Symptom && (isSame || !other.isShrunk && other.traits.Covers(g.needs))
	case g.needs&^other.needs != 0:
		return false
	case g.Symptom == other.Symptom, slices.Contains(g.also, other.Symptom):
		return true
	case g.needs&triage.Extreme != 0: // overflow and underflow can end in anything
		return isAnswer(g.Symptom) && isAnswer(other.Symptom)
	default: // rounding errors misplace a root by a little or a lot, or lose it
		return g.needs&triage.Delicate != 0 && isMisplacement(g.Symptom) && isMisplacement(other.Symptom)
	}
}

// mergeStragglers gives a group to another of which it is merely the fringe.
func mergeStragglers(groups []*group) []*group {
	return slices.DeleteFunc(slices.Clone(groups), func(fringe *group) bool {
		i := slices.IndexFunc(groups, func(g *group) bool {
			return g != fringe && len(g.members) > 0 && g.known == fringe.known && (g.hasBorderline(fringe) || g.hasByProduct(fringe))
		})
		if i >= 0 {
			groups[i].absorb(fringe.lead)
			fringe.members = nil
		}
		return i >= 0
	})
}

// hasBorderline reports whether the other group counts as everyday only because its example falls just short of this one's needs.
func (g *group) hasBorderline(other *group) bool {
	return g.Symptom == other.Symptom && other.needs == 0 && other.degree == 0 && other.isShrunk && other.cases() < g.cases() &&
		g.needs&triage.Delicate != 0 && triage.NearTraitsOf(&other.example).Covers(g.needs)
}

// hasByProduct reports whether the other group is far rarer, and has this one's needs. A fault
// that misplaces roots leaves a few of them only slightly off, or lost among others, by chance.
func (g *group) hasByProduct(other *group) bool {
	const rarer = 8
	hasNeeds := other.traits.Covers(g.needs) && g.degree <= other.example.Degree()
	if g.needs == 0 { // every case has those, so it takes more to connect the two
		hasNeeds = other.needs == 0 && other.Slight && other.Kind == g.Kind && hasNeeds
	}
	return hasNeeds && g.Symptom != other.Symptom && isMisplacement(g.Symptom) && isMisplacement(other.Symptom) && rarer*other.cases() < g.cases()
}

// keepApartFromKnown takes back the shrinking of each new group that has come to look like a known one. The
// baseline says nothing of a shrunk case, which may well show only the old bug, so a new failure serves as it is.
func keepApartFromKnown(groups []*group) {
	for _, g := range groups {
		g.isLikeKnown = !g.known && g.isShrunk && slices.ContainsFunc(groups, func(old *group) bool {
			return old.known && g.needs == old.needs && (old.Symptom == g.Symptom || slices.Contains(old.also, g.Symptom))
		})
		if !g.isLikeKnown {
			continue
		}
		originals := make([]*lead, len(g.members))
		g.needs, g.degree = ^(triage.Usual | g.Unseen), 0
		for i, one := range g.members {
			originals[i] = newLead(one)
			g.needs &= originals[i].traits
		}
		g.origin = slices.MinFunc(originals, comparePlainness).origin
		g.setExample(g.origin.Case)
	}
}

// cases estimates how many failing cases the group stands for. One that has two of its symptoms counts once.
func (g *group) cases() (sum float64) {
	for _, same := range partition(g.members, func(one *sampled) *sampled { return one }) {
		sum += same[0].weight
	}
	return sum
}

func isAnswer(s triage.Symptom) bool { return s.Kind != harness.Crash && s.Kind != harness.Timeout }

func isMisplacement(s triage.Symptom) bool {
	return s.Kind == harness.Missed || s.Kind == harness.FalseClaim && s.Cause == ""
}
