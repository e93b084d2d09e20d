package qrcode

import (
	"strings"
	"testing"
)

func TestBlocksHoldTheModules(t *testing.T) {
	code := Of("glpc:join#" + strings.Repeat("AB27", 40))
	if !strings.HasPrefix(code[0], "11111110") || !strings.HasPrefix(code[1], "10000010") {
		t.Fatalf("the code does not start with a finder: %q", code[:2])
	}
	var top, bottom = strings.NewReplacer("█", "0", "▀", "0", "▄", "1", " ", "1"), strings.NewReplacer("█", "0", "▀", "1", "▄", "0", " ", "1")
	var rows []string
	for _, line := range code.Blocks() {
		rows = append(rows, top.Replace(line), bottom.Replace(line))
	}
	for y, row := range rows {
		want := strings.Repeat("0", code.Width())
		if y >= margin && y < margin+len(code) {
			want = want[:margin] + code[y-margin] + want[:margin]
		}
		if row != want {
			t.Errorf("row %d is %s, want %s", y, row, want)
		}
	}
}

func TestTooLongATextHasNoCode(t *testing.T) {
	if code := Of(strings.Repeat("a", 3000)); code != nil {
		t.Errorf("it has %d rows", len(code))
	}
}
