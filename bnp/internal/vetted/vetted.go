// Package vetted marks this module's own pricers, which package bnp takes at their word.
package vetted

// Mark is embedded in a pricer whose tests compare it with a list of all its columns.
// The pricer must leave its requests as they are, never change a column that it has
// returned, and have no column without rows. It is then spared the copies and the
// extra questions that guard against a faulty pricer.
type Mark struct{}

func (Mark) vetted() {}

// A Pricer is one that embeds Mark.
type Pricer interface{ vetted() }
