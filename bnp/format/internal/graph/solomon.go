// Package graph reads problems on graphs: vehicle routing in Solomon's format, and
// colouring in DIMACS's.
package graph

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/routing"
)

// ReadSolomon reads a routing instance: a name, a line with the vehicles' number and
// capacity, and a line for each stop. Lines of words are headings.
func ReadSolomon(text string) (in routing.Instance, err error) {
	records, err := input.Records(text, strings.Fields)
	if err != nil {
		return in, err
	}
	var lines []int // of the stops
	fleetLine := 0
	for k, r := range records {
		isFleet := len(r.Fields) == 2 && isNumber(r.Fields[0]) && isNumber(r.Fields[1])
		isHeading := !strings.ContainsFunc(r.Text(), unicode.IsDigit)
		switch {
		case k == 0 && !isFleet && !strings.EqualFold(r.Fields[0], "vehicle"):
			in.Name = r.Text()
		case isHeading && len(in.Stops) == 0:
			err = checkHeading(r)
		case fleetLine == 0:
			fleetLine, err = r.Line, readFleet(r, &in)
		default:
			lines, err = append(lines, r.Line), readStop(r, &in)
		}
		if err != nil {
			return in, err
		}
	}
	if len(in.Stops) < 2 {
		return in, input.Fault(records[len(records)-1].Line, "the file ends before its first customer")
	}
	err = in.Validate()
	if stop := new(routing.StopError); errors.As(err, &stop) {
		return in, input.Fault(lines[stop.Stop], "%s", stop.Cause)
	} else if err != nil {
		return in, input.Fault(fleetLine, "%v", err)
	}
	return in, nil
}

func isNumber(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}

// checkHeading refuses a heading that lists its columns in another order than Solomon's.
func checkHeading(r input.Record) error {
	heading := strings.ToLower(r.Text())
	for _, order := range [][]string{{"number", "capacity"}, {"xcoord", "ycoord", "demand", "ready", "due", "service"}} {
		var places []int
		for _, word := range order {
			if place := strings.Index(heading, word); place >= 0 {
				places = append(places, place)
			}
		}
		if !slices.IsSorted(places) {
			return input.Fault(r.Line, "the columns are not in Solomon's order: %s", strings.Join(order, ", "))
		}
	}
	return nil
}

func readFleet(r input.Record, in *routing.Instance) (err error) {
	if len(r.Fields) != 2 {
		return input.Fault(r.Line, "%s should be two numbers: how many vehicles there are, and their capacity",
			input.Quoted(r.Text()))
	}
	if in.Vehicles, err = whole(r.Cell(0), "number of vehicles"); err == nil {
		in.Capacity, err = whole(r.Cell(1), "capacity")
	}
	return err
}

func readStop(r input.Record, in *routing.Instance) (err error) {
	if len(r.Fields) != 7 {
		return input.Fault(r.Line,
			"a stop has 7 numbers (its own, x, y, demand, ready time, due time and service time), "+
				"but this line has %d fields", len(r.Fields))
	}
	var s routing.Stop
	var number int
	for k, field := range []struct {
		name  string
		whole *int
		real  *float64
	}{{"stop's number", &number, nil}, {"x", nil, &s.X}, {"y", nil, &s.Y}, {"demand", &s.Demand, nil}, {"ready time", &s.Ready, nil}, {"due time", &s.Due, nil}, {"service time", &s.Service, nil}} {
		if field.whole != nil {
			*field.whole, err = whole(r.Cell(k), field.name)
		} else {
			*field.real, err = decimal(r.Cell(k), field.name)
		}
		if err != nil {
			return err
		}
	}
	switch {
	case number != len(in.Stops):
		return input.Fault(r.Line,
			"this stop is numbered %d, not %d: the depot is 0, and the customers follow in order", number,
			len(in.Stops))
	case number > routing.MaxCustomers:
		return input.Fault(r.Line, "there are more than the limit of %d customers", routing.MaxCustomers)
	}
	in.Stops = append(in.Stops, s)
	return nil
}

func decimal(c input.Cell, what string) (float64, error) {
	value, err := strconv.ParseFloat(c.Text, 64)
	if err != nil || strings.ContainsAny(c.Text, "xX_") || !(math.Abs(value) <= 1e15) {
		return 0, input.Fault(c.Line, "the %s %s is not a number, or is too large", what, input.Quoted(c.Text))
	}
	return value, nil
}

// whole accepts 10.00, as some copies of the instances write it, but not 1.000.
func whole(c input.Cell, what string) (int, error) {
	value, err := decimal(c, what)
	if _, places, _ := strings.Cut(c.Text, "."); err == nil &&
		(value != math.Trunc(value) || len(places) == 3 && value != 0) {
		err = input.Fault(c.Line, "the %s %s is not written as a whole number", what, input.Quoted(c.Text))
	}
	return int(value), err
}
