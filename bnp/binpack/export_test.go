package binpack

// Brute force can only check small instances, so the tests use every technique on those too.
func init() { fewSizes = 0 }
