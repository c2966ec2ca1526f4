package format

import (
	"github.com/shopspring/decimal"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/measure"
)

// A Job is an instance for the solver, with what it takes to give the answer back
// in the user's own units and names.
//
// The instance is in whole units of 10^-Decimals. The kerf has been added to every
// size and to the capacity, which charges it between pieces and not after the last. The
// trim has been taken from the capacity.
type Job struct {
	binpack.Instance
	Names    []string // of the entries, or nil
	Decimals int
	Kerf     int
	Trim     int
	// Stocks is nil unless the options had some. The capacity then only holds every size.
	Stocks []Stock

	Material string  // "" if the file names none
	Unit     string  // of the numbers that the methods return: "mm", "in" and so on, or "" if unknown
	Lines    []int   // where each entry stands in the file
	Reading  Reading // of the whole file, so its materials share it

	style        measure.Style
	styles       []measure.Style // of the entries, or nil
	costDecimals int
}

// A Reading says what was taken from a file: the Format, the Sheet and the Columns. It
// lists what was SetAside, and has Warnings about choices that the user should check.
// docs/files.md describes the fields.
type Reading = draft.Reading

func (j Job) value(units int) decimal.Decimal { return decimal.New(int64(units), -int32(j.Decimals)) }

// Length writes a number of the instance's units in the user's, as a plain number.
func (j Job) Length(units int) string { return j.value(units).String() }

// Written is like [Job.Length], but in the file's notation and with its unit: 7'-8 5/8".
func (j Job) Written(units int) string { return j.style.Write(j.value(units)) }

// Stock returns the capacity as the user gave it.
func (j Job) Stock() string { return j.Length(j.StockUnits()) }

// StockUnits is [Job.Stock] in the instance's units.
func (j Job) StockUnits() int { return j.Capacity - j.Kerf + j.Trim }

// Size returns the size of entry i as the user gave it.
func (j Job) Size(i int) string { return j.Length(j.Sizes[i] - j.Kerf) }

// Label returns the size of entry i in its own notation, followed by its name if it has one.
func (j Job) Label(i int) string {
	size := j.Size(i)
	if i < len(j.styles) {
		style := j.styles[i]
		style.Named = style.Named || style.Unit != measure.Unit(j.Unit)
		size = style.Write(measure.Convert(j.value(j.Sizes[i]-j.Kerf), measure.Unit(j.Unit), style.Unit))
	}
	if j.Names == nil || j.Names[i] == "" {
		return size
	}
	return size + " (" + j.Names[i] + ")"
}

// Offcut returns what is left of one bin after the cut that frees its last piece.
// That cut may take the whole remainder, or not be needed.
func (j Job) Offcut(pattern binpack.Pattern) string { return j.Length(j.OffcutUnits(pattern)) }

// OffcutUnits is [Job.Offcut] in the instance's units.
func (j Job) OffcutUnits(pattern binpack.Pattern) int {
	return max(0, j.Capacity-j.Load(pattern.Items)-j.Kerf)
}

// Waste returns what all the bins hold beyond the pieces: offcuts, kerfs and trims.
func (j Job) Waste(packing binpack.Packing) string {
	stock := decimal.NewFromInt(int64(packing.Bins())).Mul(j.value(j.StockUnits()))
	return stock.Sub(j.value(j.Volume() - j.Kerf*j.Items())).String()
}
