// Package qrcode makes the QR code of an invitation, for a page and for a terminal.
package qrcode

import (
	"image/color"
	"strings"

	"github.com/boombuler/barcode/qr"
)

// A Code is rows of modules, with '1' for a dark one and '0' for a light one, and no margin.
type Code []string

// Of returns the code of text, or nil if that is too long for one. A screen is not
// smudged, so it has the least error correction, which makes it smallest.
func Of(text string) Code {
	picture, err := qr.Encode(text, qr.L, qr.Auto)
	if err != nil {
		return nil
	}
	code := make(Code, picture.Bounds().Dy())
	for y := range code {
		row := []byte(strings.Repeat("0", len(code)))
		for x := range row {
			if color.GrayModel.Convert(picture.At(x, y)) == (color.Gray{}) {
				row[x] = '1'
			}
		}
		code[y] = string(row)
	}
	return code
}

// margin is the light border by which a camera finds the code. The standard's four
// modules would often not fit a terminal.
const margin = 2

// Width returns how many columns the code's [Code.Blocks] take.
func (c Code) Width() int { return len(c) + 2*margin }

// Blocks draws the code as lines of text, with two rows to a line. The light modules are the ink.
func (c Code) Blocks() (lines []string) {
	dark := func(x, y int) int {
		if x < 0 || y < 0 || x >= len(c) || y >= len(c) {
			return 0
		}
		return int(c[y][x] - '0')
	}
	for y := -margin; y < len(c)+margin; y += 2 {
		var line strings.Builder
		for x := -margin; x < len(c)+margin; x++ {
			line.WriteString([...]string{"█", "▀", "▄", " "}[2*dark(x, y)+dark(x, y+1)])
		}
		lines = append(lines, line.String())
	}
	return lines
}
