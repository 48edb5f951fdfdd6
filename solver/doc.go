// Package solver finds all roots of a function of one real variable in an
// interval, by the method of W. F. Mascarenhas, "Root finding with interval
// arithmetic".
//
// [Solve] returns sorted, disjoint enclosures. Provided that the function's
// bounds are true, every root in the domain lies in one of them, and every sign
// and status that they carry is true, whatever the tolerances and the budget.
// Tolerances decide only how narrow the enclosures are.
//
// The function is a [Function], which works on batches, or a [Scalar] passed
// through [Batch]. Package poly has them for polynomials, and package expr for
// typed equations.
//
// The parts of the paper are, file by file:
//
//	Section 1, the outline                outline.go
//	Section 2, the interval Newton step   newton.go
//	Section 3, the tolerances             tolerance.go
//	Algorithm 1, zero expansion           expand.go
//	Section 4, the modified Newton step   predict.go
//	Algorithm 2, that step in a loop      float.go
//	Section 5 and Algorithm 3, monotone f monotone.go
//
// docs/algorithm.md has a glossary, and lists the departures from the paper.
package solver
