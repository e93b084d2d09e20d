// Package screen connects an agent to the page that is its screen.
//
// protocol.go has the messages, updates.go and requests.go translate them, and conversation.go
// carries them for one tab. Those know nothing of the way to the tab, which server.go or worker.go provides.
package screen
