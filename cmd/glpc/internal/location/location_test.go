package location

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

type recorder chan string

func (r recorder) SetPosition(latitude, longitude float64) { r <- fmt.Sprint(latitude, longitude) }
func (r recorder) ClearPosition()                          { r <- "none" }
func (r recorder) log(string)                              { r <- "logged" }

func TestFollow(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		path, heard := filepath.Join(t.TempDir(), "where"), make(recorder, 16)
		write := func(flag int, text string) {
			file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|flag, 0o600)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := file.WriteString(text); err != nil || file.Close() != nil {
				t.Fatal(err)
			}
		}
		expect := func(want string) {
			t.Helper()
			time.Sleep(2 * pollInterval)
			synctest.Wait()
			var got []string
			for len(heard) > 0 {
				got = append(got, <-heard)
			}
			if strings.Join(got, ", ") != want {
				t.Fatalf("got %q, want %q", got, want)
			}
		}

		if Follow(t.Context(), path, heard, heard.log) == nil {
			t.Fatal("a missing file was accepted")
		}
		write(0, "1 2\n3 4\n")
		if err := Follow(t.Context(), path, heard, heard.log); err != nil {
			t.Fatal(err)
		}
		expect("3 4")
		write(os.O_APPEND, "5 6\nnone\n91 0\nNaN 0\n7 8")
		expect("5 6, none, logged, logged")
		write(os.O_APPEND, ".5\n")
		expect("7 8.5")
		write(os.O_TRUNC, "9 9\n")
		expect("9 9")
	})
}
