package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

type (
	requestHandler      func(s *server, ctx context.Context, params []byte) (result []byte, err error)
	notificationHandler func(s *server, params []byte) error
)

var requests = map[string]requestHandler{
	"initialize":                       request((*server).initialise),
	"shutdown":                         (*server).shutdown,
	"textDocument/hover":               request((*server).hover),
	"textDocument/definition":          request((*server).definition),
	"textDocument/references":          request((*server).references),
	"textDocument/documentHighlight":   request((*server).highlights),
	"textDocument/prepareRename":       request((*server).prepareRename),
	"textDocument/rename":              request((*server).rename),
	"textDocument/completion":          request((*server).completion),
	"textDocument/signatureHelp":       request((*server).signatureHelp),
	"textDocument/documentSymbol":      request((*server).documentSymbols),
	"textDocument/foldingRange":        request((*server).foldingRanges),
	"textDocument/semanticTokens/full": request((*server).semanticTokens),
	"textDocument/codeAction":          request((*server).quickFixes),
	"textDocument/formatting":          request((*server).format),
	"workspace/symbol":                 request((*server).workspaceSymbols),
}

var notifications = map[string]notificationHandler{
	"initialized":                         (*server).watchFiles,
	"textDocument/didOpen":                notification((*server).didOpen),
	"textDocument/didChange":              notification((*server).didChange),
	"textDocument/didSave":                notification((*server).didSave),
	"textDocument/didClose":               notification((*server).didClose),
	"workspace/didChangeWatchedFiles":     notification((*server).didChangeFiles),
	"workspace/didChangeWorkspaceFolders": notification((*server).didChangeFolders),
}

func request[Params, Result any](do func(*server, context.Context, *Params) (Result, error)) requestHandler {
	return func(s *server, ctx context.Context, raw []byte) ([]byte, error) {
		var params Params
		if err := protocol.Unmarshal(raw, &params); err != nil {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "cannot read the parameters: %v", err)
		}
		result, err := do(s, ctx, &params)
		if err != nil {
			return nil, err
		}
		return protocol.Marshal(&result)
	}
}

func notification[Params any](do func(*server, *Params) error) notificationHandler {
	return func(s *server, raw []byte) error {
		var params Params
		if err := protocol.Unmarshal(raw, &params); err != nil {
			return err
		}
		return do(s, &params)
	}
}

func (s *server) initialise(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	if s.stage != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is running already")
	}
	s.stage = serving
	if w := params.Capabilities.Workspace; w != nil && w.DidChangeWatchedFiles != nil {
		s.watches = w.DidChangeWatchedFiles.DynamicRegistration != nil && *w.DidChangeWatchedFiles.DynamicRegistration
	}
	folders, _ := params.WorkspaceFolders.Get()
	if root := params.RootURI; len(folders) == 0 && root != nil { //nolint:staticcheck // older clients send only this
		folders = []protocol.WorkspaceFolder{{URI: *root}}
	}
	s.addFolders(folders)

	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "glpc", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
			},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentHighlightProvider:  yes,
			DocumentSymbolProvider:     yes,
			WorkspaceSymbolProvider:    yes,
			DocumentFormattingProvider: yes,
			FoldingRangeProvider:       yes,
			CodeActionProvider:         yes,
			RenameProvider:             &protocol.RenameOptions{PrepareProvider: new(true)},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"#"}},
			SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
			SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend, Full: yes},
			Workspace: &protocol.WorkspaceOptions{
				WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
			},
		},
	}, nil
}

func (s *server) shutdown(context.Context, []byte) ([]byte, error) {
	s.stage = shutDown
	s.publisher.stop()
	return []byte("null"), nil
}

// watchFiles asks to be told of changes on disk. The second pattern is for
// directories, since a client names only the directory when one is moved.
func (s *server) watchFiles([]byte) error {
	const registration = `{"registrations":[{"id":"sources","method":"workspace/didChangeWatchedFiles",` +
		`"registerOptions":{"watchers":[{"globPattern":"**/*.{glp,GLP,vglp,VGLP}"},{"globPattern":"**/*","kind":5}]}}]}`
	if s.watches {
		s.watches = false
		s.wire.write(jsonrpc2.AppendCall(nil, jsonrpc2.NewStringID("watch"), "client/registerCapability", []byte(registration)))
	}
	return nil
}

func (s *server) addFolders(folders []protocol.WorkspaceFolder) {
	for _, folder := range folders {
		s.folders = append(s.folders, pathOf(folder.URI))
	}
}

func (s *server) didChangeFolders(params *protocol.DidChangeWorkspaceFoldersParams) error {
	for _, folder := range params.Event.Removed {
		s.folders = slices.DeleteFunc(s.folders, func(path string) bool { return path == pathOf(folder.URI) })
	}
	s.addFolders(params.Event.Added)
	return nil
}
