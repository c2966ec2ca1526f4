package main

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/branchprice/bnp/lp"
)

// limits are the flags that let a solving command stop without a proof.
type limits struct {
	time timeLimit
	gap  gapLimit
}

func (l *limits) addTo(c *cobra.Command) {
	l.time.addTo(c)
	c.Flags().Var(&l.gap, "gap", "stop once the best solution is within this share of the bound, such as 0.5%")
}

// whyStopped has each reason in words that follow "because".
var whyStopped = map[lp.Reason]string{
	lp.TimeLimit:   "the time limit was reached",
	lp.NodeLimit:   "the node limit was reached",
	lp.GapLimit:    "the best solution is within the gap that was asked for",
	lp.Interrupted: "it was interrupted",
	lp.Unproven:    "rounding errors kept the bound from meeting the best solution",
}

// A timeLimit is a flag: a duration such as 10s, or a number of seconds. 0 is none.
type timeLimit time.Duration

func (t *timeLimit) addTo(c *cobra.Command) {
	c.Flags().Var(t, "time-limit", "stop each solve after this long, such as 10s or 2m; 0 is no limit")
}

func (t *timeLimit) Type() string { return "duration" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return errors.New("it must be a duration such as 10s or 2m, and not negative")
	}
	*t = timeLimit(limit)
	return nil
}

func (t *timeLimit) apply(ctx context.Context) (context.Context, context.CancelFunc) {
	if *t == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(*t))
}

// A gapLimit is a flag: a percentage such as 0.5%, or a share below 1 such as 0.005.
type gapLimit float64

func (g *gapLimit) share() float64 { return float64(*g) }

func (g *gapLimit) Type() string { return "share" }

func (g *gapLimit) String() string { return strconv.FormatFloat(g.share(), 'g', -1, 64) }

func (g *gapLimit) Set(text string) error {
	digits, isPercentage := strings.CutSuffix(text, "%")
	share, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	switch {
	case err != nil || !(share >= 0) || math.IsInf(share, 0):
		return errors.New("it must be a percentage such as 0.5%, and not negative")
	case isPercentage:
		share /= 100
	case share >= 1: // it may mean 1% or 100%
		return errors.New("write a gap of 1 or more with its per cent sign, as in " + digits + "%")
	}
	*g = gapLimit(share)
	return nil
}
