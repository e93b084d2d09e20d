package glpc

import (
	"context"

	"glpc/runtime"
	"glpc/runtime/loader"
)

// A Session runs one goal after another on the same agent. What a goal leaves
// suspended stays, and resumes when a later goal assigns the writer it waits for.
type Session struct{ *runtime.Session }

// NewSession returns a session with no goals, which the caller must close. The
// limits in options apply to each call of [Session.Run].
func NewSession(options runtime.Options) *Session {
	return &Session{runtime.NewSession(options)}
}

// Run checks a goal as the function [Run] does, and runs it as
// [runtime.Session.Run] does. Each call may be given another module; pass
// [loader.Library] to have the root library alone.
func (s *Session) Run(ctx context.Context, m *loader.Module, goal string) (*runtime.Result, error) {
	query, err := compileGoal(m, goal)
	if err != nil {
		return nil, err
	}
	return s.Session.Run(ctx, m, query)
}
