package keeper

import "strings"

func (k *keeper) log(line string) { k.browser.Report(Report{Op: "log", Line: line}) }

func (k *keeper) stopped(cause Cause, message string) {
	k.browser.Report(Report{Op: "stopped", Cause: cause, Message: message})
}

func (k *keeper) refuse(what, opening string, err error) {
	k.browser.Report(Report{Op: "refused", What: what, Message: k.sentence(opening, err)})
}

// sentence gives an error's reason. What the node says up to the name of its store means nothing to a person.
func (k *keeper) sentence(opening string, err error) string {
	reason, _, _ := strings.Cut(err.Error(), "\n")
	if _, rest, named := strings.Cut(reason, k.place); named {
		_, reason, _ = strings.Cut(rest, ": ")
	}
	if rest, isOfStore := strings.CutPrefix(reason, "it is damaged, and has been left"); isOfStore {
		reason = "its data is damaged, and has been left" + rest
	}
	return opening + ": " + strings.TrimSuffix(reason, ".") + "."
}
