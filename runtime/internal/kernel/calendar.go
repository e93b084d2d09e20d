package kernel

import (
	"regexp"
	"strings"
	"sync"
	"time"

	"glpc/runtime/internal/heap"
)

// The kernels of std#time. A time is in milliseconds since 1970, and a date is in UTC.

func (k *Kernels) timeArgument(w heap.Word) (time.Time, error) {
	ms, err := k.integerArgument(w)
	return time.UnixMilli(ms).UTC(), err
}

func (k *Kernels) timePrint(args []heap.Word) error {
	t, err := k.timeArgument(args[0])
	if err != nil {
		return err
	}
	return k.yieldString(args[1], t.Format(time.RFC3339Nano))
}

// rfc3339 is the grammar, which Go's parser both widens and narrows.
var rfc3339 = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[Tt ](\d\d:\d\d:)(\d\d)((?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d))$`)
})

func (k *Kernels) timeParse(args []heap.Word) error {
	text, err := k.textArgument(args[0])
	if err != nil {
		return err
	}
	t, ok := parseTime(text)
	if !ok {
		return k.yieldNone(args[1])
	}
	return k.yieldSome(args[1], k.heap.Int(t.UnixMilli()))
}

func parseTime(text string) (time.Time, bool) {
	parts := rfc3339().FindStringSubmatch(text)
	if parts == nil {
		return time.Time{}, false
	}
	date, minute, second, rest := parts[1], parts[2], parts[3], strings.ToUpper(parts[4])
	var leap time.Duration
	if second == "60" { // the count since 1970 has no leap seconds, so it is the next
		second, leap = "59", time.Second
	}
	t, err := time.Parse(time.RFC3339, date+"T"+minute+second+rest)
	return t.Add(leap), err == nil
}

// A date is a year, a month, a day, an hour, a minute and a second.
type date [6]int

func dateOf(t time.Time) date {
	return date{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()}
}

func (k *Kernels) timeToDate(args []heap.Word) error {
	t, err := k.timeArgument(args[0])
	if err != nil {
		return err
	}
	var parts []heap.Word
	for _, part := range dateOf(t) {
		parts = append(parts, k.heap.Int(int64(part)))
	}
	return k.yield(args[1], k.structure("date", parts...))
}

// maxYear keeps the milliseconds within 64 bits.
const maxYear = 200_000_000

func (k *Kernels) timeFromDate(args []heap.Word) error {
	var d date
	if k.functorOf(args[0], len(d)) != "date" {
		return k.expected("date(Year, Month, Day, Hour, Minute, Second)", args[0])
	}
	for i := range d {
		part, err := k.integerArgument(k.heap.Arg(args[0], i))
		if err != nil {
			return err
		}
		if part < -maxYear || part > maxYear {
			return k.yieldNone(args[1])
		}
		d[i] = int(part)
	}
	t := time.Date(d[0], time.Month(d[1]), d[2], d[3], d[4], d[5], 0, time.UTC)
	if dateOf(t) != d { // it has carried, as from the 30th of February
		return k.yieldNone(args[1])
	}
	return k.yieldSome(args[1], k.heap.Int(t.UnixMilli()))
}
