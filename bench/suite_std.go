package main

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A stdProgram is in programs/std, and has a twin in peers/library.erl.
type stdProgram struct {
	name string
	n    int
	// prepare gives the checksum that Go's own library finds, and any text for stdin.
	prepare func(n int) (checksum int, input string)
}

var stdPrograms = []stdProgram{
	{"frequencies", 10_000_000, countWords},
	{"sort", 1_000_000, sortIntegers},
	{"map", 1_000_000, stepThroughMap},
}

// stdSuite times the standard library beside Erlang's, and at a tenth and at ten times the size.
func stdSuite(ctx context.Context, l *lab) error {
	i := slices.IndexFunc(l.peers, func(p peer) bool { return p.name == "erlang" })
	if i >= 0 {
		if err := l.buildPeer(ctx, l.peers[i]); err != nil {
			return err
		}
	}
	rows := [][]string{{"program", "N", "glpc", "erlang", "glpc/erlang", "N/(N/10)", "10N/N", "erlang 10N/N"}}
	for _, p := range stdPrograms {
		if l.small {
			p.n /= 1000
		}
		fmt.Fprintf(os.Stderr, "timing %s\n", p.name)
		row, err := p.time(ctx, l, i >= 0)
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	return printTable(fmt.Sprintf("The standard library: seconds of CPU, median of %d", l.runs), rows)
}

func (p stdProgram) time(ctx context.Context, l *lab, withErlang bool) (row []string, err error) {
	var ours, theirs []trial
	for _, n := range []int{p.n / 10, p.n, p.n * 10} {
		checksum, input := p.prepare(n)
		file, answer := "text"+strconv.Itoa(n), size{n, checksum}.answer()
		if err := os.WriteFile(filepath.Join(l.dir, file), []byte(input), 0o600); err != nil {
			return nil, err
		}
		fromFile := []string{"sh", "-c", `exec "$@" < ` + file, "sh"}
		ours = append(ours, trial{append(fromFile, l.tiers[0].command("std/"+p.name, n)...), answer})
		if withErlang && n >= p.n {
			theirs = append(theirs, trial{command: withNameAndSize("erl -noinput "+erlangFlags+" -run library main")(p.name, n), answer: answer})
		}
	}
	costs, err := l.measure(ctx, l.runs, slices.Concat(ours, theirs)...)
	if err != nil {
		return nil, err
	}
	seconds := func(i int) string { return fmt.Sprintf("%.3f", costs[i].cpu.Seconds()) }
	ratio := func(i, j int) string { return fmt.Sprintf("%.2f", costs[i].cpu.Seconds()/costs[j].cpu.Seconds()) }
	row = []string{p.name, strconv.Itoa(p.n), seconds(1), "-", "-", ratio(1, 0), ratio(2, 1), "-"}
	if withErlang {
		row[3], row[4], row[7] = seconds(3), ratio(1, 3), ratio(4, 3)
	}
	return row, nil
}

func checksumOf(numbers []int) int {
	sum := 1
	for _, n := range numbers {
		sum = (sum*31 + n) % 65521
	}
	return sum
}

func nextRandom(seed int) int { return int(int64(seed) * 48271 % 2147483647) }

func sortIntegers(n int) (checksum int, input string) {
	numbers := make([]int, n)
	for i, seed := 0, 1; i < n; i++ {
		seed = nextRandom(seed)
		numbers[i] = seed
	}
	slices.Sort(numbers)
	return checksumOf(numbers), ""
}

func stepThroughMap(n int) (checksum int, input string) {
	var found []int
	values := map[int]int{}
	for left, seed := n, 1; left > 0; left-- {
		seed = nextRandom(seed)
		switch key := seed % (n / 10); left % 4 {
		case 0:
			if value, ok := values[key]; ok {
				found = append(found, value)
			}
		case 1:
			delete(values, key)
		default:
			values[key] = left
		}
	}
	return checksumOf(found), ""
}

// countWords makes about n bytes of text, in lines of twelve words. They are drawn from
// 50,000 by Zipf's law, as a language's are, and one in fifty has a letter beyond ASCII.
func countWords(n int) (checksum int, input string) {
	random := rand.New(rand.NewPCG(1, 2))
	vocabulary := make([]string, 50_000)
	for rank := range vocabulary {
		letters := make([]rune, 1+len(strconv.Itoa(rank))+random.IntN(4))
		for i := range letters {
			letters[i] = 'a' + random.Int32N(26)
		}
		if rank%50 == 49 {
			letters[1] = 'é'
		}
		vocabulary[rank] = string(letters)
	}
	var text strings.Builder
	counts, ranks := map[string]int{}, rand.NewZipf(random, 1.1, 2, uint64(len(vocabulary)-1))
	for place := 0; text.Len() < n; place = (place + 1) % 12 {
		word := vocabulary[ranks.Uint64()]
		counts[word]++
		switch place {
		case 0:
			text.WriteString(strings.ToUpper(word[:1]) + word[1:])
		case 11:
			text.WriteString(" " + word + "\n")
		default:
			text.WriteString(" " + word)
		}
	}
	var inOrder []int
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		inOrder = append(inOrder, counts[word])
	}
	return checksumOf(inOrder), text.String()
}
