// Package bugs turns many failures into a short list. It groups a sample of them by what goes wrong,
// and by the traits that survive shrinking, since those are what a failure needs. An entry is a group of
// like failures, and no proof of one cause. The package needs no database, and so no cgo.
//
// The work has these steps:
//
//   - sample.go picks the failing cases to look at.
//   - gather.go makes a lead of each symptom of each case. A lead is an example with the sampled cases that it stands for.
//   - shrink.go shrinks the leads of each topic, which is a symptom that is either new or known. It calls the solver through lab.go.
//   - group.go and everyday.go unite the leads that need the same.
//   - entry.go confirms each group's example, and summary.go and text.go put it into words.
package bugs
