package knapsack

// takeBetter sets each cell of out to the better of leaving an item and taking it.
// Filling a table is little else, so some processors have a faster version.
func takeBetter(out, without, with []int, profit int) {
	done := takeBetterInBulk(out, without, with, profit)
	out = out[done:]
	without, with = without[done:][:len(out)], with[done:][:len(out)]
	for c := range out {
		out[c] = max(without[c], with[c]+profit)
	}
}
