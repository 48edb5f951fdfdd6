package protocol

import (
	"encoding/json"
	"strconv"

	"github.com/rootsweep/rootsweep/internal/lines"
	"github.com/rootsweep/rootsweep/internal/rootjson"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solver"
)

// AppendReply appends a reply of enclosures to line, with a line end. The id is JSON
// text, or nil to leave the field out. Infinite ends are the strings "-inf" and "inf".
func AppendReply(line, id []byte, result solver.Result) []byte {
	return AppendAnswer(line, id, judge.Answer{Result: result})
}

// AppendAnswer is AppendReply for an answer of any form.
func AppendAnswer(line, id []byte, a judge.Answer) []byte {
	line = strconv.AppendBool(append(openReply(line, id), `"complete":`...), a.Complete)
	switch form := a.Form.Traits(); {
	case form.Single && len(a.Points) == 0:
		line = append(line, `,"no_root":true`...)
	case form.Single:
		line = rootjson.AppendNumber(appendKey(line, form.Field), rootjson.Protocol, real(a.Points[0]))
	case form.Points:
		line = rootjson.AppendPoints(appendKey(line, form.Field), rootjson.Protocol, a.Points, form.Complex)
	default:
		line = rootjson.AppendEnclosures(appendKey(line, form.Field), rootjson.Protocol, a.Roots)
	}
	if a.Strayed != nil {
		line = rootjson.AppendNumber(appendKey(line, "strayed"), rootjson.Protocol, *a.Strayed)
	}
	line = strconv.AppendInt(append(line, `,"evaluations":`...), int64(a.Counts.Evaluations()), 10)
	return append(line, "}\n"...)
}

// AppendSkip is AppendReply for a request that is not this solver's job.
func AppendSkip(line, id []byte) []byte { return append(openReply(line, id), "\"skip\":true}\n"...) }

// AppendError is AppendReply for a request that was not solved.
func AppendError(line, id []byte, cause error) []byte {
	message, _ := json.Marshal(cause.Error()) // a string always can be
	line = lines.AppendSafeJSON(append(openReply(line, id), `"error":`...), message)
	return append(line, "}\n"...)
}

func openReply(line, id []byte) []byte {
	if id == nil {
		return append(line, '{')
	}
	return append(lines.AppendSafeJSON(append(line, `{"id":`...), id), ',')
}

func appendKey(line []byte, key string) []byte {
	return append(append(append(line, `,"`...), key...), `":`...)
}
