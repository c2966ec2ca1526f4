package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"

	"example.com/branchprice/scripts/internal/ipynb"
)

// figureType is the MIME type under which package show gives the runner a chart's
// definition, beside its HTML.
const figureType = "application/x-figure"

func figureOutputs(nb *ipynb.Notebook) []ipynb.Output {
	var figures []ipynb.Output
	for _, cell := range nb.Cells {
		for _, output := range cell.Outputs {
			if output.Data[figureType] != "" {
				figures = append(figures, output)
			}
		}
	}
	return figures
}

func hasScript(output ipynb.Output) bool {
	return strings.Contains(string(output.Data["text/html"]), "<script")
}

// replaceChartsByPictures makes PNG pictures: an untrusted Jupyter shows no SVG.
func (k *course) replaceChartsByPictures(ctx context.Context, nb *ipynb.Notebook) error {
	figures := figureOutputs(nb)
	var definitions []string
	for _, figure := range figures {
		definitions = append(definitions, string(figure.Data[figureType]))
	}
	pictures, err := k.drawPictures(ctx, definitions)
	if err != nil {
		return err
	}
	for f, figure := range figures {
		small, err := withPalette(pictures[f])
		if err != nil {
			return err
		}
		delete(figure.Data, figureType)
		figure.Data["image/png"] = ipynb.Text(base64.StdEncoding.EncodeToString(small))
	}
	for _, cell := range nb.Cells {
		for _, output := range cell.Outputs {
			if hasScript(output) {
				delete(output.Data, "text/html")
			}
		}
	}
	return nil
}

func (k *course) drawPictures(ctx context.Context, definitions []string) (pictures [][]byte, err error) {
	if len(definitions) == 0 {
		return nil, nil
	}
	if _, err := k.installLibraries(ctx, bookLibraries); err != nil {
		return nil, fmt.Errorf("pictures need Node and npm: %w", err)
	}
	var script []byte
	for _, name := range []string{"dom.js", "chart.js", "option.js", "fold.js", "tree.js", "plot.js", "still.js", "picture.js"} {
		source, err := os.ReadFile(k.path("notebooks", "show", "web", name))
		if err != nil {
			return nil, err
		}
		script = append(script, source...)
	}
	var complaints strings.Builder
	node := exec.CommandContext(ctx, "node", "-e", string(script))
	node.Dir, node.Stdin, node.Stderr = k.path("build", "web"), strings.NewReader(
		"["+strings.Join(definitions, ",")+"]",
	), &complaints
	output, err := node.Output()
	if err != nil {
		return nil, fmt.Errorf("node could not draw the pictures: %w\n%.2000s", err, complaints.String())
	}
	err = json.Unmarshal(output, &pictures)
	return pictures, err
}

// withPalette keeps a picture's 128 commonest colours, which makes it a third the size.
func withPalette(data []byte) ([]byte, error) {
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	counts, bounds := map[[3]uint8]int{}, picture.Bounds()
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			r, g, b, _ := picture.At(x, y).RGBA()
			counts[[3]uint8{uint8(r >> 8), uint8(g >> 8), uint8(b >> 8)}]++
		}
	}
	commonest := slices.SortedFunc(maps.Keys(counts),
		func(a, b [3]uint8) int { return cmp.Or(counts[b]-counts[a], slices.Compare(a[:], b[:])) })
	var palette color.Palette
	for _, c := range commonest[:min(len(commonest), 128)] {
		palette = append(palette, color.RGBA{c[0], c[1], c[2], 255})
	}
	small := image.NewPaletted(bounds, palette)
	draw.Draw(small, bounds, picture, bounds.Min, draw.Src)
	var b bytes.Buffer
	err = (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&b, small)
	return b.Bytes(), err
}
