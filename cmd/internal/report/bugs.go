package report

import (
	"html/template"

	"github.com/rootsweep/rootsweep/cmd/internal/buglist"
	"github.com/rootsweep/rootsweep/internal/bugs"
	"github.com/rootsweep/rootsweep/store"
)

// mostBugs bounds the entries that are drawn.
const mostBugs = 20

// bugList is the list with which the page opens.
type bugList struct {
	*buglist.List
	Cards   []bugCard
	LeftOut int
}

type bugCard struct {
	*bugs.Entry
	Number           int
	Heading, Command string
	Rows             []bugs.Row
	Chart            template.HTML
}

// Covered returns the runs that the page is about.
func (p *Page) Covered() (runs []store.Run) {
	if len(p.Families) == 0 {
		return []store.Run{p.Run}
	}
	for _, row := range p.Families {
		runs = append(runs, row.Run)
	}
	return runs
}

// OpenWith puts the bugs of the covered runs at the top of the page, if there are any.
func (p *Page) OpenWith(list *buglist.List) error {
	if len(list.Entries) == 0 {
		return nil
	}
	shown := list.Shown(mostBugs)
	p.Bugs = &bugList{List: list, LeftOut: len(list.Entries) - shown}
	for i := range shown {
		e := &list.Entries[i]
		card := bugCard{Entry: e, Number: i + 1, Heading: list.Heading(i), Command: list.Command(e), Rows: list.Rows(e)}
		finding, _ := e.Trial.Finding(e.Kind)
		charts, err := drawTrial(e.Trial, finding)
		if err != nil {
			return err
		}
		card.Chart = charts[len(charts)-1] // if there are two, the second shows the fault
		p.Bugs.Cards = append(p.Bugs.Cards, card)
	}
	return nil
}
