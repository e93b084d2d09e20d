package neovim_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const program = `procedure main(Integer).
main(Y) :- double(21, Y).

procedure double(Integer?, Integer).
double(X, Y?) :- Y := X? * 2.
`

// install is the set-up, word for word as the manual gives it.
const install = `mkdir -p ~/.config/nvim/plugin
cp editors/neovim/glp.lua ~/.config/nvim/plugin/
`

func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("nvim is not on the PATH: install Neovim to run this test")
	}
	const root = "../.."
	if manual, err := os.ReadFile(root + "/docs/editors.md"); err != nil || !strings.Contains(string(manual), install) {
		t.Fatalf("docs/editors.md does not give the set-up that is tested (%v)", err)
	}
	home, project := t.TempDir(), filepath.Join(t.TempDir(), "my project")
	env := []string{"HOME=" + home, "PATH=" + home + string(os.PathListSeparator) + os.Getenv("PATH")}
	run := func(dir string, env []string, name string, args ...string) {
		t.Helper()
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
		defer cancel()
		cmd := exec.CommandContext(ctx, name, args...)
		cmd.Dir, cmd.Env, cmd.WaitDelay = dir, env, time.Second
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
	}
	run(root, nil, "go", "build", "-o", home, "./cmd/glpc")
	run(root, env, "sh", "-ec", install)

	source := filepath.Join(project, "main.glp")
	if err := os.CopyFS(project, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(source, []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	run(project, env, "nvim", "--headless", "-n", "-c", "luafile drive.lua")

	want := strings.NewReplacer("double", "twice", "main(Y)", "main(Y?)").Replace(program)
	if got, err := os.ReadFile(source); err != nil || string(got) != want {
		t.Errorf("Neovim saved (%v)\n%s\nwant\n%s", err, got, want)
	}
}
