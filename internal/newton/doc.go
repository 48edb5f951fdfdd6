// Package newton holds the two formulas of W. F. Mascarenhas, "Root finding with
// interval arithmetic": the interval Newton step of its Section 2, which proves,
// and the modified Newton step of its Section 4, which only estimates.
//
// Both round to nearest. They are compiled into the solver's kernels, so they
// keep to the part of Go that tools/generate describes.
package newton
