// Package store keeps the results of sweeps in a SQLite database.
//
// [Open] gives a [DB] that reads one consistent state, also while a sweep writes.
// [Create] gives a [Writer], which claims a [Job], records its runs, and merges
// shards. Results are committed together with the record of which cases they
// are for, so a run that is cut off at any moment can be resumed.
//
// The package compiles without cgo, but can then open no database.
package store
