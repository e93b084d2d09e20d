package node

import (
	"encoding/binary"
	"strings"

	"glpc/runtime/internal/hostfile"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/varint"
)

// plainIO is what std#io reaches from an agent.
func (n *Node) plainIO() kernel.IO {
	reach := hostfile.Reach{Directory: n.config.Files, Arguments: n.config.Arguments, Open: n.config.OpenArgument}
	return kernel.IO{Arguments: reach.Words, ReadFile: reach.Read, Entropy: kernel.SystemEntropy}
}

// journalledIO is plainIO with each result in the journal, and with errors in the log.
func (n *Node) journalledIO() kernel.IO {
	outside := n.plainIO()
	return kernel.IO{
		PrintError: func(text string) { n.log(strings.TrimSuffix(text, "\n")) },
		ReadFile: func(name string) ([]byte, error) {
			return n.journal.ask(func() ([]byte, error) { return outside.ReadFile(name) })
		},
		Arguments: func() (words []string) {
			r := n.journal.recall(func() (answer []byte) {
				for _, word := range outside.Arguments() {
					answer = varint.AppendBytes(answer, word)
				}
				return answer
			})
			for len(r.Data) > 0 && r.Err == nil {
				words = append(words, string(r.Bytes()))
			}
			return words
		},
		Entropy: func() int64 {
			return n.journal.recall(func() []byte { return binary.AppendVarint(nil, outside.Entropy()) }).Int()
		},
	}
}

// recall is ask for a question that cannot fail.
func (j *journal) recall(question func() []byte) *varint.Reader {
	answer, _ := j.ask(func() ([]byte, error) { return question(), nil })
	return &varint.Reader{Data: answer}
}
