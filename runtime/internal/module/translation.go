package module

import (
	"strconv"
	"strings"

	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

// A Translated is a procedure that was compiled from one that reaches a question.
type Translated struct {
	Flat, Written frontend.Key
}

// HasQuestion reports whether the argument after those that were written is the
// question. The ask stream is always the last.
func (t Translated) HasQuestion() bool { return t.Flat.Arity == t.Written.Arity+2 }

// Translation reads the table that [isa.Translation] describes, which is empty unless m was
// compiled from vGLP. The table may be a stranger's, so an entry that makes no sense is left out.
func (m *Module) Translation() (table []Translated) {
	types := strings.TrimSuffix(strings.TrimSuffix(m.file.Body.Types, wire.EpochMark), "\n")
	line := types[strings.LastIndexByte(types, '\n')+1:]
	if !strings.HasPrefix(line, isa.Translation+" ::= ") {
		return nil
	}
	file, _ := frontend.Parse("", []byte(line))
	def, ok := file.Items[0].(*frontend.TypeDef)
	if !ok {
		return nil
	}
	for _, entry := range def.Alternatives {
		slash := strings.LastIndexByte(entry.Text, '/')
		arity, err := strconv.Atoi(entry.Text[slash+1:])
		if slash < 0 || err != nil || len(entry.Args) != 2 {
			continue
		}
		if written := entry.Args[1].Int; written >= 0 && (written == int64(arity)-1 || written == int64(arity)-2) {
			table = append(table, Translated{frontend.Key{Name: entry.Text[:slash], Arity: arity}, frontend.Key{Name: entry.Args[0].Text, Arity: int(written)}})
		}
	}
	return table
}
