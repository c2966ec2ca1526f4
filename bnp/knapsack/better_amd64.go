package knapsack

import "golang.org/x/sys/cpu"

// takeBetterInBulk does four cells at a time if the processor can, and returns how many it did.
func takeBetterInBulk(out, without, with []int, profit int) int {
	cells := min(len(out), len(without), len(with)) &^ 3
	if cells == 0 || !cpu.X86.HasAVX2 {
		return 0
	}
	takeBetterAVX2(&out[0], &without[0], &with[0], profit, cells)
	return cells
}

//go:noescape
func takeBetterAVX2(out, without, with *int, profit, cells int)
