// Package browser has what the solvers need in order to run in a web page.
package browser

import "runtime"

// Yield gives a context's timer its turn. A page has only one thread, so a long loop
// that never yielded would not see its deadline pass. Elsewhere it does nothing.
func Yield() {
	if runtime.GOARCH == "wasm" {
		runtime.Gosched()
	}
}
