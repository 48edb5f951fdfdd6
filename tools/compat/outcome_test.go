package compat

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// compareOutcomes wants the same exit status, and every field of the release's JSON
// with the same value or, where that may vary, the same type.
func compareOutcomes(t *testing.T, line string, released, current shell, mayVary func(path string) bool) {
	old, oldStatus := released.run(t, line)
	now, status := current.run(t, line)
	if status != oldStatus {
		t.Errorf("%s: exit status %d, but was %d", line, status, oldStatus)
	}
	// A slip in a script must not pass as two equal refusals.
	if !strings.HasSuffix(line, "# refused") && (oldStatus > 1 || len(old) == 0) {
		t.Errorf("%s: the release printed nothing to compare, or ended with status %d", line, oldStatus)
	}
	oldFields, oldErr := flatten(old)
	fields, err := flatten(now)
	if err := errors.Join(oldErr, err); err != nil {
		t.Errorf("%s: %v", line, err)
	}
	for path, was := range oldFields {
		is, present := fields[path]
		switch {
		case !mayVary(path) && (!present || is != was):
			t.Errorf("%s: %s is %v, but was %v", line, path, is, was)
		case !present && laterItem.MatchString(path): // such a list may be shorter
		case fmt.Sprintf("%T", is) != fmt.Sprintf("%T", was):
			t.Errorf("%s: %s is %v, of another type than %v", line, path, is, was)
		}
	}
}

var laterItem = regexp.MustCompile(`\.\w+\[[1-9]`)

// flatten maps a path such as [0].kinds.loose to each value in a stream of JSON.
func flatten(text []byte) (map[string]json.Token, error) {
	fields, decoder := map[string]json.Token{}, json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	var read func(path string) error
	read = func(path string) error {
		token, err := decoder.Token()
		fields[path] = token
		if _, nested := token.(json.Delim); err != nil || !nested {
			return err
		}
		for i := 0; decoder.More() && err == nil; i++ {
			step := fmt.Sprintf("[%d]", i)
			if token == json.Delim('{') {
				key, _ := decoder.Token() // an error comes again with the value
				step = fmt.Sprint(".", key)
			}
			err = read(path + step)
		}
		_, endErr := decoder.Token()
		return errors.Join(err, endErr)
	}
	for i := 0; decoder.More(); i++ {
		if err := read(fmt.Sprintf("[%d]", i)); err != nil {
			return nil, err
		}
	}
	return fields, nil
}
