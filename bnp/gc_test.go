package bnp_test

import "runtime/debug"

// These tests run thousands of solves on a tiny heap, which would be collected all the time.
func init() { debug.SetGCPercent(800) }
