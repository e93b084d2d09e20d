// Package keyfile keeps the user's signing key on disk.
package keyfile

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"glpc"
	"glpc/artefact"
	"glpc/cmd/glpc/internal/atomicfile"
)

// maxSize is far more than any key file needs.
const maxSize = 1 << 20

// DefaultPath returns the place of the key that is used when none is named.
func DefaultPath() (string, error) {
	home := os.Getenv("GLPC_HOME")
	if home == "" {
		config, err := os.UserConfigDir()
		if err != nil {
			return "", fmt.Errorf("there is no place for a key (%w); set GLPC_HOME or name a key file", err)
		}
		home = filepath.Join(config, "glpc")
	}
	return filepath.Join(home, "key.pem"), nil
}

// Read returns the key in a file. If there is no such file, the error wraps
// [fs.ErrNotExist].
func Read(path string) (ed25519.PrivateKey, error) {
	data, err := glpc.File(path).Read(maxSize)
	if err != nil {
		return nil, err
	}
	key, err := artefact.ParseKey(data)
	if err != nil {
		return nil, fmt.Errorf("%s is not a usable key: %w", path, err)
	}
	return key, nil
}

// Create makes a new key in a file that only its owner can read. It never
// overwrites: if the file exists, the error wraps [fs.ErrExist].
func Create(path string) (ed25519.PrivateKey, error) {
	_, name := filepath.Split(path)
	if info, err := os.Stat(path); name == "" || err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s names a directory; name a file, such as %s", path, filepath.Join(path, "key.pem"))
	}
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return nil, err
	}
	data, err := artefact.MarshalKey(key)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, fmt.Errorf("cannot make the directory for the key %s: %w; name another file, or set GLPC_HOME", path, errors.Unwrap(err))
	}
	if err := atomicfile.Create(path, data, 0o600); err != nil {
		return nil, err
	}
	return key, nil
}

// ReadOrCreate returns the key in a file, making it first if need be. Processes
// that race to make it all end up with the same key.
func ReadOrCreate(path string) (key ed25519.PrivateKey, created bool, err error) {
	if key, err = Read(path); !errors.Is(err, fs.ErrNotExist) {
		return key, false, err
	}
	if key, err = Create(path); !errors.Is(err, fs.ErrExist) {
		return key, err == nil, err
	}
	key, err = Read(path)
	return key, false, err
}

// ForRun returns the key in the named file, or else the default key, or else
// nil if there is none. It writes nothing.
func ForRun(named string) (ed25519.PrivateKey, error) {
	if named != "" {
		return Read(named)
	}
	if path, err := DefaultPath(); err == nil {
		if _, err := os.Stat(path); err == nil {
			return Read(path)
		}
	}
	return nil, nil
}
