//go:build !js

package show

import (
	"encoding/gob"
	"os"
	"sync"
	"time"
)

// GoNB listens on two named pipes, each a gob stream. Gob matches structs by their
// fields' names, and the kernel's fields have these types.
type (
	kernelMessage struct{ Data map[string]any }
	commValue     struct {
		Address string
		Value   any
	}
)

var kernel struct {
	sync.Mutex
	to       *gob.Encoder
	from     *gob.Decoder
	requests int
}

// sendToKernel returns once the kernel has the output: it drops whatever it has not
// read when the cell exits.
func sendToKernel(out output) error {
	kernel.Lock()
	defer kernel.Unlock()
	if kernel.to == nil {
		if err := openKernel(); err != nil {
			return err
		}
	}
	// Printed text travels by another pipe. A pause lets it arrive first.
	time.Sleep(20 * time.Millisecond)
	data := map[string]any{}
	for mime, content := range out {
		data[mime] = content
	}
	if err := kernel.to.Encode(kernelMessage{data}); err != nil {
		return err
	}
	kernel.requests++
	if err := kernel.to.Encode(kernelMessage{map[string]any{"gonb/comm_value": commValue{"#gonbui/sync", kernel.requests}}}); err != nil {
		return err
	}
	return kernel.from.Decode(new(commValue))
}

func openKernel() error {
	gob.RegisterName("github.com/janpfeifer/gonb/gonbui/protocol.CommValue", commValue{})
	to, err := os.OpenFile(os.Getenv("GONB_PIPE"), os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	from, err := os.Open(os.Getenv("GONB_PIPE_BACK"))
	if err != nil {
		return err
	}
	kernel.to, kernel.from = gob.NewEncoder(to), gob.NewDecoder(from)
	return nil
}
