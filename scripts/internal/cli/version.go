package cli

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is what the go command recorded of the checkout: a tag, or a date and a
// commit. It records neither for "go run", or outside a repository.
func version() string {
	number := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		number = info.Main.Version
	}
	return fmt.Sprintf("%s, built with %s for %s/%s", cmp.Or(number, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
