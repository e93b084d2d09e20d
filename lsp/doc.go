// Package lsp is the language server for GLP. It has no parser or checker of its
// own: it runs the linker over the files, with the editor's text laid over them.
//
// Each change makes a new snapshot of the open documents, which never changes.
// A request is answered from a [linker.Analysis] of that snapshot, which parses
// again only the files that differ, and checks only what the answer needs.
//
// One goroutine reads, so that a cancellation is seen at once. One answers, in
// the order of arrival. Diagnostics are made in the background: a change begins a
// round and cancels the one before, and a round checks the edited files first and,
// once typing has paused, the whole programs that they bear on.
package lsp
