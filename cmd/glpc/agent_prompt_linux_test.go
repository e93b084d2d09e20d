package main

import (
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// parrotAt runs the parrot at a terminal, and waits for the prompt.
func parrotAt(t *testing.T, flags ...string) *sitting {
	t.Helper()
	s := sitAt(t, slices.Concat([]string{"glpc", "agent", writeParrot(t), "--listen", loopback}, flags)...)
	s.shows("listening .*")
	s.endsWith("> ")
	return s
}

func TestPromptEditsAndRecalls(t *testing.T) {
	t.Parallel()
	s := parrotAt(t)
	s.types("tee\x7fa(2)\x01hot_\r")
	s.endsWith("> hot_tea(2)", "hot_tea(2)", "> ")
	s.resize(40)
	s.types("\x1b[A\x1b[D0\r")
	s.endsWith("> hot_tea(20)", "hot_tea(20)", "> ")
	s.types("\x12(2)\r\r")
	s.endsWith("hot_tea(20)", "> hot_tea(2)", "hot_tea(2)", "> ")
}

func TestOutputAppearsAboveTheLine(t *testing.T) {
	t.Parallel()
	ann, bo := newUser(t, "ann"), newUser(t, "bo")
	s := parrotAt(t, "--key", ann.keyPath, "--allow", bo.key)
	s.types("half\x02\x02")
	s.endsWith("> half")
	bo.start(writeParrot(t), "--peer", s.shows(`listening (\S+)`)[1], "-g", "call('"+ann.key+"', _)")
	s.endsWith("hello", "> half")
	s.types("_\r")
	s.endsWith("hello", "> ha_lf", "ha_lf", "> ")
}

func TestPastesSurvive(t *testing.T) {
	t.Parallel()
	s := parrotAt(t, "--lines")
	long := strings.Repeat("é\t␉茶 ", 12_000)
	s.pastes("\tone\t\r" + long + "\r\x1b[31m")
	s.shows("\tone\t")
	s.until("the long line", func() bool { return slices.Contains(s.rows(), long) })
	s.types("\r")
	s.endsWith(`\u{1b}[31m`, "> ")

	unmarked := "x" + long[:len(long)/3]
	s.types(unmarked + "\r")
	s.endsWith(unmarked, "> ")
}

func TestCommandsAmongLines(t *testing.T) {
	t.Parallel()
	s := parrotAt(t, "--lines")
	s.types("?1 = yes\r")
	s.endsWith("> ?1 = yes", "?1 = yes", "> ")
	s.types("ask\r")
	s.endsWith("> ask", "asked(?1)", "> ")
	s.types("?1 = \x0f")
	s.endsWith("glpc> ?1 = ")
	s.types("yes\r")
	s.endsWith("glpc> ?1 = yes", "yes", "> ")
}

func TestAFileGetsOnlyTheProgramsLines(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "said")
	s := sitAt(t, "sh", "-c", "exec glpc agent "+writeParrot(t)+" --lines --listen "+loopback+" >"+file)
	s.endsWith("> ")
	s.types("\x0f:invite\r")
	s.shows("% invitation " + linkPattern)
	s.shows("██ ▄▄▄▄▄ █.*")
	s.types("tee\x7fa\r\x04")
	s.until("the file to be written", func() bool { return readText(t, file) == "tea\ndone(1)\n" })
	s.isRestored()
}

func TestNoKeysEndTheAgent(t *testing.T) {
	t.Parallel()
	keys := strings.Split("\x1b[A,\x1b[B,\x1b[3~,\x1bb,\x1bf,\x1bd,\x1b\x7f,\x1by,\x7f,word ,茶,🍵,e\u0301,\xff,\x1b[200~\x01\tq\x1b[201~", ",")
	for c := range byte(' ') {
		if !strings.ContainsRune("\x03\x04\x11\x13\x1a\x1b\x1c", rune(c)) { // these end, stop or pause it
			keys = append(keys, string(c))
		}
	}
	var typed strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		typed.WriteString(keys[random.IntN(len(keys))])
	}
	s := parrotAt(t, "--lines")
	s.resize(20)
	s.types(typed.String() + "a\r\rstill here\r")
	s.shows("still here")
}

func TestEveryEndRestoresTheTerminal(t *testing.T) {
	t.Parallel()
	signal := func(which syscall.Signal) func(*sitting) {
		return func(s *sitting) { s.must(s.cmd.Process.Signal(which)) }
	}
	keys := func(typed string) func(*sitting) { return func(s *sitting) { s.types(typed) } }
	for _, c := range []struct {
		name, command string
		end           func(*sitting)
		state         string
	}{
		{"Ctrl-C", "agent", keys("\x03"), "exit status 0"},
		{"Ctrl-D", "agent", keys("\x04"), "exit status 0"},
		{"a limit", "agent", keys("grow\r"), "exit status 5"},
		{"SIGTERM", "agent", signal(syscall.SIGTERM), "exit status 0"},
		{"SIGHUP", "agent", signal(syscall.SIGHUP), "signal: hangup"},
		{`Ctrl-\`, "agent", keys("\x1c"), "exit status 2"},
		{"Ctrl-D", "repl", keys("\x04"), "exit status 0"},
		{"SIGTERM", "repl", signal(syscall.SIGTERM), "signal: terminated"},
	} {
		t.Run(c.command+" "+c.name, func(t *testing.T) {
			t.Parallel()
			var s *sitting
			if c.command == "agent" {
				s = parrotAt(t, "--state", t.TempDir(), "--max-memory", "16MiB")
			} else {
				s = sitAt(t, "glpc", "repl")
				s.endsWith("?- ")
			}
			c.end(s)
			s.isRestored()
			_ = s.cmd.Wait()
			if got := s.cmd.ProcessState.String(); got != c.state {
				t.Errorf("it ended with %s, want %s", got, c.state)
			}
		})
	}
}

func TestCtrlZKeepsTheLine(t *testing.T) {
	t.Parallel()
	// This shell leaves the terminal's modes to its jobs.
	if _, err := exec.LookPath("dash"); err != nil {
		t.Skip(err)
	}
	s := sitAt(t, "dash", "-i")
	s.types("glpc agent " + writeParrot(t) + " --listen " + loopback + "\r")
	s.endsWith("> ")
	s.types("half\x1a")
	s.shows(".*Stopped.*")
	s.isRestored()
	s.types("fg\r")
	s.endsWith("> half")
	s.types("_way\r")
	s.endsWith("> half_way", "half_way", "> ")
	s.types("\x03")
	s.endsWith("$ ")
}

func TestREPLAtATerminal(t *testing.T) {
	t.Parallel()
	s := sitAt(t, "glpc", "repl", writeParrot(t))
	s.endsWith("?- ")
	s.pastes("Row = 'a\tb\t'")
	s.types("\r")
	s.endsWith(`Row = 'a\tb\t'`, "?- ")
	s.types("wrong\x03")
	s.endsWith("?- ^C", "?- ")
	s.types(":re\t")
	s.endsWith(":reload  :reset", "?- :re")
	s.types("\x15send_to_u\t")
	s.endsWith("?- send_to_user")

	// The rest of a paste waits while a goal runs, and Ctrl-C still stops that.
	s.pastes("([spinning]), spin\rX = 1\r")
	s.shows("spinning")
	s.types("\x03")
	s.endsWith("?- X = 1", "X = 1", "?- ")
}
