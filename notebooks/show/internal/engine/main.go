//go:build js && wasm

// Command engine answers a page's games. It is package play, compiled to WebAssembly.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"example.com/branchprice/notebooks/show/internal/play"
)

func main() {
	js.Global().Set("bnpPlay", js.FuncOf(func(_ js.Value, args []js.Value) any { // syscall/js asks for this type
		reply, err := answer(args[0].String())
		if err != nil {
			reply, _ = json.Marshal(map[string]string{"error": err.Error()}) // a map of strings always marshals
		}
		return string(reply)
	}))
	select {}
}

func answer(request string) ([]byte, error) {
	var game play.Game
	if err := json.Unmarshal([]byte(request), &game); err != nil {
		return nil, err
	}
	view, err := game.View(context.Background())
	if err != nil {
		return nil, err
	}
	return json.Marshal(view)
}
