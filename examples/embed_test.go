package examples_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// The example is a module of its own, so the go command refuses it our internal packages.
func TestAnotherModuleEmbedsUs(t *testing.T) {
	// Listing the directory has the test cache notice when its files change.
	if _, err := os.ReadDir("embed"); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", "run", ".")
	cmd.Dir, cmd.Stderr = "embed", &stderr
	cmd.Env = append(os.Environ(), "GOWORK=off")
	got, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	const want = "Squares = [1, 4, 9, 16, 25]\nbo sees 1\nbo sees 4\nbo sees 9\n"
	if string(got) != want {
		t.Errorf("printed:\n%swant:\n%s", got, want)
	}
}
