// Command replay does what scripts of glpc commands say, in memory, and records all that comes of it.
// Its test runs it natively and as WebAssembly, and compares the two. It is no part of the site.
//
//	replay SCRIPTS.json OUTCOMES.json
package main

import (
	"encoding/json"
	"log"
	"os"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: replay SCRIPTS.json OUTCOMES.json")
	}
	if err := replayFile(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func replayFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	var scripts []script
	if err := json.Unmarshal(data, &scripts); err != nil {
		return err
	}
	var outcomes [][]outcome
	for _, s := range scripts {
		log.Print(s.Name) // so that a crash has a place
		replayed, err := s.replay()
		if err != nil {
			return err
		}
		outcomes = append(outcomes, replayed)
	}
	data, err = json.Marshal(outcomes)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, 0o666)
}
