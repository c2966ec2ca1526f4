package check

import "example.com/branchprice/notebooks/check/exercise"

// Blank marks an answer that is not written yet: panic(check.Blank).
const Blank = exercise.Blank
