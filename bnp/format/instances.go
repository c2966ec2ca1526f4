package format

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"example.com/branchprice/bnp/binpack"
	"example.com/branchprice/bnp/format/internal/cutlist"
	"example.com/branchprice/bnp/format/internal/draft"
	"example.com/branchprice/bnp/format/internal/input"
	"example.com/branchprice/bnp/format/internal/numbers"
)

// Options supply what a file leaves open. Each is the flag of "bnp solve" with the
// same name. Lengths are text, so that decimals stay exact, and may have a unit or a
// fraction. A column is named by its header, or else by its letter.
type Options struct {
	Format         string // "bpp", "csp", "vbp", "orlib", "bpa", "list", "table" or "xlsx"; "" goes by the content
	Capacity       string // needed by lists and tables; replaces that of any other file
	Kerf           string // lost between each two pieces of a bin
	Decimal        string // "point" or "comma"; "" goes by the content
	SizeColumn     string // a table's column of sizes
	QuantityColumn string // and of quantities; "A*B" or "A+B" of several; "none" if each row is one piece
	Sheet          string // of a workbook
	MaterialColumn string // "A,B" for several; "titles" for the sections' titles; "none" for one material
	Unit           string // of the sizes that have none
	SkipRows       string // lines to set aside, such as "2,5-7"
	KeepRows       string // lines that are pieces, whatever they look like
	Trim           string // lost from each bin before any piece
	Stocks         *Shelf // in place of Capacity
}

// Validate reports an option that is wrong whatever the file.
func (o Options) Validate() error { return draft.Options(o).Validate() }

// ReadFile reads the bin packing instances in a file. Most formats hold one. A cutting
// list holds one for each material.
func ReadFile(path string, options Options) ([]Job, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f, options)
}

// Read is like [ReadFile]. The name appears in errors, and names the instance if
// the file does not.
func Read(name string, r io.Reader, options Options) ([]Job, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if options.Stocks != nil {
		options.Capacity = options.Stocks.Longest()
	}
	base := strings.TrimSuffix(filepath.Base(name), ".gz")
	if strings.EqualFold(filepath.Ext(base), ".vbp") {
		options.Format = cmp.Or(options.Format, "vbp")
	}
	drafts, err := readDrafts(r, draft.Options(options))
	if err != nil {
		return nil, inFile(name, err)
	}
	var jobs []Job
	for _, d := range drafts {
		d.Name = cmp.Or(d.Name, strings.TrimSuffix(base, filepath.Ext(base)))
		materials, err := d.Scale(draft.Options(options))
		if err != nil {
			return nil, inFile(name, err)
		}
		reading := d.Close()
		for _, s := range materials {
			jobs = append(jobs, Job{
				Instance: s.Instance, Names: s.Names, Decimals: s.Decimals, Kerf: s.Kerf, Trim: s.Trim, Stocks: s.Stocks, Material: s.Material,
				Unit: string(s.Unit), Lines: s.Lines, Reading: reading,
				style: s.Style, styles: s.Styles, costDecimals: s.CostDecimals,
			})
		}
	}
	return jobs, nil
}

// workbookOrText returns the bytes of an xlsx file, or the text of any other.
func workbookOrText(r io.Reader, isWorkbook bool) (workbook []byte, text string, err error) {
	data, err := input.Bytes(r)
	switch {
	case err != nil:
		return nil, "", err
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, "", errors.New("this is an old or encrypted Excel file: save it as xlsx or CSV")
	case isWorkbook, bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return data, "", nil
	}
	text, err = input.Decode(data)
	return nil, text, err
}

func readDrafts(r io.Reader, options draft.Options) ([]*draft.Draft, error) {
	workbook, text, err := workbookOrText(r, options.Format == "xlsx")
	if err != nil {
		return nil, err
	}
	if workbook != nil || options.Format == "xlsx" {
		d, err := cutlist.ReadWorkbook(workbook, options)
		return []*draft.Draft{d}, err
	}
	if d, err := cutlist.ReadText(text, options); d != nil || err != nil {
		return []*draft.Draft{d}, err
	}
	return numbers.Read(text, options)
}

// WriteBPP writes an instance in BPPLIB's BPP format, with one line for each copy.
func WriteBPP(w io.Writer, in binpack.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%d\n%d\n", in.Items(), in.Capacity)
	for i, size := range in.Sizes {
		for range in.Demand(i) {
			fmt.Fprintln(out, size)
		}
	}
	return out.Flush()
}
