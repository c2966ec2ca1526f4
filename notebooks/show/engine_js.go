package show

import "errors"

// ownEngine cannot run the go command in a page. The course's site has an engine for all its games.
func ownEngine() ([]byte, error) { return nil, errors.New("this page has none") }
