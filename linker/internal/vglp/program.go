package vglp

import (
	"cmp"
	"slices"
	"strconv"

	"glpc/frontend"
	"glpc/types"
)

// A Module is a vGLP file, with what is in scope there.
type Module struct {
	*types.Module
	// Styles are the modules whose widget declarations it sees, the innermost first.
	Styles []*types.Module
}

// A Program is the questions of a whole program, and its output.
type Program struct {
	universe
	sheets map[*types.Module]styleSheet

	questions []*question
	asked     map[*frontend.Declaration]*question
	output    *question // nil unless Output is in scope

	// Faults are the breaches of vGLP's rules. Echoes are those that another
	// error should explain, such as that of a type which is not defined.
	Faults, Echoes frontend.Diagnostics
}

// A question is an interactive type with its widget: one alternative of Question.
type question struct {
	position
	widget string
	tag    string
}

// NewProgram gathers the questions of the given modules. Their order settles which
// of two questions keeps its tag, so it must not depend on how they were found.
func NewProgram(modules []Module) *Program {
	p := &Program{
		universe: universe{named: map[typeKey]*typ{}},
		sheets:   map[*types.Module]styleSheet{},
		asked:    map[*frontend.Declaration]*question{},
	}
	for _, m := range modules {
		sheets := p.sheetsOf(m)
		declarations := volitional(m.File)
		slices.SortFunc(declarations, func(a, b *frontend.Declaration) int {
			return cmp.Or(cmp.Compare(a.Name.Text, b.Name.Text), cmp.Compare(len(a.Args), len(b.Args)))
		})
		for _, d := range declarations {
			p.addQuestion(m, d, sheets)
		}
	}
	p.findOutput(modules)
	p.tagQuestions()
	return p
}

func volitional(file *frontend.File) (declarations []*frontend.Declaration) {
	for _, procedure := range file.Procedures {
		if d := procedure.Declaration; d != nil && d.Volitional {
			declarations = append(declarations, d)
		}
	}
	return declarations
}

func (p *Program) sheetsOf(m Module) []styleSheet {
	return mapped(m.Styles, func(file *types.Module) styleSheet {
		if p.sheets[file] == nil {
			sheet, faults := p.readStyles(file)
			p.sheets[file], p.Faults = sheet, append(p.Faults, faults...)
		}
		return p.sheets[file]
	})
}

func (p *Program) addQuestion(m Module, d *frontend.Declaration, sheets []styleSheet) {
	in := scope{m.Module, map[string]position{}}
	for _, param := range d.Params {
		open := &flaw{code: "vglp/type", problem: "holds the type parameter " + param.Text, help: "a screen is made from the type, so it must be known here"}
		in.params[param.Text] = position{typ: p.add(&typ{name: param.Text, text: param.Text, shape: withFlaw(open)})}
	}
	written := d.Args[len(d.Args)-1]
	root := p.resolve(written, in)
	root.at = frontend.Label{Source: m.File.Source, Span: written.Span}
	q := p.newQuestion(root, "the interactive type", sheets)
	if q == nil {
		return
	}
	same := func(other *question) bool {
		return other.typ == q.typ && other.dual == q.dual && other.widget == q.widget
	}
	if i := slices.IndexFunc(p.questions, same); i >= 0 {
		p.asked[d] = p.questions[i]
		return
	}
	p.asked[d], p.questions = q, append(p.questions, q)
}

// newQuestion returns nil if it reports a fault in root.
func (p *Program) newQuestion(root position, role string, sheets []styleSheet) *question {
	if f := p.inspect(root); f != nil {
		p.refuse(root, role, f)
		return nil
	}
	widget, ok := widgetOf(root, sheets)
	if !ok {
		p.refuse(root, role, &flaw{code: "vglp/size", problem: "has more than " + strconv.Itoa(maxWidgets) + " positions", help: "ask for it in several questions"})
		return nil
	}
	return &question{position: root, widget: widget}
}

func (p *Program) refuse(root position, role string, f *flaw) {
	d := root.at.Source.Errorf(root.at.Span, cmp.Or(f.code, "vglp/size"), "%s %s %s", role, root.moded(), f.problem).WithHelp(f.help)
	if f.at != root.at && f.at.Source != nil && f.at.Source.Path[0] != '<' { // an embedded library cannot be opened
		d.WithRelated(f.at.Source, f.at.Span, "here")
	}
	if f.code == "" {
		p.Echoes = append(p.Echoes, d)
	} else {
		p.Faults = append(p.Faults, d)
	}
}

func typeName(name string, args ...*frontend.Term) *frontend.Term {
	return &frontend.Term{Kind: frontend.TypeName, Text: name, Args: args}
}

// findOutput finds the type named Output. Modules may each have their own, if those are alike.
func (p *Program) findOutput(modules []Module) {
	var sheets []styleSheet
	var whole position // Stream(Output), by which a declaration names the output's widget
	for _, m := range modules {
		def, home := m.Type(frontend.Key{Name: "Output"})
		if def == nil {
			continue
		}
		sheets = append(sheets, p.sheetsOf(m)...)
		root := p.resolve(typeName("Output"), scope{module: m.Module})
		root.at = frontend.Label{Source: home.File.Source, Span: def.Name.Span}
		switch {
		case p.output != nil && p.output.typ == root.typ:
		case !p.checkOutput(root):
			p.output = nil
			return
		case p.output == nil:
			p.output = &question{position: root, tag: "output"}
			whole = p.resolve(typeName("Stream", typeName("Output")), scope{module: m.Module})
		}
	}
	if p.output != nil {
		p.output.widget = outputWidget(p.output.position, whole.typ, sheets)
	}
}

func (p *Program) checkOutput(root position) bool {
	if p.newQuestion(root, "the type", nil) == nil {
		return false
	}
	element := root.followed()
	if turned, found := element.find(isTurned); found || element.dual {
		p.refuse(root, "the type", &flaw{"vglp/output", "holds a question", "the output is only shown: ask by calling a volitional procedure", turned.at})
		return false
	}
	if p.output != nil && !alike(p.output.position, root, map[[2]*typ]bool{}, false) {
		p.Faults = append(p.Faults, root.at.Source.Errorf(root.at.Span, "vglp/output", "this Output differs from another, but a program has only one output").
			WithRelated(p.output.at.Source, p.output.at.Span, "the other").
			WithHelp("define Output once, in a self.glp above both modules"))
		return false
	}
	return true
}

func outputWidget(element position, whole *typ, sheets []styleSheet) string {
	w := &painter{sheets: sheets, open: map[*typ]bool{}}
	for _, sheet := range sheets {
		if d := sheet[modedType{whole, false}]; d != nil {
			return applied("named", []string{quoted(d.Widget.Text), thread(w.position(element, false, labels{}.under(d)))})
		}
	}
	return thread(w.position(element, false, nil))
}

func (p *Program) tagQuestions() {
	taken := names{}
	for _, q := range p.questions {
		suffix := "_w"
		if q.dual {
			suffix = "_r"
		}
		q.tag = taken.fresh(q.words() + suffix)
	}
	slices.SortFunc(p.questions, func(a, b *question) int { return cmp.Compare(a.tag, b.tag) })
}

// HasQuestions reports whether any volitional procedure has a type that can be asked.
func (p *Program) HasQuestions() bool { return len(p.questions) > 0 }

// names is a set of names that are taken.
type names map[string]bool

// fresh takes name or, if that is taken, name_2, name_3 and so on.
func (taken names) fresh(name string) string {
	free := name
	for n := 2; taken[free]; n++ {
		free = name + "_" + strconv.Itoa(n)
	}
	taken[free] = true
	return free
}
