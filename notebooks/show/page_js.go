package show

import "errors"

// A cell that runs in a web page has no go command and no kernel. The course's site supplies
// the games' engine, and takes the outputs itself.

func ownEngine() ([]byte, error) { return nil, errors.New("this page has no go command") }

func sendToKernel(output) error { return errors.New("this page has no kernel") }
