package store

import (
	"fmt"
	"regexp"
	"strings"
)

var unknownName = regexp.MustCompile(`(?:unknown|no such) (function|collation sequence): (\w+)`)

// blameAddition names the user's index, trigger or table that an error is about,
// if that needs something which only the user's own SQLite has.
func blameAddition(q querier, err error) error {
	if err == nil {
		return nil
	}
	match := unknownName.FindStringSubmatch(err.Error())
	if match == nil {
		return err
	}
	sort, name := match[1], match[2]
	// Listing the objects' columns could fail in the same way.
	objects, _ := selectAll(q, func(o *object) []any { return []any{&o.kind, &o.name, &o.definition} },
		"SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL AND type <> 'view'")
	mention := regexp.MustCompile(`(?i)\b` + name + `\b`)
	var users []string
	for _, o := range objects {
		if mention.MatchString(o.definition) {
			users = append(users, fmt.Sprintf("the %s %s", o.kind, o.name))
		}
	}
	if users == nil {
		return err
	}
	return fmt.Errorf("rootsweep's SQLite lacks the %s %s, so drop or change what uses it: %s", sort, name, strings.Join(users, ", "))
}
