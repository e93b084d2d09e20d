package chart

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"strings"
)

// run is the page's data, which page/model.js reads. Its parts refer to one
// another by their places in these lists.
type run struct {
	Title    string    `json:"title"`
	Agents   []string  `json:"agents,omitempty"`
	Messages []message `json:"messages,omitempty"`
	Events   []event   `json:"events,omitempty"`
	Rows     []row     `json:"rows,omitempty"`
	Sent     int       `json:"sent"` // counts the messages beyond the cut too
	Cut      bool      `json:"cut"`
	// TablesCut is the first step whose tables were not recorded.
	TablesCut *int `json:"tablesCut,omitempty"`
}

type message struct {
	From    int      `json:"from"`
	To      int      `json:"to"`
	Kind    Kind     `json:"kind"`
	Text    string   `json:"text"`
	Link    string   `json:"link"`
	Carries []string `json:"carries,omitempty"`
}

type event struct {
	Kind    string  `json:"kind"`
	Agent   int     `json:"agent"`
	Step    int     `json:"step"`
	Millis  float64 `json:"ms,omitempty"`
	Message int     `json:"message,omitempty"`
	Text    string  `json:"text,omitempty"`
}

// A row is stored once, with the events that add and remove it; -1 is the start.
type row struct {
	Agent   int    `json:"agent"`
	Table   string `json:"table"`
	Link    string `json:"link"`
	Text    string `json:"text"`
	Added   int    `json:"added"`
	Removed *int   `json:"removed,omitempty"`
}

//go:embed page
var files embed.FS

// Write writes the page to w.
func (r *Recorder) Write(w io.Writer) error {
	page, err := template.ParseFS(files, "page/page.html")
	if err != nil {
		return err
	}
	style, script, err := inlined()
	if err != nil {
		return err
	}
	// The policy admits this style and this script, and nothing else at all.
	policy := "default-src 'none'; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; " +
		"style-src " + hashSource(style) + "; script-src " + hashSource(script)
	return page.Execute(w, struct {
		Policy string
		Style  template.CSS
		Script template.JS
		Run    *run
	}{policy, template.CSS(style), template.JS(script), &r.run})
}

// Hashes returns the sources by which a Content Security Policy admits the style
// and the script of every chart. A frame inherits the policy of the page round it.
func Hashes() (style, script string, err error) {
	style, script, err = inlined()
	return hashSource(style), hashSource(script), err
}

func inlined() (style, script string, err error) {
	style, err = join("page/page.css")
	if err != nil {
		return "", "", err
	}
	script, err = join("page/model.js", "page/diagram.js", "page/details.js", "page/main.js")
	return style, script, err
}

// join concatenates embedded files, with the line ends that a browser hashes.
func join(names ...string) (string, error) {
	var all strings.Builder
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n"), nil
}

func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
