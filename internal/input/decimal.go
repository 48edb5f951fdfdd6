package input

import (
	"slices"
	"strings"

	"github.com/rootsweep/rootsweep/internal/lazy"
)

var (
	decimalComma = lazy.Regexp(`^[-+−]?\d+,\d+(?:[eE][-+]?\d+)?$`)
	// groupedDigits matches what is either 1500 or 1.5.
	groupedDigits = lazy.Regexp(`^[-+−]?[1-9]\d{0,2}[.,]\d{3}$`)
)

func hasDecimalComma(cell Field) bool {
	return strings.Contains(cell.Text(), ",") && decimalComma().MatchString(cell.Text())
}

// findDecimalCommas looks for them where something else is known to separate the cells. A header shows
// that. So do rows of mere numbers, unless all have a comma, as in MATLAB's matrix "1,5;2,5".
func (t *Table) findDecimalCommas() {
	if t.header != nil {
		for _, row := range t.sample {
			data, _ := t.header.data(row.Text) // a bad row is reported when it is read
			if t.header.separator != ',' && slices.ContainsFunc(data, hasDecimalComma) {
				t.decimalCommas = t.header.separator
			}
		}
		return
	}
	for _, separator := range []Separator{';', '\t'} {
		if commas, others := separator.countNumbers(t.sample); commas > 0 && others > 0 {
			t.decimalCommas = separator
			t.notef(t.sample[0].Line, "the commas in this table were read as decimal points.")
		}
	}
}

// countNumbers counts the cells that have a decimal comma, and the others, if each row is two or more mere numbers.
func (s Separator) countNumbers(rows []Row) (commas, others int) {
	for _, row := range rows {
		cells := s.split(strings.TrimRightFunc(row.Text, isPadding))
		withComma := count(cells, hasDecimalComma)
		whole := count(cells, func(cell Field) bool { return cell.isNumber() && !strings.ContainsAny(cell.Text(), ",.") })
		if len(cells) < 2 || withComma+whole < len(cells) {
			return 0, 0
		}
		commas, others = commas+withComma, others+whole
	}
	return commas, others
}

// withDecimalPoints checks the cells of a table's row, and puts points for their decimal commas.
func (t *Table) withDecimalPoints(list []Field) ([]Field, error) {
	list, err := cells(list)
	separator := t.decimalCommas
	if t.header != nil {
		separator = t.header.separator
	}
	for k, cell := range list {
		hasComma := separator != 0 && separator != ',' && hasDecimalComma(cell)
		mayBeGrouped := hasComma && separator != ';' || !hasComma && t.decimalCommas != 0
		if mayBeGrouped && groupedDigits().MatchString(cell.Text()) {
			return nil, cell.errorf("%s may be a decimal or a number of thousands: write it with no separator, or with one more decimal", cell.Text())
		}
		if hasComma {
			list[k] = Whole(strings.Replace(cell.Text(), ",", ".", 1))
		}
	}
	return list, err
}
