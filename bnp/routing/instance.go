package routing

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Stop is the depot or a customer. Service must start between Ready and Due; a vehicle
// that comes early waits. Times are in the unit of the coordinates: speed is 1.
type Stop struct {
	X, Y                float64
	Demand              int
	Ready, Due, Service int
}

// An Instance asks for the shortest routes from the depot and back that serve each
// customer once, in time, within the vehicles' number and capacity.
type Instance struct {
	Name     string
	Vehicles int
	Capacity int
	Stops    []Stop // the depot, and then the customers
}

// The limits of an instance.
const (
	MaxCustomers = 255
	MaxValue     = 10_000_000 // of any of its numbers, in size
)

const (
	depot = 0
	// tenths is how many of the solver's units make one of the instance's.
	tenths = 10
	// rootMargin keeps a square root that should be whole from being rounded down past it.
	rootMargin = 1e-9
)

// Distance returns the Euclidean distance between two stops in whole tenths, rounded
// down, as is usual for Solomon's instances. It is the travel time too.
func (in Instance) Distance(i, j int) int {
	a, b := in.Stops[i], in.Stops[j]
	dx, dy := tenths*a.X-tenths*b.X, tenths*a.Y-tenths*b.Y
	return int(math.Sqrt(dx*dx+dy*dy) + rootMargin)
}

// A StopError says what is wrong with one stop of an instance.
type StopError struct {
	Stop  int
	Cause string
}

func (e *StopError) Error() string { return fmt.Sprintf("stop %d: %s", e.Stop, e.Cause) }

// Validate reports the first thing that is out of range. A valid instance may still
// have no solution.
func (in Instance) Validate() error {
	switch {
	case len(in.Stops) == 0:
		return errors.New("there is no depot")
	case len(in.Stops) > MaxCustomers+1:
		return &StopError{MaxCustomers + 1, fmt.Sprintf("there are more than the limit of %d customers", MaxCustomers)}
	case min(in.Vehicles, in.Capacity) < 1 || max(in.Vehicles, in.Capacity) > MaxValue:
		return fmt.Errorf("the number of vehicles and their capacity must be from 1 to %d", MaxValue)
	}
	for i, s := range in.Stops {
		isOnTheMap := math.Abs(s.X) <= MaxValue && math.Abs(s.Y) <= MaxValue // false for NaN too
		switch {
		case !isOnTheMap || max(s.Demand, s.Due, s.Service) > MaxValue:
			return &StopError{i, fmt.Sprintf("a number is above the limit of %d", MaxValue)}
		case min(s.Demand, s.Ready, s.Service) < 0:
			return &StopError{i, "a demand or a time is negative"}
		case s.Ready > s.Due:
			return &StopError{i, fmt.Sprintf("the window opens at %d, after it closes at %d", s.Ready, s.Due)}
		case i == depot && s.Demand+s.Service > 0:
			return &StopError{i, "the depot, which comes first, has a demand or a service time"}
		}
	}
	return nil
}

// A Route lists its customers in order, without the depot.
type Route []int

// andHome returns the stops that the route drives to: its customers, and then the depot.
func (route Route) andHome() []int { return append(slices.Clone(route), depot) }

// Verify returns the length of some routes in tenths, or how they fail to solve the
// instance. It shares no logic with the solver but [Instance.Distance].
func Verify(in Instance, routes []Route) (length int, err error) {
	if err := in.Validate(); err != nil {
		return 0, err
	}
	if len(routes) > in.Vehicles {
		return 0, fmt.Errorf("%d routes are too many for %d vehicles", len(routes), in.Vehicles)
	}
	visits := make([]int, len(in.Stops))
	for k, route := range routes {
		if err := in.drive(route); err != nil {
			return 0, fmt.Errorf("route %d %w", k, err)
		}
		for _, customer := range route {
			visits[customer]++
		}
		routeLength, _ := in.Measure(route)
		length += routeLength
	}
	for customer := 1; customer < len(visits); customer++ {
		if visits[customer] != 1 {
			return 0, fmt.Errorf("customer %d is visited %d times", customer, visits[customer])
		}
	}
	return length, nil
}

// drive follows a route, and reports the first stop at which it breaks a rule.
func (in Instance) drive(route Route) error {
	for _, customer := range route {
		if customer < 1 || customer >= len(in.Stops) {
			return fmt.Errorf("visits %d, which is no customer", customer)
		}
	}
	at, load, clock := depot, 0, tenths*in.Stops[depot].Ready
	for _, next := range route.andHome() {
		stop := in.Stops[next]
		clock = max(clock+in.Distance(at, next), tenths*stop.Ready)
		if clock > tenths*stop.Due {
			return fmt.Errorf("reaches stop %d too late", next)
		}
		load += stop.Demand
		if load > in.Capacity {
			return fmt.Errorf("is overloaded at stop %d", next)
		}
		clock += tenths * stop.Service
		at = next
	}
	return nil
}

// Measure returns a route's length, in tenths, and its load.
func (in Instance) Measure(route Route) (length, load int) {
	at := depot
	for _, next := range route {
		length += in.Distance(at, next)
		load += in.Stops[next].Demand
		at = next
	}
	return length + in.Distance(at, depot), load
}

// WhyInfeasible says, of an instance that has no solution, where to look first.
func WhyInfeasible(in Instance) string {
	for customer := 1; customer < len(in.Stops); customer++ {
		if demand := in.Stops[customer].Demand; demand > in.Capacity {
			return fmt.Sprintf("customer %d demands %d, and a vehicle carries %d", customer, demand, in.Capacity)
		}
		if in.drive(Route{customer}) != nil {
			return fmt.Sprintf("no vehicle can serve customer %d in its window and be back in time", customer)
		}
	}
	return fmt.Sprintf("the customers need more vehicles than the %d that there are", in.Vehicles)
}
